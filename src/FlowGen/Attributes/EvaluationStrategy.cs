namespace FlowGen;

/// <summary>How a generated class computes probabilities. Every strategy is exact.</summary>
public enum EvaluationStrategy
{
    /// <summary>FlowGen chooses. Today that is always <see cref="Diagram"/>.</summary>
    Auto,

    /// <summary>A decision diagram: straight-line code, a packed table, or compiled on first use, by size.</summary>
    Diagram,

    /// <summary>Nested loops over the components' states. For small networks only.</summary>
    Enumeration,
}
