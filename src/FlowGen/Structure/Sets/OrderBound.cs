using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>Prunes a <see cref="CutSearch"/>: with more disjoint paths between its two sides than the order, no small cut is left.</summary>
internal sealed class OrderBound
{
    private const int Unseen = -1;
    private const int Root = -2;

    private readonly Adjacency _leaving;
    private readonly int[] _head;
    private readonly int[] _via;
    private readonly int[] _queue;
    private readonly bool[] _free;
    private readonly int _maxOrder;

    public OrderBound(int vertexCount, Link[] arcs, int maxOrder)
    {
        _head = [.. arcs.SelectMany(arc => new[] { arc.To, arc.From })];
        _leaving = new Adjacency(
            vertexCount,
            [.. Enumerable.Range(0, _head.Length).Select(arc => (_head[arc ^ 1], arc))]
        );
        _via = new int[vertexCount];
        _queue = new int[vertexCount];
        _free = new bool[_head.Length];
        _maxOrder = maxOrder;
    }

    public bool Allows(CutSearch.Side[] side, List<int> sourceSide)
    {
        for (int arc = 0; arc < _free.Length; arc++)
        {
            _free[arc] = arc % 2 == 0;
        }

        int paths = 0;
        while (paths <= _maxOrder && Augment(side, sourceSide))
        {
            paths++;
        }

        return paths <= _maxOrder;
    }

    private bool Augment(CutSearch.Side[] side, List<int> sourceSide)
    {
        _via.AsSpan().Fill(Unseen);
        int written = 0;
        foreach (int vertex in sourceSide)
        {
            _via[_queue[written++] = vertex] = Root;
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
                    _via[_queue[written++] = _head[arc]] = arc;
                }
            }
        }

        return false;
    }
}
