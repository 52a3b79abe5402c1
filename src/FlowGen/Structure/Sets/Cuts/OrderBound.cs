using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// Prunes a <see cref="CutSearch"/>: with more disjoint paths between its two sides than the order, no small cut is
/// left.
/// </summary>
internal sealed class OrderBound
{
    private const int Unseen = -1;
    private const int Root = -2;

    private readonly Adjacency _leaving;
    private readonly int[] _head;
    private readonly int[] _via;
    private readonly int[] _queue;
    private readonly bool[] _free;
    private readonly CutLimits _limits;

    public OrderBound(int vertexCount, Link[] arcs, CutLimits limits)
    {
        var residual = new ResidualArcs(vertexCount, arcs);
        _head = residual.Head;
        _leaving = residual.Leaving;
        _via = new int[vertexCount];
        _queue = new int[vertexCount];
        _free = new bool[_head.Length];
        _limits = limits;
    }

    public bool Allows(CutSearch.Side[] side, List<int> sourceSide)
    {
        // Each arc can take one path, and its reverse none until it has.
        for (int arc = 0; arc < _free.Length; arc++)
        {
            _free[arc] = arc % 2 == 0;
        }

        int paths = 0;
        while (paths <= _limits.MaxOrder && Augment(side, sourceSide))
        {
            paths++;
        }

        return paths <= _limits.MaxOrder;
    }

    private bool Augment(CutSearch.Side[] side, List<int> sourceSide)
    {
        _limits.Tick(_head.Length);
        _via.AsSpan().Fill(Unseen);
        int written = 0;
        foreach (int vertex in sourceSide)
        {
            _via[vertex] = Root;
            _queue[written++] = vertex;
        }

        for (int read = 0; read < written; read++)
        {
            int vertex = _queue[read];
            if (side[vertex] == CutSearch.Side.Sink)
            {
                for (int arc = _via[vertex]; arc != Root; arc = _via[_head[arc ^ 1]])
                {
                    _free[arc] = false;
                    _free[arc ^ 1] = true;
                }

                return true;
            }

            foreach (int arc in _leaving[vertex])
            {
                if (_free[arc] && _via[_head[arc]] == Unseen)
                {
                    _via[_head[arc]] = arc;
                    _queue[written++] = _head[arc];
                }
            }
        }

        return false;
    }
}
