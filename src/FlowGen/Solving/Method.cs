namespace FlowGen;

/// <summary>A way to compute reliability.</summary>
public enum Method
{
    /// <summary>Exact where the limits allow; otherwise a bracket and an estimate.</summary>
    Auto,

    /// <summary>The frontier sweep. Exact, and by far the fastest.</summary>
    Diagram,

    /// <summary>Every state vector, up to 2^32 of them. Exact.</summary>
    Enumeration,
}
