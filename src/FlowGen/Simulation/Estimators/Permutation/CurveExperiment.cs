using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>
/// Brings binary components up in a random order, and counts the runs by how many it took to meet the demand.
/// </summary>
internal sealed class CurveExperiment(Network network, long demand, Budget budget)
    : Experiment(budget, network.Components.Length + 2)
{
    // A curve has no single error, so it is judged here.
    private const double Middle = 0.5;

    private (int Fewest, int Most) _needed;

    private int Never => network.Components.Length + 1;

    private ReliabilityCurve Curve => new(Tally, _needed.Fewest, _needed.Most, [Budget.Options.Seed]);

    public ReliabilityCurve Run()
    {
        _needed = BoundNeeded();
        Repeat();
        return Curve;
    }

    protected override Trial CreateTrial()
    {
        StructureFunction flow = Precomputed.FlowFunction(network, Math.Max(0, demand), RunBudget);
        int[] ranks = new int[network.Components.Length];
        int[] states = new int[ranks.Length];
        return (_, ref random, tally) =>
        {
            Shuffle(ranks, ref random);
            tally[CountNeeded(flow, ranks, states)]++;
        };
    }

    protected override bool Review(double? relativeError) =>
        relativeError is double most && Curve.Unreliability(Middle).IsWithin(most);

    private static void Shuffle(int[] ranks, ref Xoshiro random)
    {
        for (int i = 0; i < ranks.Length; i++)
        {
            int other = random.Below(i + 1);
            ranks[i] = ranks[other];
            ranks[other] = i;
        }
    }

    private int CountNeeded(StructureFunction flow, int[] ranks, int[] states)
    {
        int low = 0;
        int high = Never;
        while (low < high)
        {
            int up = (low + high) / 2;
            for (int i = 0; i < ranks.Length; i++)
            {
                states[i] = ranks[i] < up ? 1 : 0;
            }

            if (flow(states) >= demand)
            {
                high = up;
            }
            else
            {
                low = up + 1;
            }
        }

        return low;
    }

    private (int Fewest, int Most) BoundNeeded()
    {
        int[] bothStates = [0, 1];
        var limits = new ChangeLimits(network, [.. network.Components.Select(_ => bothStates)], RunBudget);
        if (limits.Flows.AlwaysMeets(demand))
        {
            return (0, 0);
        }

        return limits.Flows.NeverMeets(demand)
            ? (Never, Never)
            : (limits.FewestRisen(demand), Never - limits.FewestMissing(demand));
    }
}
