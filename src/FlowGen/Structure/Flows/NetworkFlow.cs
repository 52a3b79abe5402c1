using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen;

/// <summary>The structure function of a <see cref="Network"/>.</summary>
public static class NetworkFlow
{
    /// <summary>
    /// The maximum flow with the components in these states; with several sinks, the least of the flows to each. It
    /// allocates only on a thread's first call.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="states">A state for each of <see cref="Network.Components"/>.</param>
    /// <exception cref="ArgumentException">The span has the wrong length, or a state is out of range.</exception>
    public static long Flow(this Network network, ReadOnlySpan<int> states)
    {
        ArgumentNullException.ThrowIfNull(network);
        Arguments.CheckStates(network, states);
        ThreadLocal<FlowSolver> solvers = network.Derived(static network => new ThreadLocal<FlowSolver>(() =>
            FlowSolver.For(network)
        ));
        return solvers.Value!.Solve(states);
    }

    /// <summary>The flow with every component in its top state.</summary>
    /// <param name="network">The network.</param>
    public static long MaxFlow(this Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        return network.MaxFlow(budget: null);
    }

    /// <summary>The same, but it throws when the budget runs out. Once it is known, both return it at once.</summary>
    internal static long MaxFlow(this Network network, Budget? budget) =>
        (network.Known<TopFlow>() ?? FindTopFlow(network, budget)).Value;

    /// <summary>The greatest common factor of all capacities and demands. Every flow is a multiple of it.</summary>
    internal static long FlowUnit(this Network network) => network.Derived(FindUnit).Value;

    private static TopFlow FindTopFlow(Network network, Budget? budget)
    {
        long flow = FlowSolver.For(network, budget).Solve(FlowSolver.TopStates(network));
        return network.Derived(_ => new TopFlow(flow));
    }

    private static Unit FindUnit(Network network)
    {
        long unit = 0;

        // The two states of a risk are no flow.
        foreach (Component component in network.Components.Where(component => component.Kind != ComponentKind.Risk))
        {
            foreach (long capacity in component.Capacities)
            {
                unit = GreatestCommonFactor(unit, capacity);
            }
        }

        foreach (NodeDemand demand in network.Demands)
        {
            unit = GreatestCommonFactor(unit, demand.Amount);
        }

        return new Unit(Math.Max(1, unit));
    }

    private static long GreatestCommonFactor(long a, long b) => b == 0 ? a : GreatestCommonFactor(b, a % b);

    private sealed record TopFlow(long Value);

    private sealed record Unit(long Value);
}
