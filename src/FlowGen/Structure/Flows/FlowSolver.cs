using FlowGen.Execution;

namespace FlowGen.Structure;

/// <summary>
/// The structure function, with the evidence for its value. It keeps scratch space, so it serves one thread.
/// </summary>
internal abstract class FlowSolver(Network network, SolverClock clock)
{
    protected SolverClock Clock { get; } = clock;

    /// <summary>Every component's capacities, laid out like the probabilities.</summary>
    private long[] Capacities { get; } = network.Derived(CapacityTable.Of).Values;

    private int[] Offsets { get; } = network.Offsets;

    /// <summary>A solver that throws, as <see cref="Budget.Check"/> does, when the budget runs out.</summary>
    public static FlowSolver For(Network network, Budget? budget = null)
    {
        var clock = new SolverClock(budget);
        FlowSolver solver = CreateWithoutRisks(network, clock);
        return network.HasRisks ? new RiskSolver(network, solver, clock) : solver;
    }

    /// <summary>A solver that takes every risk to be clear.</summary>
    public static FlowSolver WithoutRisks(Network network, Budget budget) =>
        CreateWithoutRisks(network, new SolverClock(budget));

    /// <summary>The same for some of the network's sinks, given as vertices of its <see cref="FlowGraph"/>.</summary>
    public static FlowSolver WithoutRisks(Network network, int[] sinks, Budget budget) =>
        ForGraph(network, FlowGraph.Of(network).WithSinks(sinks), new SolverClock(budget));

    public static int[] TopStates(Network network) => [.. network.Components.Select(component => component.TopState)];

    /// <summary>The flow, or <paramref name="enough"/> if it is more.</summary>
    public abstract long Solve(ReadOnlySpan<int> states, long enough = long.MaxValue);

    /// <summary>
    /// The same for <paramref name="upper"/>, by a flow that needs little more than <paramref name="lower"/> gives.
    /// </summary>
    public virtual long SolveAbove(ReadOnlySpan<int> lower, ReadOnlySpan<int> upper, long enough) =>
        Solve(upper, enough);

    /// <summary>
    /// After a solve that fell short of enough: the components of a cut whose capacity is the flow, and then the struck
    /// risks of those. The flow cannot rise unless one of them does.
    /// </summary>
    /// <returns>How many were written.</returns>
    public abstract int FindTightCut(Span<int> components);

    /// <summary>
    /// After a solve of <paramref name="states"/>: lowers them, not below the floor, to states that still carry the
    /// flow found.
    /// </summary>
    public abstract void LowerToSupport(Span<int> states, ReadOnlySpan<int> floor);

    protected long Capacity(int component, int state) => Capacities[Offsets[component] + state];

    /// <summary>The lowest state from <paramref name="floor"/> up that carries the load.</summary>
    protected int StateFor(int component, long load, int floor)
    {
        int state = floor;
        while (Capacity(component, state) < load)
        {
            state++;
        }

        return state;
    }

    private static FlowSolver CreateWithoutRisks(Network network, SolverClock clock) =>
        network.IsCutSystem ? new CutSumSolver(network, clock) : ForGraph(network, FlowGraph.Of(network), clock);

    private static FlowSolver ForGraph(Network network, FlowGraph graph, SolverClock clock) =>
        graph.Terminals.HasSeveralSinks
            ? new SeveralSinksSolver(network, graph, clock)
            : new MaxFlowSolver(network, graph, clock);

    private sealed record CapacityTable(long[] Values)
    {
        public static CapacityTable Of(Network network)
        {
            long[] values = new long[network.Probabilities.Length];
            foreach (Component component in network.Components)
            {
                component.Capacities.CopyTo(values, component.Offset);
            }

            return new CapacityTable(values);
        }
    }
}
