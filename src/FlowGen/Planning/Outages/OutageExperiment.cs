using FlowGen.Execution;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Planning;

/// <summary>
/// Samples the steady state. Outages end as often as they begin, so a failing run counts the rates of the repairs that
/// would end its outage. Only those of the tight cut can.
/// </summary>
internal sealed class OutageExperiment(SteadyState steady, long[] demands, Budget budget)
    : Experiment(budget, CellsPerDemand * demands.Length)
{
    // For each demand: the failures, the sum of their rates of ending, and that of the squares.
    private const int CellsPerDemand = 3;

    private readonly AliasTable _table = new(steady.Distributions);

    // The ways up from each state, laid out like the probabilities.
    private readonly (int To, double Rate)[][] _repairs = [.. steady.Network.Components.SelectMany(RepairsOf)];

    private Network Network => steady.Network;

    private long[] Demands => demands;

    // No outage ends faster than all of its state's repairs together.
    private SumTail Endings =>
        field ??= new SumTail(
            Network,
            steady.Probabilities,
            Array.ConvertAll(_repairs, ways => ways.Sum(way => way.Rate))
        );

    public Reading[] Run()
    {
        Repeat();
        return [.. Enumerable.Range(0, demands.Length).Select(ReadingAt)];
    }

    protected override Trial CreateTrial() => new Worker(this).Run;

    protected override bool Review(double? relativeError) =>
        relativeError is double most
        && Enumerable.Range(0, demands.Length).All(level => FrequencyAt(level).IsWithin(most, isProbability: false));

    private static IEnumerable<(int To, double Rate)[]> RepairsOf(Component component) =>
        Enumerable
            .Range(0, component.StateCount)
            .Select(from =>
                component.Process is null ? [] : component.Transitions(from).Where(way => way.To > from).ToArray()
            );

    private Estimate FrequencyAt(int level)
    {
        int first = CellsPerDemand * level;
        var ofUnseenRun = new Interval(0, Math.Max(Tally[first + 1] / Runs, Endings.MostOver(1.0 / Runs)));
        return Estimate.FromMoments(Tally[first + 1], Tally[first + 2], Runs, ofUnseenRun);
    }

    private Reading ReadingAt(int level)
    {
        var failing = Figure.Of(Estimate.FromCount(Tally[CellsPerDemand * level], Runs, Estimate.AnyProbability));
        return new Reading(failing, failing with { Value = 1 - failing.Value }, Figure.Of(FrequencyAt(level)));
    }

    private sealed class Worker
    {
        private readonly OutageExperiment _owner;
        private readonly long[] _demands;
        private readonly FlowSolver _solver;
        private readonly PeakFilter _filter;
        private readonly int[] _states;
        private readonly int[] _cut;
        private readonly double[] _endings;

        public Worker(OutageExperiment owner)
        {
            _owner = owner;
            _demands = owner.Demands;
            _solver = FlowSolver.For(owner.Network, owner.RunBudget);
            _filter = new PeakFilter(owner.Network, _demands[^1], owner.RunBudget);
            _states = new int[owner.Network.Components.Length];
            _cut = new int[2 * _states.Length];
            _endings = new double[_demands.Length];
        }

        public void Run(long run, ref Xoshiro random, Span<double> tally)
        {
            _owner._table.DrawAll(_states, ref random);
            if (_filter.Passes(_states))
            {
                return;
            }

            long flow = _solver.Solve(_states, _demands[^1]);
            Array.Clear(_endings);
            foreach (int component in _cut.AsSpan(0, _solver.FindTightCut(_cut)))
            {
                TryRepairs(component);
            }

            for (int level = _demands.Length - 1; level >= 0 && _demands[level] > flow; level--)
            {
                Span<double> cells = tally.Slice(CellsPerDemand * level, CellsPerDemand);
                cells[0]++;
                cells[1] += _endings[level];
                cells[2] += _endings[level] * _endings[level];
            }
        }

        private void TryRepairs(int component)
        {
            int state = _states[component];
            foreach ((int to, double rate) in _owner._repairs[_owner.Network.Offsets[component] + state])
            {
                _states[component] = to;
                long flow = _solver.Solve(_states, _demands[^1]);
                for (int level = 0; level < _demands.Length && _demands[level] <= flow; level++)
                {
                    _endings[level] += rate;
                }
            }

            _states[component] = state;
        }
    }
}
