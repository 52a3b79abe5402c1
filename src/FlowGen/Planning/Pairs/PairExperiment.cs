using FlowGen.Execution;
using FlowGen.Simulation;

namespace FlowGen.Planning;

/// <summary>Samples states, and tries all the given pairs on each. The tally has each pair's failures.</summary>
/// <param name="network">The graph, between any terminals.</param>
/// <param name="pairs">The pairs, as vertices of its topology.</param>
/// <param name="demand">A positive demand.</param>
/// <param name="budget">The limits.</param>
internal sealed class PairExperiment(Network network, (int Source, int Sink)[] pairs, long demand, Budget budget)
    : Experiment(budget, pairs.Length)
{
    private readonly AliasTable _table = new(network.Distributions);

    public LevelResult[] Run()
    {
        Repeat();

        // Pairs far outnumber the counts that they can have, so those with one count share one result.
        Dictionary<double, LevelResult> byCount = Tally.Distinct().ToDictionary(count => count, LevelOf);
        return Array.ConvertAll(Tally, count => byCount[count]);
    }

    protected override Trial CreateTrial()
    {
        var flows = new PairFlows(network, demand, RunBudget);
        int[] states = new int[network.Components.Length];
        bool[] fails = new bool[pairs.Length];
        return (_, ref random, tally) =>
        {
            _table.DrawAll(states, ref random);
            flows.SetStates(states);
            for (int i = 0; i < pairs.Length; i++)
            {
                fails[i] = !flows.Carries(pairs[i].Source, pairs[i].Sink);
            }

            for (int i = 0; i < pairs.Length; i++)
            {
                tally[i] += fails[i] ? 1 : 0;
            }
        };
    }

    // The list is as good as its worst pair.
    protected override bool Review(double? relativeError) =>
        relativeError is double most
        && FailingShare(Tally.Where(count => count < Runs).DefaultIfEmpty().Max()).IsWithin(most);

    private LevelResult LevelOf(double count)
    {
        Estimate failing = FailingShare(count);
        return new LevelResult(demand, 1 - failing.Value, failing.Value) { Estimate = failing };
    }

    private Estimate FailingShare(double count) => Estimate.FromCount(count, Runs, Estimate.AnyProbability);
}
