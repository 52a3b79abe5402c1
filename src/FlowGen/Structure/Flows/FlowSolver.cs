namespace FlowGen.Structure;

/// <summary>The structure function, with the evidence for its value. It keeps scratch space, so it serves one thread.</summary>
internal abstract class FlowSolver(Network network)
{
    /// <summary>Every component's capacities, laid out like the probabilities.</summary>
    protected long[] Capacities { get; } = [.. network.Components.SelectMany(component => component.Capacities)];

    protected int[] Offsets { get; } = network.Offsets;

    public static FlowSolver For(Network network) =>
        network.IsCutSystem ? new CutSumSolver(network) : new MaxFlowSolver(network, FlowGraph.Of(network));

    public static int[] TopStates(Network network) => [.. network.Components.Select(component => component.TopState)];

    /// <summary>The flow, or <paramref name="enough"/> if it is more.</summary>
    public abstract long Solve(ReadOnlySpan<int> states, long enough = long.MaxValue);

    /// <summary>The same for <paramref name="upper"/>, by a flow that needs little more than <paramref name="lower"/> gives.</summary>
    public virtual long SolveAbove(ReadOnlySpan<int> lower, ReadOnlySpan<int> upper, long enough) =>
        Solve(upper, enough);

    /// <summary>After a solve that fell short of enough: the components of a cut whose capacity is the flow.</summary>
    /// <returns>How many were written.</returns>
    public abstract int FindTightCut(Span<int> components);

    /// <summary>After a solve of <paramref name="states"/>: lowers them, not below the floor, as far as keeps that flow.</summary>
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
}
