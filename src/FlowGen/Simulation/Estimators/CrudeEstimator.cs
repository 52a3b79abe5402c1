using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Simulation;

/// <summary>Draws the states and takes the flow. The tally counts the runs by how many demands they met.</summary>
internal sealed class CrudeEstimator(Network network, long[] demands, Budget budget)
    : ReliabilityEstimator(network, demands, budget, demands.Length + 1)
{
    private readonly FlowSampler _sampler = new(network);

    protected override Trial CreateTrial()
    {
        long[] demands = Demands;
        FlowDraw drawFlow = _sampler.Create(demands[0], demands[^1], RunBudget);
        return (_, ref random, tally) => tally[Tails.CountBelow(demands, drawFlow(ref random) + 1)]++;
    }

    protected override IEnumerable<Reading> Read()
    {
        double failures = 0;
        for (int i = 0; i < Demands.Length; i++)
        {
            failures += Tally[i];
            yield return new Reading((Runs - failures) / Runs, Estimate.FromCount(failures, Runs, RangeOf(Demands[i])));
        }
    }
}
