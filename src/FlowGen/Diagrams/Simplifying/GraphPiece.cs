namespace FlowGen.Diagrams;

internal readonly record struct PieceLink(int From, int To, bool Directed, Variable Variable)
{
    public int Other(int end) => From + To - end;
}

/// <summary>What a graph's flow is.</summary>
internal enum Goal
{
    /// <summary>The maximum flow from the source to the sink.</summary>
    OneSink,

    /// <summary>The least of the maximum flows from the source to each inner sink.</summary>
    EverySink,

    /// <summary>The least of the maximum flows between two inner sinks. No link touches the source.</summary>
    JoinSinks,
}

/// <summary>
/// A graph whose source is vertex 0, with only arcs there. A single sink is vertex 1, likewise. Several sinks are inner
/// vertices, since flow to one may pass another, and then no link touches vertex 1.
/// </summary>
/// <param name="Links">The links.</param>
/// <param name="Limits">For each vertex, the most that can pass through it. Terminals have none.</param>
internal sealed record GraphPiece(PieceLink[] Links, Variable?[] Limits) : Piece
{
    public const int Source = 0;
    public const int Sink = 1;
    public const int FirstInner = 2;

    public Goal Goal { get; init; }

    /// <summary>The sinks, if there are several.</summary>
    public HashSet<int> InnerSinks { get; init; } = [];

    public int VertexCount => Limits.Length;

    /// <summary>Whether every link between inner vertices serves both ways, and no vertex has a limit.</summary>
    public bool IsUndirected =>
        Limits.All(limit => limit is null)
        && Links.All(link => !link.Directed || IsTerminal(link.From) || IsTerminal(link.To));

    public override IEnumerable<Variable> AllVariables =>
        Links.Select(link => link.Variable).Concat(Limits.OfType<Variable>());

    public static bool IsTerminal(int vertex) => vertex < FirstInner;

    /// <summary>
    /// For an undirected graph with several sinks: the same graph, with the source as one more of them.
    /// </summary>
    public GraphPiece WithSourceInside()
    {
        int inside = VertexCount;
        PieceLink Move(PieceLink link) => link.From == Source ? link with { From = inside, Directed = false } : link;
        return new GraphPiece([.. Links.Select(Move)], [.. Limits, null])
        {
            Goal = Goal.JoinSinks,
            InnerSinks = [.. InnerSinks, inside],
        };
    }

    public GraphPiece WithVariables(Func<Variable, Variable> change) =>
        this with
        {
            Links = [.. Links.Select(link => link with { Variable = change(link.Variable) })],
            Limits = [.. Limits.Select(limit => limit is null ? null : change(limit))],
        };
}
