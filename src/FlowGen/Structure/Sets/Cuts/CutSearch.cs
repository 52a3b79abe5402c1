using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// Minimal cuts with polynomial delay, by Provan and Shier's pivoting. The source side grows one neighbour at a time,
/// and the arcs from it to the vertices that still reach the sink are always a minimal cut. Each pivot either joins the
/// source side or is held on the sink side, and a branch is entered only if it has a cut.
/// </summary>
internal sealed class CutSearch : SetSearch
{
    // With fewer pivots than this, holding them all takes too little time to need a look at the clock.
    private const int ManyPivots = 64;

    private readonly Link[] _arcs;
    private readonly Adjacency _leaving;
    private readonly Adjacency _predecessors;
    private readonly CutLimits _limits;
    private readonly OrderBound? _bound;

    private readonly Side[] _side;
    private readonly bool[] _reachesSink;
    private readonly int[] _queue;
    private readonly List<int> _sourceSide;
    private readonly List<int> _pivots;
    private int _sink;
    private bool _started;

    public CutSearch(FlowGraph graph, CutLimits limits)
        : this(graph, graph.Sink, limits) { }

    public CutSearch(FlowGraph graph, int sink, CutLimits limits)
    {
        int count = graph.VertexCount;
        _arcs = graph.Arcs;
        _leaving = new Adjacency(count, [.. _arcs.Select((arc, index) => (arc.From, index))]);
        _predecessors = new Adjacency(count, [.. _arcs.Select(arc => (arc.To, arc.From))]);
        _sink = sink;
        _limits = limits;
        _side = new Side[count];
        _reachesSink = new bool[count];
        _queue = new int[count];
        _sourceSide = new List<int>(count) { graph.Source };
        _pivots = new List<int>(count);
        _side[graph.Source] = Side.Source;
        _side[_sink] = Side.Sink;
        _bound = limits.MaxOrder < _arcs.Length ? new OrderBound(count, _arcs, limits) : null;
    }

    internal enum Side : byte
    {
        Undecided,
        Source,
        Sink,
    }

    public override bool MoveNext()
    {
        bool feasible = !_started && IsFeasible();
        _started = true;
        while (true)
        {
            if (feasible)
            {
                if (FindPivot() is not int pivot)
                {
                    return true;
                }

                // Holding a pivot leaves the cut as it is, so only the bound on its order can fail.
                _side[pivot] = Side.Sink;
                _pivots.Add(pivot);
                if (_pivots.Count > ManyPivots)
                {
                    _limits.Tick(_arcs.Length);
                }

                feasible = IsWithinOrder();
            }
            else if (Backtrack())
            {
                feasible = IsFeasible();
            }
            else
            {
                return false;
            }
        }
    }

    public override int Write(int[] members)
    {
        int count = WriteArcs(members);
        for (int i = 0; i < count; i++)
        {
            members[i] = _arcs[members[i]].Component;
        }

        Array.Sort(members, 0, count);
        return count;
    }

    /// <summary>After the last cut: puts the sink on the source side, and starts again towards another.</summary>
    public void MoveOnTo(int sink)
    {
        _side[_sink] = Side.Source;
        _sourceSide.Add(_sink);
        _sink = sink;
        _side[sink] = Side.Sink;
        _started = false;
    }

    /// <summary>
    /// Writes the current cut as positions in <see cref="FlowGraph.Arcs"/>, and returns their number.
    /// </summary>
    public int WriteArcs(int[] arcs)
    {
        int count = 0;
        foreach (int vertex in _sourceSide)
        {
            foreach (int arc in _leaving[vertex])
            {
                if (_reachesSink[_arcs[arc].To])
                {
                    arcs[count++] = arc;
                }
            }
        }

        return count;
    }

    private int? FindPivot()
    {
        for (int i = _sourceSide.Count - 1; i >= 0; i--)
        {
            foreach (int arc in _leaving[_sourceSide[i]])
            {
                int head = _arcs[arc].To;
                if (_reachesSink[head] && _side[head] == Side.Undecided)
                {
                    return head;
                }
            }
        }

        return null;
    }

    // Moves the last held pivot to the source side, and forgets the pivots after it.
    private bool Backtrack()
    {
        while (_pivots.Count > 0)
        {
            int pivot = _pivots[_pivots.Count - 1];
            if (_side[pivot] == Side.Sink)
            {
                _side[pivot] = Side.Source;
                _sourceSide.Add(pivot);
                return true;
            }

            _side[pivot] = Side.Undecided;
            _pivots.RemoveAt(_pivots.Count - 1);
            _sourceSide.RemoveAt(_sourceSide.Count - 1);
        }

        return false;
    }

    // There is a cut if every pivot that is held on the sink side still reaches the sink.
    private bool IsFeasible()
    {
        _limits.Tick(_arcs.Length);
        Array.Clear(_reachesSink, 0, _reachesSink.Length);
        _reachesSink[_sink] = true;
        _queue[0] = _sink;
        int written = 1;
        for (int read = 0; read < written; read++)
        {
            foreach (int vertex in _predecessors[_queue[read]])
            {
                if (!_reachesSink[vertex] && _side[vertex] != Side.Source)
                {
                    _reachesSink[vertex] = true;
                    _queue[written++] = vertex;
                }
            }
        }

        foreach (int pivot in _pivots)
        {
            if (_side[pivot] == Side.Sink && !_reachesSink[pivot])
            {
                return false;
            }
        }

        return IsWithinOrder();
    }

    private bool IsWithinOrder() => _bound is null || _bound.Allows(_side, _sourceSide);
}
