using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen;

/// <summary>The structure function of a <see cref="Network"/>.</summary>
public static class NetworkFlow
{
    /// <summary>The maximum flow with the components in these states. It allocates only on a thread's first call.</summary>
    /// <param name="network">The network.</param>
    /// <param name="states">A state for each of <see cref="Network.Components"/>.</param>
    /// <exception cref="ArgumentException">The span has the wrong length, or a state is out of range.</exception>
    public static long Flow(this Network network, ReadOnlySpan<int> states)
    {
        ArgumentNullException.ThrowIfNull(network);
        Arguments.CheckStates(network, states);
        return network
            .Derived(static network => new ThreadLocal<FlowSolver>(() => FlowSolver.For(network)))
            .Value!.Solve(states);
    }

    /// <summary>The flow with every component in its top state.</summary>
    /// <param name="network">The network.</param>
    public static long MaxFlow(this Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        return network
            .Derived(static network => new TopFlow(FlowSolver.For(network).Solve(FlowSolver.TopStates(network))))
            .Value;
    }

    /// <summary>The greatest common factor of all capacities and demands. Every flow is a multiple of it.</summary>
    internal static long FlowUnit(this Network network)
    {
        long unit = 0;
        foreach (
            long value in network
                .Components.SelectMany(component => component.Capacities)
                .Concat(network.Demands.Select(demand => demand.Amount))
        )
        {
            for (long other = value; other != 0; )
            {
                (unit, other) = (other, unit % other);
            }
        }

        return Math.Max(1, unit);
    }

    private sealed record TopFlow(long Value);
}
