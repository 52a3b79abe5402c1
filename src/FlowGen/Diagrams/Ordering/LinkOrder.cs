namespace FlowGen.Diagrams;

/// <summary>Turns an order of the vertices into one of the links: each vertex brings its links to earlier ones.</summary>
internal static class LinkOrder
{
    private const int TerminalRank = 0;

    // Among one vertex's links, those that free a slot come first, and those that tell configurations apart most last.
    private enum Turn
    {
        FreesASlot,
        Inner,
        Limit,
        FromTheSource,
        ToTheSink,
    }

    /// <summary>The links in order. A vertex's limit is among them, as a link to itself.</summary>
    public static PieceLink[] Of(GraphPiece piece, int[] vertexOrder)
    {
        int[] rank = new int[piece.VertexCount];
        for (int i = 0; i < vertexOrder.Length; i++)
        {
            rank[vertexOrder[i]] = TerminalRank + 1 + i;
        }

        int Later(PieceLink link) => rank[link.From] > rank[link.To] ? link.From : link.To;

        int[] lastNeeded = new int[piece.VertexCount];
        foreach (PieceLink link in piece.Links)
        {
            lastNeeded[link.From] = Math.Max(lastNeeded[link.From], rank[Later(link)]);
            lastNeeded[link.To] = Math.Max(lastNeeded[link.To], rank[Later(link)]);
        }

        // A link straight from the source to the sink comes at the very end.
        int Position(PieceLink link) => rank[Later(link)] == TerminalRank ? int.MaxValue : rank[Later(link)];

        Turn TurnOf(PieceLink link) =>
            link.Other(Later(link)) switch
            {
                _ when link.From == link.To => Turn.Limit,
                GraphPiece.Source => Turn.FromTheSource,
                GraphPiece.Sink => Turn.ToTheSink,
                int earlier when lastNeeded[earlier] == rank[Later(link)] => Turn.FreesASlot,
                _ => Turn.Inner,
            };

        IEnumerable<PieceLink> limits = vertexOrder
            .Where(vertex => piece.Limits[vertex] is not null)
            .Select(vertex => new PieceLink(vertex, vertex, Directed: true, piece.Limits[vertex]!));
        return [.. piece.Links.Concat(limits).OrderBy(Position).ThenBy(TurnOf)];
    }
}
