using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>Draws the components' states, and gives the flow.</summary>
internal delegate long FlowDraw(ref Xoshiro random);

/// <summary>
/// Crude sampling of the flow. Where few components are down in a run, it draws only those, and repairs the flow around
/// them. Otherwise it draws every state and solves afresh. The choice depends on the network alone, so a seed still
/// fixes the result.
/// </summary>
internal sealed class FlowSampler
{
    // A smaller network is solved afresh in about the time of one repair.
    private const int FewestComponentsToRepair = 24;

    // Repairs stop paying when a run needs more of them than this share of the components.
    private const double MostRepairsPerComponent = 0.125;

    private readonly Network _network;
    private readonly DownSampler? _down;
    private readonly AliasTable? _all;

    public FlowSampler(Network network)
        : this(network, RepairingPays(network)) { }

    public FlowSampler(Network network, bool repairs)
    {
        _network = network;
        _down = repairs ? new DownSampler(network) : null;
        _all = repairs ? null : new AliasTable(network.Distributions);
    }

    public static bool RepairingPays(Network network)
    {
        bool isGenerated = Precomputed.For(network).Flow is not null;
        if (isGenerated || network.Components.Length < FewestComponentsToRepair || !RepairingFlow.CanRepair(network))
        {
            return false;
        }

        double lowered = network.Components.Sum(component =>
            DownSampler.ChanceOfDown(component) * Math.Max(1, component.Members.Length)
        );
        double repairs = lowered * network.Topology.Terminals.Sinks.Length;
        return repairs <= MostRepairsPerComponent * network.Components.Length;
    }

    /// <summary>
    /// A draw for one thread. It tells apart the flows from the lowest demand to the highest, and of any other only
    /// that it is below or above them.
    /// </summary>
    public FlowDraw Create(long lowestDemand, long highestDemand, Budget budget)
    {
        long enough = Math.Max(0, highestDemand);
        return _down is null ? SolveAfresh(_all!, enough, budget) : Repair(_down, lowestDemand, enough, budget);
    }

    private FlowDraw SolveAfresh(AliasTable table, long enough, Budget budget)
    {
        StructureFunction flow = Precomputed.FlowFunction(_network, enough, budget);
        int[] states = new int[_network.Components.Length];
        return (ref random) =>
        {
            table.DrawAll(states, ref random);
            return flow(states);
        };
    }

    private FlowDraw Repair(DownSampler sampler, long needed, long enough, Budget budget)
    {
        var flow = new RepairingFlow(_network, needed, enough, budget);
        RepairingFlow.Checkpoint allUp = flow.Save();
        return (ref random) =>
        {
            flow.Restore(allUp);
            for (int down = sampler.NextDown(-1, ref random); down >= 0; down = sampler.NextDown(down, ref random))
            {
                flow.Lower(down, sampler.StateOf(down, ref random));
            }

            return flow.Solve();
        };
    }
}
