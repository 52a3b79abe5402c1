namespace FlowGen.Diagrams;

/// <summary>
/// A piece without its spurs and chains. Sinks, supplies and demands keep those from folding, but they hardly affect
/// the frontier, and a search that leaves them out is quicker and sees further.
/// </summary>
internal sealed class Skeleton
{
    private const int ChainDegree = 2;

    private readonly int[] _kept;

    // The vertices taken out, in turn, with the neighbours that each had then.
    private readonly List<(int Vertex, int[] Neighbours)> _removed = [];

    public Skeleton(GraphPiece piece, OrderGraph graph)
    {
        HashSet<int>[] neighbours =
        [
            .. Enumerable
                .Range(0, graph.VertexCount)
                .Select(vertex => new HashSet<int>(graph.Neighbours[vertex].ToArray())),
        ];
        TerminalSet[] terminals = [.. graph.Terminals];
        Contract(neighbours, terminals);

        HashSet<int> removed = [.. _removed.Select(entry => entry.Vertex)];
        _kept = [.. Enumerable.Range(0, graph.VertexCount).Where(vertex => !removed.Contains(vertex))];
        Piece = new GraphPiece([.. LinksOf(neighbours, terminals)], [.. _kept.Select(vertex => piece.Limits[vertex])]);
    }

    /// <summary>The graph that is left. Its links' variables mean nothing.</summary>
    public GraphPiece Piece { get; }

    /// <summary>
    /// An order of all vertices: each that was taken out comes just before the later of its neighbours.
    /// </summary>
    public int[] Expand(int[] skeletonOrder)
    {
        var order = new LinkedList<int>();
        Dictionary<int, (LinkedListNode<int> Place, int Rank)> placed = [];
        foreach (int vertex in skeletonOrder)
        {
            placed[_kept[vertex]] = (order.AddLast(_kept[vertex]), order.Count);
        }

        for (int i = _removed.Count - 1; i >= 0; i--)
        {
            // Of two neighbours before the same vertex of the skeleton, the one that was put back later is the earlier.
            (int vertex, int[] neighbours) = _removed[i];
            int later = neighbours.OrderByDescending(neighbour => placed[neighbour].Rank).First();
            placed[vertex] = (order.AddBefore(placed[later].Place, vertex), placed[later].Rank);
        }

        return [.. order];
    }

    private void Contract(HashSet<int>[] neighbours, TerminalSet[] terminals)
    {
        int[] removedAt = [.. neighbours.Select(_ => int.MaxValue)];
        var pending = new Queue<int>(Enumerable.Range(0, neighbours.Length));
        while (pending.Count > 0)
        {
            int vertex = pending.Dequeue();
            if (neighbours[vertex].Count is 0 or > ChainDegree)
            {
                continue;
            }

            int[] ends = [.. neighbours[vertex].OrderBy(end => end)];
            removedAt[vertex] = _removed.Count;
            _removed.Add((vertex, ends));
            neighbours[vertex].Clear();
            terminals[ends[0]] |= terminals[vertex];
            foreach (int end in ends)
            {
                neighbours[end].Remove(vertex);
                neighbours[end].UnionWith(ends.Where(other => other != end));
                pending.Enqueue(end);
            }
        }

        foreach ((_, int[] ends) in _removed)
        {
            Array.Sort(ends, (a, b) => (removedAt[b], b).CompareTo((removedAt[a], a)));
        }
    }

    private IEnumerable<PieceLink> LinksOf(HashSet<int>[] neighbours, TerminalSet[] terminals)
    {
        Variable any = Variable.Constant(1);
        for (int vertex = GraphPiece.FirstInner; vertex < _kept.Length; vertex++)
        {
            int original = _kept[vertex];
            foreach (int neighbour in neighbours[original].Where(other => other > original).OrderBy(other => other))
            {
                yield return new PieceLink(vertex, Array.BinarySearch(_kept, neighbour), Directed: false, any);
            }

            if (terminals[original].HasFlag(TerminalSet.Source))
            {
                yield return new PieceLink(GraphPiece.Source, vertex, Directed: true, any);
            }

            if (terminals[original].HasFlag(TerminalSet.Sink))
            {
                yield return new PieceLink(vertex, GraphPiece.Sink, Directed: true, any);
            }
        }
    }
}
