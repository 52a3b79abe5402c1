using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>Draws every component's state and takes the flow. The tally counts the runs by how many demands they met.</summary>
internal sealed class CrudeEstimator(Network network, long[] demands, Budget budget)
    : ReliabilityEstimator(network, demands, budget, demands.Length + 1)
{
    private readonly AliasTable _table = new(network.Distributions);

    protected override Trial CreateTrial()
    {
        StructureFunction flow = CreateFlowFunction();
        AliasTable table = _table;
        long[] demands = Demands;
        int[] states = new int[Network.Components.Length];
        return (_, ref random, tally) =>
        {
            table.DrawAll(states, ref random);
            tally[Tails.CountBelow(demands, flow(states) + 1)]++;
            return true;
        };
    }

    protected override IEnumerable<(double, Estimate)> Read()
    {
        double failures = 0;
        for (int i = 0; i < Demands.Length; i++)
        {
            failures += Tally[i];
            yield return ((Runs - failures) / Runs, Estimate.FromCount(failures, Runs, RangeOf(Demands[i])));
        }
    }
}
