using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>Folds the series and parallel links of one block until none is left, in linear time.</summary>
internal sealed class LinkFolder(Variable?[] limits, long ceiling)
{
    private readonly List<PieceLink?> _links = [];
    private readonly List<int>[] _incident = [.. limits.Select(_ => new List<int>())];
    private readonly int[] _degree = new int[limits.Length];
    private readonly Dictionary<(int From, int To, bool Directed), int> _between = [];
    private readonly Queue<int> _changed = new(Enumerable.Range(0, limits.Length));

    public void Add(PieceLink link)
    {
        // Flow never enters the source or leaves the sink, so the links there are arcs.
        if (!link.Directed)
        {
            int low = Math.Min(link.From, link.To);
            int high = Math.Max(link.From, link.To);
            link =
                low == GraphPiece.Sink
                    ? new(high, low, true, link.Variable)
                    : new(low, high, low == GraphPiece.Source, link.Variable);
        }

        if (
            link.From == link.To
            || link.From == GraphPiece.Sink
            || link.To == GraphPiece.Source
            || link.Variable.Top == 0
        )
        {
            return;
        }

        (int, int, bool) ends = (link.From, link.To, link.Directed);
        if (
            _between.TryGetValue(ends, out int twin)
            && _links[twin] is PieceLink other
            && Variable.TryParallel(other.Variable, link.Variable, ceiling) is Variable sum
        )
        {
            _links[twin] = link with { Variable = sum };
            return;
        }

        _between[ends] = _links.Count;
        _incident[link.From].Add(_links.Count);
        _incident[link.To].Add(_links.Count);
        _degree[link.From]++;
        _degree[link.To]++;
        _links.Add(link);
    }

    public Piece Fold(Budget budget)
    {
        while (_changed.Count > 0)
        {
            budget.Tick("Simplifying");
            int vertex = _changed.Dequeue();
            if (vertex >= GraphPiece.FirstInner && _degree[vertex] is 1 or 2)
            {
                Bypass(vertex);
            }
        }

        int count = 0;
        int[] number =
        [
            .. _degree.Select((degree, vertex) => degree > 0 || vertex < GraphPiece.FirstInner ? count++ : -1),
        ];
        PieceLink[] links =
        [
            .. _links.OfType<PieceLink>().Select(link => link with { From = number[link.From], To = number[link.To] }),
        ];
        return links.Length > 1
            ? new GraphPiece(links, [.. limits.Where((_, vertex) => number[vertex] >= 0)])
            : new FoldedPiece(links.Length == 1 ? links[0].Variable : Variable.Constant(0));
    }

    private void Bypass(int vertex)
    {
        List<PieceLink> pair = [];
        foreach (int index in _incident[vertex])
        {
            if (_links[index] is PieceLink link)
            {
                pair.Add(link);
                _links[index] = null;
                _degree[link.From]--;
                _degree[link.To]--;
                _changed.Enqueue(link.From + link.To - vertex);
            }
        }

        if (pair.Count < 2)
        {
            return;
        }

        bool Passes(PieceLink into, PieceLink onward) =>
            (!into.Directed || into.To == vertex) && (!onward.Directed || onward.From == vertex);
        (PieceLink a, PieceLink b) = Passes(pair[0], pair[1]) ? (pair[0], pair[1]) : (pair[1], pair[0]);
        if (Passes(a, b))
        {
            Variable entry = limits[vertex] is Variable limit ? Variable.Series(a.Variable, limit) : a.Variable;
            Add(
                new PieceLink(
                    a.From + a.To - vertex,
                    b.From + b.To - vertex,
                    a.Directed || b.Directed,
                    Variable.Series(entry, b.Variable)
                )
            );
        }
    }
}
