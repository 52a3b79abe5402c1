namespace FlowGen;

/// <summary>Which side of a demand a set of state vectors describes.</summary>
public enum VectorKind
{
    /// <summary>
    /// Minimal vectors whose flow meets the demand (d-MPs). The system works at or above one of them.
    /// </summary>
    Path,

    /// <summary>
    /// Maximal vectors whose flow is below the demand (d-MCs). The system fails at or below one of them.
    /// </summary>
    Cut,
}
