using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>Dinic's maximum flow, without recursion or allocation. Link i has the residual arcs 2i and 2i + 1.</summary>
internal sealed partial class MaxFlowSolver : FlowSolver
{
    private readonly Link[] _links;
    private readonly int _source;
    private readonly int _sink;
    private readonly int[] _starts;
    private readonly int[] _arcs;
    private readonly int[] _head;
    private readonly int[] _depth;
    private readonly int[] _next;
    private readonly int[] _queue;
    private readonly int[] _path;
    private readonly long[] _residual;
    private readonly long[] _capacity;

    public MaxFlowSolver(Network network, FlowGraph graph)
        : base(network)
    {
        (int count, _source, _sink, _links) = graph;
        _head = [.. _links.SelectMany(link => new[] { link.To, link.From })];
        var leaving = new Adjacency(count, [.. Enumerable.Range(0, _head.Length).Select(arc => (_head[arc ^ 1], arc))]);
        _starts = leaving.Starts;
        _arcs = leaving.Items;
        _depth = new int[count];
        _next = new int[count];
        _queue = new int[count];
        _path = new int[count];
        _residual = new long[_head.Length];
        _capacity = new long[_links.Length];
    }

    public override long Solve(ReadOnlySpan<int> states, long enough = long.MaxValue)
    {
        Load(states);
        return Augment(0, enough);
    }

    public override int FindTightCut(Span<int> components)
    {
        int count = 0;
        foreach (Link link in _links)
        {
            bool from = _depth[link.From] > 0;
            bool to = _depth[link.To] > 0;
            bool crosses = from != to && (from || !link.Directed);
            if (crosses && link.Component != Topology.None && (count == 0 || components[count - 1] != link.Component))
            {
                components[count++] = link.Component;
            }
        }

        return count;
    }

    public override void LowerToSupport(Span<int> states, ReadOnlySpan<int> floor)
    {
        floor.CopyTo(states);
        for (int i = 0; i < _links.Length; i++)
        {
            if (_links[i].Component is >= 0 and int component)
            {
                states[component] = StateFor(component, Math.Abs(_capacity[i] - _residual[2 * i]), states[component]);
            }
        }
    }

    private long CapacityOf(in Link link, ReadOnlySpan<int> states) =>
        link.Component == Topology.None ? link.FixedCapacity : Capacity(link.Component, states[link.Component]);

    private void Load(ReadOnlySpan<int> states)
    {
        Link[] links = _links;
        long[] residual = _residual;
        for (int i = 0; i < links.Length; i++)
        {
            long capacity = _capacity[i] = residual[2 * i] = CapacityOf(links[i], states);
            residual[(2 * i) + 1] = links[i].Directed ? 0 : capacity;
        }
    }

    private long Augment(long flow, long enough)
    {
        while (flow < enough && LabelDepths())
        {
            flow += PushBlockingFlow(enough - flow);
        }

        return flow;
    }

    private bool LabelDepths()
    {
        int[] depth = _depth;
        int[] queue = _queue;
        int[] starts = _starts;
        int[] arcs = _arcs;
        int[] head = _head;
        long[] residual = _residual;
        Array.Clear(depth, 0, depth.Length);
        depth[queue[0] = _source] = 1;
        for (int read = 0, written = 1; read < written; read++)
        {
            int vertex = queue[read];
            int deeper = depth[vertex] + 1;
            _next[vertex] = starts[vertex];
            for (int at = starts[vertex], end = starts[vertex + 1]; at < end; at++)
            {
                int arc = arcs[at];
                int to = head[arc];
                if (depth[to] == 0 && residual[arc] > 0)
                {
                    depth[queue[written++] = to] = deeper;
                    if (to == _sink)
                    {
                        for (; read < written; read++)
                        {
                            _next[queue[read]] = starts[queue[read]];
                        }

                        return true;
                    }
                }
            }
        }

        return false;
    }

    // Searching back from the sink meets no dead end until a path is saturated, since every labelled vertex has a way in.
    private long PushBlockingFlow(long wanted)
    {
        int[] depth = _depth;
        int[] next = _next;
        int[] starts = _starts;
        int[] arcs = _arcs;
        int[] head = _head;
        int[] path = _path;
        long[] residual = _residual;
        long pushed = 0;
        int length = 0;
        int vertex = _sink;
        while (true)
        {
            if (vertex == _source)
            {
                long amount = wanted - pushed;
                for (int i = 0; i < length; i++)
                {
                    amount = Math.Min(amount, residual[path[i]]);
                }

                for (int i = length - 1; i >= 0; i--)
                {
                    residual[path[i] ^ 1] += amount;
                    length = (residual[path[i]] -= amount) == 0 ? i : length;
                }

                if ((pushed += amount) == wanted)
                {
                    return pushed;
                }

                vertex = head[path[length]];
            }

            int at = next[vertex];
            int end = starts[vertex + 1];
            int shallower = depth[vertex] - 1;
            while (at < end && (depth[head[arcs[at]]] != shallower || residual[arcs[at] ^ 1] == 0))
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
                depth[vertex] = 0;
                vertex = head[path[--length]];
            }
        }
    }
}
