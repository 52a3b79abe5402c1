namespace FlowGen.Model;

/// <summary>
/// The vertices where flow starts and ends. With several sinks, the flow is the least of the maximum flows to each
/// alone.
/// </summary>
internal sealed class Terminals
{
    private readonly HashSet<int> _sinks;

    public Terminals(int source, params int[] sinks)
    {
        Source = source;
        Sinks = sinks;
        _sinks = [.. sinks];
    }

    public int Source { get; }

    public int[] Sinks { get; }

    public bool HasSeveralSinks => Sinks.Length > 1;

    public bool IsSink(int vertex) => _sinks.Contains(vertex);

    public bool Contains(int vertex) => vertex == Source || IsSink(vertex);

    /// <summary>
    /// Whether flow could ever need to go from one vertex to another. It never returns to the source, and leaves a sink
    /// only on its way to another.
    /// </summary>
    public bool Allow(int from, int to)
    {
        bool leavesTheOnlySink = !HasSeveralSinks && from == Sinks[0];
        return from != to && to != Source && !leavesTheOnlySink;
    }
}
