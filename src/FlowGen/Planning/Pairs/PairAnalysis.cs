using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Solving;

namespace FlowGen.Planning;

/// <summary>
/// Solves every pair of nodes, one on each thread: first all that are quickly found exactly, and then the others, which
/// share the time that is left. Where that is too little for each, they are sampled together.
/// </summary>
internal sealed class PairAnalysis
{
    private const int BytesPerPair = 400;
    private const int PairsPerTick = 100;
    private const double ExactShare = 0.7;
    private const double EachShare = 0.8;

    // A stage that, after this share of its time, is on course to finish only this share of the pairs, leaves it to
    // sampling.
    private const double TrialShare = 0.2;
    private const double HopelessPace = 0.05;

    private const double SampledError = 0.005;

    // Ranking the pairs and printing them must fit in the time limit too.
    private const double SecondsToListAPair = 7e-6;
    private const double MostShareForListing = 0.5;

    // With less time than this for a pair, sampling all together says more.
    private static readonly TimeSpan s_leastTime = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan s_quickExactAnswer = TimeSpan.FromSeconds(1);

    private readonly PairNetworks _networks;
    private readonly long _demand;
    private readonly Budget _budget;
    private readonly (string Source, string Sink)[] _pairs;
    private readonly LevelResult?[] _levels;

    public PairAnalysis(IReadOnlyList<Declaration> declarations, long demand, Budget budget)
    {
        _networks = new PairNetworks(declarations);
        _demand = demand;
        string[] nodes = _networks.Nodes;
        double count = nodes.Length * (nodes.Length - 1.0) / (_networks.IsUndirected ? 2 : 1);
        budget.CheckMemory(BytesPerPair * count, Invariant($"The {count:N0} pairs of nodes"));
        _budget = budget.Part(ShareForSolving(count, budget.Options.TimeLimit!.Value));
        List<(string Source, string Sink)> pairs = [];
        for (int source = 0; source < nodes.Length; source++)
        {
            budget.Tick("Listing pairs", nodes.Length / PairsPerTick);
            pairs.AddRange(
                nodes
                    .Where((_, sink) => _networks.IsUndirected ? sink > source : sink != source)
                    .Select(sink => (nodes[source], sink))
            );
        }

        _pairs = [.. pairs];
        _levels =
        [
            .. _pairs.Select(pair => demand <= 0 || !_networks.AreLinked(pair.Source, pair.Sink) ? WithoutAPath : null),
        ];
    }

    private delegate ReliabilityResult? Solver(Network network, Budget budget, int pairsLeft);

    private LevelResult WithoutAPath => _demand <= 0 ? new LevelResult(_demand, 1, 0) : new LevelResult(_demand, 0, 1);

    private int[] Open => [.. Enumerable.Range(0, _pairs.Length).Where(i => _levels[i] is null)];

    /// <summary>The share of a time limit that leaves enough to list so many pairs.</summary>
    public static double ShareForSolving(double pairs, TimeSpan limit) =>
        1 - Math.Min(MostShareForListing, pairs * SecondsToListAPair / limit.TotalSeconds);

    public PairsResult Run()
    {
        SolveEach("Solving pairs", _budget.Part(ExactShare), (network, budget, _) =>
            new ExactAttempt(network, [_demand], budget).TryWithin(s_quickExactAnswer)
        );

        Budget rest = _budget.Part(EachShare);
        double threads = _budget.Options.Threads;
        if (rest.Options.TimeLimit * threads >= s_leastTime * Open.Length)
        {
            SolveEach("Bounding pairs", rest, (network, budget, pairsLeft) =>
                network.Solve(demands: [_demand], options: budget.Share(threads / pairsLeft))
            );
        }

        SampleTogether(Open);
        IEnumerable<PairResult> worstFirst = _pairs
            .Select((pair, i) => new PairResult(pair.Source, pair.Sink, _levels[i]!))
            .OrderByDescending(pair => pair.Level.Unreliability)
            .ThenBy(pair => pair.Level.Reliability);
        int inexact = _levels.Count(level => level is { Estimate: not null } or { UnreliabilityBounds: not null });
        string kind = "so those are bounded or sampled. A longer time limit may help.";
        string? note =
            inexact == 0 ? null : Invariant($"The exact engine gave up on {inexact:N0} of the pairs, {kind}");
        return new PairsResult([.. worstFirst], note);
    }

    private void SolveEach(string stage, Budget budget, Solver solve)
    {
        int[] open = Open;
        void Solve(int place, int worker)
        {
            double timeUsed = budget.Elapsed / budget.Options.TimeLimit!.Value;
            bool isHopeless =
                timeUsed > TrialShare && place + budget.Options.Threads < HopelessPace * timeUsed * open.Length;
            if (budget.MustStop || isHopeless)
            {
                return;
            }

            if (worker == 0)
            {
                budget.Report(stage, (double)place / open.Length);
            }

            try
            {
                (string source, string sink) = _pairs[open[place]];
                var alone = new Budget(budget.ShareAmong(open.Length));
                _levels[open[place]] = _networks.Between(source, sink, budget.Options.CancellationToken)
                    is Network network
                    ? solve(network, alone, open.Length - place)?.Levels[0]
                    : WithoutAPath;
            }
            catch (Exception exception) when (exception is LimitExceededException or OperationCanceledException)
            {
                // The pair is left to the next stage.
            }
        }

        budget.ForEach(open.Length, Solve);
    }

    private void SampleTogether(int[] open)
    {
        if (open.Length == 0)
        {
            return;
        }

        Network graph = _networks.BetweenAny();
        (int, int)[] vertices = Array.ConvertAll(open, i =>
            (graph.Topology.Find(_pairs[i].Source), graph.Topology.Find(_pairs[i].Sink))
        );
        var sampling = new Budget(_budget.Share().OrRelativeError(SampledError));
        foreach ((int i, LevelResult level) in open.Zip(new PairExperiment(graph, vertices, _demand, sampling).Run()))
        {
            _levels[i] = level;
        }
    }
}
