using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>Brings binary components up in a random order, and counts the runs by how many it took to meet the demand.</summary>
internal sealed class CurveExperiment(Network network, long demand, Budget budget)
    : Experiment(budget, network.Components.Length + 2)
{
    public ReliabilityCurve Run()
    {
        Repeat();
        return new ReliabilityCurve(Tally, [Budget.Options.Seed]);
    }

    protected override Trial CreateTrial()
    {
        StructureFunction flow = Precomputed.FlowFunction(network, Math.Max(0, demand));
        int[] ranks = new int[network.Components.Length];
        int[] states = new int[ranks.Length];
        return (_, ref random, tally) =>
        {
            for (int i = 0; i < ranks.Length; i++)
            {
                int other = random.Below(i + 1);
                ranks[i] = ranks[other];
                ranks[other] = i;
            }

            int low = 0;
            for (int high = ranks.Length + 1; low < high; )
            {
                int up = (low + high) / 2;
                for (int i = 0; i < ranks.Length; i++)
                {
                    states[i] = ranks[i] < up ? 1 : 0;
                }

                (low, high) = flow(states) >= demand ? (low, up) : (up + 1, high);
            }

            tally[low]++;
            return true;
        };
    }

    // A curve has no single error, so it is judged in its middle.
    protected override bool Review(double? relativeError) =>
        relativeError is double most && new ReliabilityCurve(Tally, []).Unreliability(0.5).IsWithin(most);
}
