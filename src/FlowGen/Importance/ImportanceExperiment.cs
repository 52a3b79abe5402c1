using FlowGen.Execution;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Importance;

/// <summary>
/// Samples states, and tries each component at the end that could change the outcome. Only those that carry the flow can make
/// it fail, and only those of the tight cut can mend it. The tally has the failures, and then those two counts for each.
/// </summary>
internal sealed class ImportanceExperiment(Network network, long demand, Budget budget)
    : Experiment(budget, 1 + (2 * network.Components.Length))
{
    // With more components than this, one run can take long enough to need its own look at the clock.
    private const int SlowRunComponents = 2_000;

    private readonly AliasTable _table = new(network.Distributions);

    public (LevelResult Level, IEnumerable<ComponentImportance> Components) Run()
    {
        Repeat();
        Estimate failing = Share(Tally[0]);
        return (
            new LevelResult(demand, 1 - failing.Value, failing.Value) { Estimate = failing },
            network.Components.Select(component =>
            {
                double broken = Tally[1 + (2 * component.Index)];
                double mended = Tally[2 + (2 * component.Index)];
                Estimate birnbaum = Share(broken + mended);
                Estimate improvement = Share(mended);
                var importance = ComponentImportance.From(
                    component,
                    birnbaum.Value,
                    improvement.Value,
                    failing.Value,
                    (Tally[0] + broken) / Runs,
                    (Tally[0] - mended) / Runs,
                    component.Probabilities[0]
                );
                return importance with
                {
                    BirnbaumError = birnbaum.StandardError,
                    ImprovementError = improvement.StandardError,
                };
            })
        );
    }

    protected override Trial CreateTrial()
    {
        FlowSolver solver = FlowSolver.For(network);
        int count = network.Components.Length;
        int[] states = new int[count];
        int[] lowest = new int[count];
        int[] suspects = new int[2 * count];
        long enough = Math.Max(0, demand);
        return (_, ref random, tally) =>
        {
            _table.DrawAll(states, ref random);
            bool fails = solver.Solve(states, enough) < enough;
            int suspected = fails ? solver.FindTightCut(suspects) : FindCarriers(solver, states, lowest, suspects);
            int deciding = 0;
            foreach (int i in suspects.AsSpan(0, suspected))
            {
                int state = states[i];
                states[i] = fails ? network.Components[i].TopState : 0;
                suspects[deciding] = i;
                deciding += states[i] != state && solver.Solve(states, enough) < enough != fails ? 1 : 0;
                states[i] = state;
                if (count > SlowRunComponents && Budget.MustStop)
                {
                    return false;
                }
            }

            tally[0] += fails ? 1 : 0;
            foreach (int i in suspects.AsSpan(0, deciding))
            {
                tally[(fails ? 2 : 1) + (2 * i)]++;
            }

            return true;
        };
    }

    // The ranking is as good as its largest improvement.
    protected override bool Review(double? relativeError) =>
        relativeError is double most
        && Share(network.Components.Max(component => Tally[2 + (2 * component.Index)])).IsWithin(most);

    private static int FindCarriers(FlowSolver solver, int[] states, int[] lowest, int[] carriers)
    {
        states.CopyTo(carriers, 0);
        solver.LowerToSupport(carriers.AsSpan(0, states.Length), lowest);
        int count = 0;
        for (int i = 0; i < states.Length; i++)
        {
            if (carriers[i] > 0)
            {
                carriers[count++] = i;
            }
        }

        return count;
    }

    private Estimate Share(double count) => Estimate.FromCount(count, Runs, new Interval(0, 1));
}
