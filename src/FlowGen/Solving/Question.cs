namespace FlowGen.Solving;

/// <summary>What a method is asked.</summary>
/// <param name="Network">The network.</param>
/// <param name="Method">The method.</param>
/// <param name="Demands">At least one, ascending; or null for all levels.</param>
/// <param name="Ordering">How to order vectors, for the methods that do.</param>
/// <param name="Options">The caller's options.</param>
internal sealed record Question(
    Network Network,
    Method Method,
    long[]? Demands,
    VectorOrdering? Ordering,
    AnalysisOptions? Options
);
