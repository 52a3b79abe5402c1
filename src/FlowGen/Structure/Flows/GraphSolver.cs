using System.Runtime.CompilerServices;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// What the solvers of graphs share: the room that a flow leaves on each of the <see cref="ResidualArcs"/>.
/// </summary>
internal abstract class GraphSolver : FlowSolver
{
    protected GraphSolver(Network network, FlowGraph graph, SolverClock clock)
        : base(network, clock)
    {
        Links = graph.Links;
        Head = graph.Residual.Head;
        Starts = graph.Residual.Leaving.Starts;
        Arcs = graph.Residual.Leaving.Items;
        Room = new long[Head.Length];
        LinkCapacity = new long[Links.Length];
        Doubtful = new long[Head.Length];
    }

    /// <summary>After a solve: what each arc can still carry.</summary>
    public ReadOnlySpan<long> RoomLeft => Room;

    protected Link[] Links { get; }

    protected int[] Head { get; }

    /// <summary>Where each vertex's leaving arcs begin in <see cref="Arcs"/>.</summary>
    protected int[] Starts { get; }

    protected int[] Arcs { get; }

    /// <summary>What each arc can still carry.</summary>
    protected long[] Room { get; }

    /// <summary>The part of each arc's capacity that the lower corner of a box does not give.</summary>
    protected long[] Doubtful { get; }

    private long[] LinkCapacity { get; }

    public override int FindTightCut(Span<int> components)
    {
        int count = 0;
        foreach (Link link in Links)
        {
            bool fromSourceSide = IsOnSourceSide(link.From);
            bool crosses = fromSourceSide != IsOnSourceSide(link.To) && (fromSourceSide || !link.Directed);

            // The two arcs of one component are neighbours.
            bool isWritten = count > 0 && components[count - 1] == link.Component;
            if (crosses && link.Component != Topology.None && !isWritten)
            {
                components[count++] = link.Component;
            }
        }

        return count;
    }

    /// <summary>After a solve that fell short: which side of the tight cut a vertex is on.</summary>
    protected abstract bool IsOnSourceSide(int vertex);

    /// <summary>Starts from no flow, with the capacities of these states.</summary>
    protected void Load(ReadOnlySpan<int> states)
    {
        Link[] links = Links;
        long[] room = Room;
        long[] capacities = LinkCapacity;
        for (int i = 0; i < links.Length; i++)
        {
            long capacity = CapacityOf(links[i], states);
            capacities[i] = capacity;
            room[2 * i] = capacity;
            room[(2 * i) + 1] = links[i].Directed ? 0 : capacity;
        }
    }

    /// <summary>Starts from no flow with the capacities of a box's upper corner, and notes what is doubtful.</summary>
    protected void Load(ReadOnlySpan<int> lower, ReadOnlySpan<int> upper)
    {
        Load(upper);
        Link[] links = Links;
        long[] capacities = LinkCapacity;
        long[] doubtful = Doubtful;
        for (int i = 0; i < links.Length; i++)
        {
            long part = capacities[i] - CapacityOf(links[i], lower);
            doubtful[2 * i] = part;
            doubtful[(2 * i) + 1] = links[i].Directed ? 0 : part;
        }
    }

    /// <summary>The flow on a link, in whichever direction.</summary>
    protected long Carried(int link) => Math.Abs(LinkCapacity[link] - Room[2 * link]);

    /// <summary>
    /// What an arc can still carry within the lower corner. It is negative once the flow is past that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected long SureRoom(int arc) => Room[arc] - Doubtful[arc];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Push(int arc, long amount)
    {
        Room[arc] -= amount;
        Room[arc ^ 1] += amount;
    }

    /// <summary>Raises the state of a link's component until it carries the load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void RaiseToCarry(Span<int> states, int link, long load)
    {
        int component = Links[link].Component;
        if (component != Topology.None)
        {
            states[component] = StateFor(component, load, states[component]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CapacityOf(in Link link, ReadOnlySpan<int> states) =>
        link.Component == Topology.None ? link.FixedCapacity : Capacity(link.Component, states[link.Component]);
}
