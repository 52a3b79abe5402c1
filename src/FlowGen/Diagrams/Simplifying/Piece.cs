namespace FlowGen.Diagrams;

/// <summary>A part of the simplified network. The pieces lie in series, so the flow is the least of theirs.</summary>
internal abstract record Piece;

/// <summary>A piece that folded into one variable, and needs no sweep.</summary>
internal sealed record FoldedPiece(Variable Variable) : Piece;

internal sealed record CutPiece(Variable[] Variables, int[][] Cuts) : Piece;

internal readonly record struct PieceLink(int From, int To, bool Directed, Variable Variable);

/// <summary>A graph from vertex 0 to vertex 1, with arcs only at those two. Inner vertices may have a limit.</summary>
internal sealed record GraphPiece(PieceLink[] Links, Variable?[] Limits) : Piece
{
    public const int Source = 0;
    public const int Sink = 1;
    public const int FirstInner = 2;
}
