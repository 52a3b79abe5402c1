using FlowGen.Execution;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Importance;

/// <summary>
/// Samples states, and tries each component at the end that could change the outcome. Only those that carry the flow
/// can break it, and only those of the tight cut can mend it.
/// </summary>
/// <remarks>The tally has the failures, and then for each component the runs that it would break and mend.</remarks>
internal sealed class ImportanceExperiment(Network network, long demand, Budget budget)
    : Experiment(budget, 1 + (2 * network.Components.Length))
{
    private const int FailuresCell = 0;

    private readonly AliasTable _table = new(network.Distributions);

    private Network Network => network;

    private long Demand => Math.Max(0, demand);

    public (LevelResult Level, IEnumerable<ComponentImportance> Components) Run()
    {
        Repeat();
        Estimate failing = ShareOf(Tally[FailuresCell]);
        var level = new LevelResult(demand, 1 - failing.Value, failing.Value) { Estimate = failing };
        return (level, network.Components.Select(Measure));
    }

    protected override Trial CreateTrial() => new Worker(this).Run;

    // The ranking is as good as its largest improvement.
    protected override bool Review(double? relativeError) =>
        relativeError is double most
        && ShareOf(network.Components.Max(component => Tally[MendsCell(component.Index)])).IsWithin(most);

    private static int BreaksCell(int component) => 1 + (2 * component);

    private static int MendsCell(int component) => 2 + (2 * component);

    private Estimate ShareOf(double count) => Estimate.FromCount(count, Runs, Estimate.AnyProbability);

    private ComponentImportance Measure(Component component)
    {
        double failures = Tally[FailuresCell];
        double breaks = Tally[BreaksCell(component.Index)];
        double mends = Tally[MendsCell(component.Index)];
        Estimate birnbaum = ShareOf(breaks + mends);
        Estimate improvement = ShareOf(mends);
        var importance = ComponentImportance.From(
            component,
            birnbaum.Value,
            improvement.Value,
            unreliability: failures / Runs,
            givenLowest: (failures + breaks) / Runs,
            givenTop: (failures - mends) / Runs,
            component.Probabilities[0]
        );
        return importance with { BirnbaumError = birnbaum.StandardError, ImprovementError = improvement.StandardError };
    }

    private sealed class Worker
    {
        private readonly ImportanceExperiment _owner;
        private readonly long _demand;
        private readonly FlowSolver _solver;
        private readonly RepairingFlow _repaired;
        private readonly RepairingFlow.Checkpoint _allUp;
        private readonly int[] _states;
        private readonly int[] _lowest;
        private readonly int[] _scratch;

        // The cells that this run will add to.
        private readonly List<int> _cells = [];

        public Worker(ImportanceExperiment owner)
        {
            _owner = owner;
            _demand = owner.Demand;
            _solver = FlowSolver.For(owner.Network, owner.RunBudget);
            _repaired = new RepairingFlow(owner.Network, _demand, _demand, owner.RunBudget);
            _allUp = _repaired.Save();
            _states = new int[owner.Network.Components.Length];
            _lowest = new int[_states.Length];
            _scratch = new int[2 * _states.Length];
        }

        public void Run(long run, ref Xoshiro random, Span<double> tally)
        {
            _owner._table.DrawAll(_states, ref random);
            _cells.Clear();
            bool fails = _solver.Solve(_states, _demand) < _demand;
            try
            {
                if (fails)
                {
                    _cells.Add(FailuresCell);
                    FindMenders();
                }
                else
                {
                    FindBreakers();
                }
            }
            catch (Exception exception) when (run == 0 && _owner.IsStop(exception))
            {
                // This will be the only run, so every error is 1. That holds for the components not yet tried, too.
                _owner.KeepOnlyFirstRun();
            }

            foreach (int cell in _cells)
            {
                tally[cell]++;
            }
        }

        private void FindMenders()
        {
            foreach (int component in _scratch.AsSpan(0, _solver.FindTightCut(_scratch)))
            {
                int state = _states[component];
                _states[component] = _owner.Network.Components[component].TopState;
                if (_states[component] != state && _solver.Solve(_states, _demand) >= _demand)
                {
                    _cells.Add(MendsCell(component));
                }

                _states[component] = state;
            }
        }

        private void FindBreakers()
        {
            Span<int> support = _scratch.AsSpan(0, _states.Length);
            _states.CopyTo(support);
            _solver.LowerToSupport(support, _lowest);
            _repaired.Restore(_allUp);
            for (int component = 0; component < _states.Length; component++)
            {
                _repaired.Lower(component, _states[component]);
            }

            RepairingFlow.Checkpoint drawn = _repaired.Save();
            for (int component = 0; component < support.Length; component++)
            {
                if (support[component] > 0)
                {
                    _repaired.Lower(component, 0);
                    if (_repaired.Solve() < _demand)
                    {
                        _cells.Add(BreaksCell(component));
                    }

                    _repaired.Restore(drawn);
                }
            }
        }
    }
}
