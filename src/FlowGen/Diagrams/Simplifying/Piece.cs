namespace FlowGen.Diagrams;

/// <summary>A part of the simplified network. The network's flow is the least of its pieces'.</summary>
internal abstract record Piece
{
    public abstract IEnumerable<Variable> AllVariables { get; }
}

/// <summary>A piece that folded into one variable, and needs no sweep.</summary>
internal sealed record FoldedPiece(Variable Variable) : Piece
{
    public override IEnumerable<Variable> AllVariables => [Variable];
}

/// <summary>A part of a cut system. Each cut lists positions among the variables.</summary>
internal sealed record CutPiece(Variable[] Variables, int[][] Cuts) : Piece
{
    public override IEnumerable<Variable> AllVariables => Variables;
}

/// <summary>Pieces that are open to risks, and that share none with any other piece.</summary>
internal sealed record RiskyPieces(Piece[] Parts) : Piece
{
    public override IEnumerable<Variable> AllVariables => Parts.SelectMany(part => part.AllVariables);
}
