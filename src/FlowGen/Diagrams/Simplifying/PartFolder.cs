using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Solves a part that hangs between two vertices once, and puts one link with its flow in its place. That is exact if
/// no risk reaches into the part, and it either carries the same both ways or is only ever used one way.
/// </summary>
/// <param name="folder">Folds what the new links make series or parallel.</param>
/// <param name="solve">Gives a part's flow as a variable, or null if that is too costly.</param>
/// <param name="budget">The limits.</param>
internal sealed class PartFolder(Folder folder, Func<GraphPiece, Variable?> solve, Budget budget)
{
    // A smaller graph is swept in no time anyway. In a larger one, finding the parts takes too long, since it is
    // quadratic.
    private const int LeastVertices = 12;
    private const double SearchLimit = 2e6;

    public Piece Fold(Piece piece)
    {
        while (piece is GraphPiece graph && IsWorthSearching(graph) && TryFoldParts(graph) is Piece smaller)
        {
            piece = smaller;
        }

        return piece;
    }

    private static bool IsWorthSearching(GraphPiece graph)
    {
        bool hasRoomForAPart = graph.VertexCount - graph.InnerSinks.Count > GraphPiece.FirstInner + 1;
        return hasRoomForAPart
            && graph.VertexCount >= LeastVertices
            && (double)graph.VertexCount * graph.Links.Length <= SearchLimit;
    }

    private Piece? TryFoldParts(GraphPiece graph)
    {
        HashSet<int> inside = [];
        HashSet<int> ends = [];
        List<PieceLink> added = [];
        foreach (HangingPart part in HangingParts.Find(graph, budget))
        {
            bool isFree =
                !inside.Overlaps([.. part.Vertices, part.FirstEnd, part.SecondEnd]) && !ends.Overlaps(part.Vertices);
            bool isTheLesserSide = 2 * part.Vertices.Length < graph.VertexCount;
            if (isFree && isTheLesserSide && TryReplace(graph, part) is PieceLink link)
            {
                inside.UnionWith(part.Vertices);
                ends.UnionWith([part.FirstEnd, part.SecondEnd]);
                added.Add(link);
            }
        }

        if (added.Count == 0)
        {
            return null;
        }

        var rest = new LinkFolder(graph.Limits, graph.InnerSinks, folder);
        foreach (
            PieceLink link in graph
                .Links.Where(link => !inside.Contains(link.From) && !inside.Contains(link.To))
                .Concat(added)
        )
        {
            rest.Add(link);
        }

        return rest.Fold(budget);
    }

    private PieceLink? TryReplace(GraphPiece graph, HangingPart part)
    {
        PieceLink[] links = Array.FindAll(graph.Links, link =>
            part.Vertices.Contains(link.From) || part.Vertices.Contains(link.To)
        );
        Variable?[] limits = [null, null, .. part.Vertices.Select(vertex => graph.Limits[vertex])];
        if (links.Select(link => link.Variable).Concat(limits).Any(variable => variable is { Risks.IsEmpty: false }))
        {
            return null;
        }

        bool CanLeave(int end) => links.Any(link => link.From == end || (!link.Directed && link.To == end));
        bool CanEnter(int end) => links.Any(link => link.To == end || (!link.Directed && link.From == end));
        bool goesForward = CanLeave(part.FirstEnd) && CanEnter(part.SecondEnd);
        bool goesBack = CanLeave(part.SecondEnd) && CanEnter(part.FirstEnd);
        bool isOneWay = goesForward != goesBack;
        if (!isOneWay && links.Any(link => link.Directed))
        {
            return null;
        }

        (int from, int to) = goesForward ? (part.FirstEnd, part.SecondEnd) : (part.SecondEnd, part.FirstEnd);
        Variable? flow = Isolate(links, limits, part.Vertices, from, to) switch
        {
            FoldedPiece folded => folded.Variable,
            Piece alone => solve((GraphPiece)alone),
        };
        return flow is null ? null : new PieceLink(from, to, Directed: isOneWay, flow);
    }

    private Piece Isolate(PieceLink[] links, Variable?[] limits, int[] vertices, int from, int to)
    {
        int[] numbering = [from, to, .. vertices];
        var alone = new LinkFolder(limits, [], folder);
        foreach (PieceLink link in links)
        {
            alone.Add(link with { From = Array.IndexOf(numbering, link.From), To = Array.IndexOf(numbering, link.To) });
        }

        return alone.Fold(budget);
    }
}
