using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// The least of the maximum flows to several sinks, in about the time of one.
/// </summary>
/// <remarks>
/// The least cut has a first sink behind it, and all earlier sinks before it. So each sink that has been served can
/// join the source, as in Hao and Orlin's minimum cut, and the flow so far stays in place. Taken nearest first, a sink
/// then finds its augmenting paths close by, searching backwards. On a ring, for example, the first sink draws one unit
/// the long way round, and each later one only takes that unit back from its neighbour.
/// </remarks>
internal sealed class SeveralSinksSolver : GraphSolver
{
    private readonly Terminals _terminals;
    private readonly int[] _sinks;
    private readonly long _unit;
    private readonly bool[] _supplies;
    private readonly Marks _seen;
    private readonly Marks _behindCut;
    private readonly int[] _queue;

    // The arc by which a search came to each vertex, in the direction of the flow.
    private readonly int[] _via;
    private readonly int[] _pricedArcs;

    // The most that each link has carried for any one sink.
    private readonly long[] _peak;
    private int _queued;
    private bool _foundTree;

    public SeveralSinksSolver(Network network, FlowGraph graph, SolverClock clock)
        : base(network, graph, clock)
    {
        _terminals = graph.Terminals;
        _sinks = graph.SinksNearestFirst;
        _unit = network.FlowUnit();
        _supplies = new bool[graph.VertexCount];
        _seen = new Marks(graph.VertexCount);
        _behindCut = new Marks(graph.VertexCount);
        _queue = new int[graph.VertexCount];
        _via = new int[graph.VertexCount];
        _pricedArcs = new int[Head.Length];
        _peak = new long[Links.Length];
    }

    public override long Solve(ReadOnlySpan<int> states, long enough = long.MaxValue)
    {
        Load(states);
        Array.Clear(Doubtful, 0, Doubtful.Length);
        bool anyPathIsEnough = enough > 0 && enough <= _unit;
        if (!anyPathIsEnough)
        {
            return ServeInTurn(_sinks, enough);
        }

        Clock.Count(Head.Length);
        int unreached = FindUnreachedSink();
        _foundTree = unreached == Topology.None;

        // Trying to serve a sink that is out of reach finds the cut around it.
        return _foundTree ? enough : ServeInTurn([unreached], enough);
    }

    public override long SolveAbove(ReadOnlySpan<int> lower, ReadOnlySpan<int> upper, long enough)
    {
        Load(lower, upper);
        return ServeInTurn(_sinks, enough);
    }

    public override void LowerToSupport(Span<int> states, ReadOnlySpan<int> floor)
    {
        if (_foundTree)
        {
            LoadTree();
        }

        floor.CopyTo(states);
        for (int link = 0; link < Links.Length; link++)
        {
            RaiseToCarry(states, link, _peak[link]);
        }
    }

    protected override bool IsOnSourceSide(int vertex) => !_behindCut.Has(vertex);

    // One search forwards from the source, which leaves a tree in _via.
    private int FindUnreachedSink()
    {
        StartSearch(_terminals.Source);
        for (int read = 0; read < _queued; read++)
        {
            int end = Starts[_queue[read] + 1];
            for (int at = Starts[_queue[read]]; at < end; at++)
            {
                int arc = Arcs[at];
                if (Room[arc] > 0 && !_seen.Has(Head[arc]))
                {
                    Visit(Head[arc], arc);
                }
            }
        }

        foreach (int sink in _sinks)
        {
            if (!_seen.Has(sink))
            {
                return sink;
            }
        }

        return Topology.None;
    }

    // Puts a unit on the branches of the tree that lead to a sink.
    private void LoadTree()
    {
        Array.Clear(_peak, 0, _peak.Length);
        foreach (int sink in _sinks)
        {
            int vertex = sink;
            while (vertex != _terminals.Source && _peak[_via[vertex] >> 1] == 0)
            {
                _peak[_via[vertex] >> 1] = _unit;
                vertex = Head[_via[vertex] ^ 1];
            }
        }
    }

    private long ServeInTurn(ReadOnlySpan<int> sinks, long enough)
    {
        _foundTree = false;
        Array.Clear(_peak, 0, _peak.Length);
        Array.Clear(_supplies, 0, _supplies.Length);
        _supplies[_terminals.Source] = true;
        long least = enough;
        for (int i = 0; i < sinks.Length && least > 0; i++)
        {
            least = Serve(sinks[i], least);
            _supplies[sinks[i]] = true;
        }

        return Math.Max(0, least);
    }

    private long Serve(int sink, long wanted)
    {
        long flow = 0;
        while (flow < wanted)
        {
            int supplier = FindSupplier(sink);
            if (supplier == Topology.None)
            {
                KeepCut();
                break;
            }

            flow += PushPath(supplier, sink, wanted - flow);
        }

        return flow;
    }

    // A breadth-first search backwards. It takes an arc that needs a doubtful capacity only when it has no other.
    private int FindSupplier(int sink)
    {
        StartSearch(sink);
        int pricedCount = 0;
        int pricedTaken = 0;
        for (int read = 0; read < _queued; read++)
        {
            int start = Starts[_queue[read]];
            int end = Starts[_queue[read] + 1];
            Clock.Count(end - start);
            for (int at = start; at < end; at++)
            {
                int tail = Head[Arcs[at]];
                int arc = Arcs[at] ^ 1;
                if (Room[arc] == 0 || _seen.Has(tail))
                {
                    continue;
                }

                if (SureRoom(arc) == 0)
                {
                    _pricedArcs[pricedCount++] = arc;
                }
                else if (VisitTail(arc))
                {
                    return tail;
                }
            }

            while (read + 1 == _queued && pricedTaken < pricedCount)
            {
                int arc = _pricedArcs[pricedTaken++];
                int tail = Head[arc ^ 1];
                if (!_seen.Has(tail) && VisitTail(arc))
                {
                    return tail;
                }
            }
        }

        return Topology.None;
    }

    private long PushPath(int supplier, int sink, long most)
    {
        long amount = most;
        for (int vertex = supplier; vertex != sink; vertex = Head[_via[vertex]])
        {
            int arc = _via[vertex];
            if (SureRoom(arc) == 0)
            {
                // The link is now needed above the lower corner, so more of it costs nothing.
                Doubtful[arc] = 0;
                Doubtful[arc ^ 1] = 0;
            }

            amount = Math.Min(amount, SureRoom(arc));
        }

        for (int vertex = supplier; vertex != sink; vertex = Head[_via[vertex]])
        {
            int link = _via[vertex] >> 1;
            Push(_via[vertex], amount);
            _peak[link] = Math.Max(_peak[link], Carried(link));
        }

        return amount;
    }

    // A search that found no supplier has seen just the vertices behind a tight cut.
    private void KeepCut()
    {
        _behindCut.Clear();
        foreach (int vertex in _queue.AsSpan(0, _queued))
        {
            _behindCut.Add(vertex);
        }
    }

    private void StartSearch(int root)
    {
        _seen.Clear();
        _queued = 0;
        Visit(root, Topology.None);
    }

    // Returns whether the arc comes from a supplier.
    private bool VisitTail(int arc)
    {
        int tail = Head[arc ^ 1];
        Visit(tail, arc);
        return _supplies[tail];
    }

    private void Visit(int vertex, int arc)
    {
        _seen.Add(vertex);
        _via[vertex] = arc;
        _queue[_queued++] = vertex;
    }
}
