using System.Runtime.CompilerServices;

namespace FlowGen.Structure;

/// <summary>
/// Dinic's maximum flow to one sink, without recursion or allocation. Its tight cut is the one nearest the source.
/// </summary>
internal sealed partial class MaxFlowSolver(Network network, FlowGraph graph, SolverClock clock)
    : GraphSolver(network, graph, clock)
{
    private const int Unlabelled = 0;

    private readonly int _source = graph.Source;
    private readonly int _sink = graph.Sink;
    private readonly int[] _depth = new int[graph.VertexCount];
    private readonly int[] _next = new int[graph.VertexCount];
    private readonly int[] _queue = new int[graph.VertexCount];
    private readonly int[] _path = new int[graph.VertexCount];

    public override long Solve(ReadOnlySpan<int> states, long enough = long.MaxValue)
    {
        Load(states);
        return Augment(0, enough);
    }

    public override void LowerToSupport(Span<int> states, ReadOnlySpan<int> floor)
    {
        floor.CopyTo(states);
        for (int link = 0; link < Links.Length; link++)
        {
            RaiseToCarry(states, link, Carried(link));
        }
    }

    protected override bool IsOnSourceSide(int vertex) => _depth[vertex] != Unlabelled;

    private long Augment(long flow, long enough)
    {
        while (flow < enough && LabelDepths())
        {
            flow += PushBlockingFlow(enough - flow);
        }

        return flow;
    }

    // A breadth-first search over the arcs with room. Returns whether it reached the sink.
    private bool LabelDepths()
    {
        Clock.Count(Head.Length);
        int[] depth = _depth;
        int[] next = _next;
        int[] queue = _queue;
        int[] starts = Starts;
        int[] arcs = Arcs;
        int[] head = Head;
        long[] room = Room;
        Array.Clear(depth, 0, depth.Length);
        depth[_source] = 1;
        queue[0] = _source;
        int written = 1;
        for (int read = 0; read < written; read++)
        {
            int vertex = queue[read];
            int deeper = depth[vertex] + 1;
            int end = starts[vertex + 1];
            next[vertex] = starts[vertex];
            for (int at = starts[vertex]; at < end; at++)
            {
                int arc = arcs[at];
                int to = head[arc];
                if (depth[to] != Unlabelled || room[arc] == 0)
                {
                    continue;
                }

                depth[to] = deeper;
                queue[written++] = to;
                if (to == _sink)
                {
                    for (int waiting = read + 1; waiting < written; waiting++)
                    {
                        next[queue[waiting]] = starts[queue[waiting]];
                    }

                    return true;
                }
            }
        }

        return false;
    }

    // Searching back from the sink meets no dead end until a path is saturated, since every labelled vertex has a way
    // in.
    private long PushBlockingFlow(long wanted)
    {
        int[] depth = _depth;
        int[] next = _next;
        int[] starts = Starts;
        int[] arcs = Arcs;
        int[] head = Head;
        int[] path = _path;
        long[] room = Room;
        long pushed = 0;
        int length = 0;
        int vertex = _sink;
        while (true)
        {
            if (vertex == _source)
            {
                pushed += PushAlong(path.AsSpan(0, length), wanted - pushed, out int firstFull);
                if (pushed == wanted)
                {
                    return pushed;
                }

                Clock.Count(length);
                length = firstFull;
                vertex = head[path[length]];
            }

            int at = next[vertex];
            int end = starts[vertex + 1];
            int shallower = depth[vertex] - 1;
            while (at < end && (depth[head[arcs[at]]] != shallower || room[arcs[at] ^ 1] == 0))
            {
                at++;
            }

            next[vertex] = at;
            if (at < end)
            {
                path[length++] = arcs[at] ^ 1;
                vertex = head[arcs[at]];
            }
            else if (length == 0)
            {
                return pushed;
            }
            else
            {
                depth[vertex] = Unlabelled;
                length--;
                vertex = head[path[length]];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long PushAlong(ReadOnlySpan<int> path, long most, out int firstFull)
    {
        long[] room = Room;
        long amount = most;
        foreach (int arc in path)
        {
            amount = Math.Min(amount, room[arc]);
        }

        firstFull = path.Length;
        for (int i = path.Length - 1; i >= 0; i--)
        {
            int arc = path[i];
            room[arc ^ 1] += amount;
            room[arc] -= amount;
            firstFull = room[arc] == 0 ? i : firstFull;
        }

        return amount;
    }
}
