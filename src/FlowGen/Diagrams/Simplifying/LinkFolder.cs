using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>Folds the series and parallel links of one block until none is left, in linear time.</summary>
/// <param name="limits">For each vertex, numbered as in a <see cref="GraphPiece"/>, the most that can pass it.</param>
/// <param name="innerSinks">The sinks, if there are several.</param>
/// <param name="folder">Folds the variables.</param>
internal sealed class LinkFolder(Variable?[] limits, HashSet<int> innerSinks, Folder folder)
{
    // Links between the same two vertices that differ in their risks stay apart. Trying each against all the others
    // would take quadratic time.
    private const int TwinsTried = 8;
    private const int NoTwin = -1;

    private readonly List<PieceLink?> _links = [];
    private readonly List<int> _earlierTwin = [];
    private readonly List<int>[] _incident = [.. limits.Select(_ => new List<int>())];
    private readonly int[] _degree = new int[limits.Length];
    private readonly Dictionary<(int From, int To, bool Directed), int> _latestBetween = [];
    private readonly Queue<int> _changed = new(Enumerable.Range(0, limits.Length));

    public void Add(PieceLink link)
    {
        link = Orient(link);
        bool isIdle = link.From == link.To || link.From == GraphPiece.Sink || link.To == GraphPiece.Source;
        if (isIdle || link.Variable.Top == 0)
        {
            folder.Drop(link.Variable);
            return;
        }

        (int, int, bool) ends = (link.From, link.To, link.Directed);
        int latest = _latestBetween.TryGetValue(ends, out int found) ? found : NoTwin;
        if (TryMerge(link, latest))
        {
            return;
        }

        _latestBetween[ends] = _links.Count;
        _earlierTwin.Add(latest);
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
            if (!GraphPiece.IsTerminal(vertex) && !innerSinks.Contains(vertex) && _degree[vertex] is 1 or 2)
            {
                Bypass(vertex);
            }
        }

        return ToPiece();
    }

    // Flow never enters the source or leaves the sink, so the links there are arcs.
    private static PieceLink Orient(PieceLink link)
    {
        if (link.Directed)
        {
            return link;
        }

        int low = Math.Min(link.From, link.To);
        int high = Math.Max(link.From, link.To);
        return low == GraphPiece.Sink
            ? new PieceLink(high, low, Directed: true, link.Variable)
            : new PieceLink(low, high, Directed: low == GraphPiece.Source, link.Variable);
    }

    private bool TryMerge(PieceLink link, int twin)
    {
        bool areSupplies = link.From == GraphPiece.Source;
        for (int tried = 0; twin != NoTwin && tried < TwinsTried; tried++)
        {
            if (
                _links[twin] is PieceLink other
                && folder.TryParallel(other.Variable, link.Variable, areSupplies) is Variable sum
            )
            {
                Remove(twin);
                Add(link with { Variable = sum });
                return true;
            }

            twin = _earlierTwin[twin];
        }

        return false;
    }

    private void Bypass(int vertex)
    {
        int[] indices = [.. _incident[vertex].Where(index => _links[index] is not null)];
        PieceLink into = _links[indices[0]]!.Value;
        PieceLink onward = _links[indices[indices.Length - 1]]!.Value;
        if (!Passes(into, vertex, onward))
        {
            (into, onward) = (onward, into);
        }

        if (into.Other(vertex) == onward.Other(vertex) || !Passes(into, vertex, onward))
        {
            folder.Drop(limits[vertex]);
            foreach (int index in indices)
            {
                folder.Drop(_links[index]!.Value.Variable);
                _changed.Enqueue(_links[index]!.Value.Other(vertex));
                Remove(index);
            }
        }
        else if (folder.TrySeries(into.Variable, limits[vertex], onward.Variable) is Variable least)
        {
            foreach (int index in indices)
            {
                _changed.Enqueue(_links[index]!.Value.Other(vertex));
                Remove(index);
            }

            Add(new PieceLink(into.Other(vertex), onward.Other(vertex), into.Directed || onward.Directed, least));
        }
    }

    private static bool Passes(PieceLink into, int vertex, PieceLink onward) =>
        (!into.Directed || into.To == vertex) && (!onward.Directed || onward.From == vertex);

    private void Remove(int index)
    {
        PieceLink link = _links[index]!.Value;
        _links[index] = null;
        _degree[link.From]--;
        _degree[link.To]--;
    }

    private Piece ToPiece()
    {
        bool hasSeveralSinks = innerSinks.Count > 0;
        bool isASinkCutOff = hasSeveralSinks
            ? innerSinks.Any(sink => _degree[sink] == 0)
            : _degree[GraphPiece.Sink] == 0;
        if (isASinkCutOff || _degree[GraphPiece.Source] == 0)
        {
            return new FoldedPiece(Variable.Constant(0));
        }

        PieceLink[] links = [.. _links.OfType<PieceLink>()];
        if (links.Length == 1)
        {
            return new FoldedPiece(folder.Absorb(links[0].Variable));
        }

        int[] kept =
        [
            .. Enumerable.Range(0, limits.Length).Where(vertex => _degree[vertex] > 0 || GraphPiece.IsTerminal(vertex)),
        ];
        int Number(int vertex) => Array.BinarySearch(kept, vertex);
        var piece = new GraphPiece(
            [.. links.Select(link => link with { From = Number(link.From), To = Number(link.To) })],
            [.. kept.Select(vertex => limits[vertex])]
        )
        {
            Goal = hasSeveralSinks ? Goal.EverySink : Goal.OneSink,
            InnerSinks = [.. innerSinks.Select(Number)],
        };
        return piece.WithVariables(folder.Absorb);
    }
}
