using FlowGen.Execution;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Importance;

/// <summary>Gathers the cuts that are likeliest to fall short of a demand, and works out how likely each is.</summary>
internal sealed class FailingCutFinder(Network network, long demand, Budget budget)
{
    private const int CutLimit = 20_000;

    // Each cut takes about one pass over the network, and this is the most for all of them.
    private const int SearchWork = 20_000_000;

    // Where there are too many cuts, the small ones are tried, and those of sampled failures.
    private const int SmallCutsDivisor = 10;
    private const int LargestSmallCut = 8;
    private const int Samples = 2_000;
    private const int SampledCuts = 40;

    private const int SumLimit = 100_000;

    public FailingCuts Find(int count)
    {
        int limit = Math.Min(CutLimit, SearchWork / network.Components.Length);
        List<FlowCut>? all = FlowCuts.Find(network, limit, budget);
        IEnumerable<FlowCut> candidates = all
            ?? SmallCuts(limit / SmallCutsDivisor).Concat(CutsOfSampledFailures()).DistinctBy(KeyOf);
        (FlowCut Cut, double? Probability)[] rated = [.. candidates.Select(cut => (cut, ProbabilityOfFailing(cut)))];
        IEnumerable<FailingCut> likeliest = rated
            .Where(entry => entry.Probability > 0)
            .OrderByDescending(entry => entry.Probability)
            .Take(count)
            .Select(entry => new FailingCut(SetOf(entry.Cut), entry.Probability!.Value));
        return new FailingCuts(
            [.. likeliest],
            IsComplete: all is not null && rated.All(entry => entry.Probability is not null)
        );
    }

    private static string KeyOf(FlowCut cut) => Invariant($"{string.Join(',', cut.Components)} {cut.Demands}");

    private ComponentSet SetOf(FlowCut cut) => new(network, cut.Components, 0, cut.Components.Length);

    private List<FlowCut> SmallCuts(int limit)
    {
        List<FlowCut> found = [];
        for (
            int order = 1;
            order <= LargestSmallCut && FlowCuts.Find(network, limit, budget, order) is List<FlowCut> cuts;
            order++
        )
        {
            found = cuts;
        }

        return found;
    }

    private IEnumerable<FlowCut> CutsOfSampledFailures()
    {
        FlowSolver solver = FlowSolver.For(network, budget);
        var table = new AliasTable(network.Distributions);
        var random = new Xoshiro(budget.Options.Seed, 0);
        int[] states = new int[network.Components.Length];
        int[] members = new int[2 * states.Length];
        List<FlowCut> cuts = [];
        for (int sample = 0; sample < Samples; sample++)
        {
            budget.Tick("Finding cuts", states.Length);
            table.DrawAll(states, ref random);
            long flow = solver.Solve(states, Math.Max(0, demand));
            if (flow < demand)
            {
                IEnumerable<int> tight = members.Take(solver.FindTightCut(members));
                int[] cut = [.. tight.Where(member => network.Components[member].Kind != ComponentKind.Risk).Order()];
                cuts.Add(
                    new FlowCut(cut, Demands: flow - cut.Sum(member => CapacityOf(network.Components[member], states)))
                );
            }
        }

        return cuts.GroupBy(KeyOf)
            .OrderByDescending(alike => alike.Count())
            .Take(SampledCuts)
            .Select(alike => alike.First());
    }

    private static long CapacityOf(Component component, int[] states)
    {
        bool isHeldDown = component.Risks.Any(risk => states[risk] == 0);
        return component.Capacities[isHeldDown ? 0 : states[component.Index]];
    }

    // Null if the cut's capacity has too many values.
    private double? ProbabilityOfFailing(FlowCut cut)
    {
        Component[] members = [.. SetOf(cut)];
        long need = demand - cut.Demands;
        if (need <= 0)
        {
            return 0;
        }

        return members.Any(member => !member.Risks.IsEmpty) ? SolveAsCutSystem(members, need) : Convolve(members, need);
    }

    // Adds one independent component at a time to the sums that still fall short.
    private double? Convolve(Component[] members, long need)
    {
        Dictionary<long, double> sums = new() { [0] = 1 };
        foreach (Component member in members)
        {
            budget.Tick("Rating cuts", sums.Count);
            Dictionary<long, double> next = [];
            foreach ((long sum, double mass) in sums)
            {
                for (int state = 0; state < member.StateCount && sum + member.Capacities[state] < need; state++)
                {
                    long more = sum + member.Capacities[state];
                    next[more] = next.GetValueOrDefault(more) + (mass * member.Probabilities[state]);
                }
            }

            if (next.Count > SumLimit)
            {
                return null;
            }

            sums = next;
        }

        return Math.Min(1, sums.Values.Sum());
    }

    private double? SolveAsCutSystem(Component[] members, long need)
    {
        NetworkBuilder builder = new NetworkBuilder().Cut([.. members.Select(member => member.Name)]);
        foreach (Component member in members)
        {
            builder.Component(member.Name, [.. member.Probabilities], [.. member.Capacities]);
        }

        foreach (
            IGrouping<int, string> struck in members
                .SelectMany(member => member.Risks, (member, risk) => (member, risk))
                .GroupBy(pair => pair.risk, pair => pair.member.Name)
        )
        {
            Component risk = network.Components[struck.Key];
            builder.Risk(risk.Name, risk.Probabilities[0], [.. struck]);
        }

        try
        {
            return NetworkDiagrams
                .Between(builder.Build(), need, need, budget.Share() with { StateLimit = SumLimit, Progress = null })
                .Unreliability(need);
        }
        catch (LimitExceededException)
        {
            budget.Check();
            return null;
        }
    }
}
