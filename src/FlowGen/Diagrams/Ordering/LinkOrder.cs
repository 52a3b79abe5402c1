namespace FlowGen.Diagrams;

/// <summary>
/// Turns an order of the vertices into one of the links: each vertex brings its links to earlier ones.
/// </summary>
internal static class LinkOrder
{
    private const int TerminalRank = 0;
    private const int ManyValues = 32;

    // Among one vertex's links, those that free a slot come first, and those that tell configurations apart most last.
    private enum Turn
    {
        FreesASlot,
        Inner,
        Limit,
        Constant,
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
                GraphPiece.Source or GraphPiece.Sink when link.Variable.IsConstant => Turn.Constant,
                GraphPiece.Source => Turn.FromTheSource,
                GraphPiece.Sink => Turn.ToTheSink,
                int earlier when lastNeeded[earlier] == rank[Later(link)] => Turn.FreesASlot,
                _ => Turn.Inner,
            };

        IEnumerable<PieceLink> limits = vertexOrder
            .Where(vertex => piece.Limits[vertex] is not null)
            .Select(vertex => new PieceLink(vertex, vertex, Directed: true, piece.Limits[vertex]!));
        return PostponeLargeSupplies(
            [.. piece.Links.Concat(limits).OrderBy(Position).ThenBy(TurnOf)],
            piece.VertexCount
        );
    }

    // A supply with many values multiplies the configurations until its vertex leaves, so it is that vertex's last
    // link.
    private static PieceLink[] PostponeLargeSupplies(PieceLink[] links, int vertexCount)
    {
        static bool IsLargeSupply(PieceLink link) =>
            link.From == GraphPiece.Source
            && !GraphPiece.IsTerminal(link.To)
            && link.Variable.Values.Length >= ManyValues;

        int[] lastTouch = new int[vertexCount];
        for (int i = 0; i < links.Length; i++)
        {
            lastTouch[links[i].From] = i;
            lastTouch[links[i].To] = i;
        }

        int PlaceOf(int i) => IsLargeSupply(links[i]) ? (2 * lastTouch[links[i].To]) + 1 : 2 * i;
        return [.. Enumerable.Range(0, links.Length).OrderBy(PlaceOf).Select(i => links[i])];
    }
}
