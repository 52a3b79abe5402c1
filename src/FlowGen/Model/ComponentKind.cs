namespace FlowGen;

/// <summary>The part that a component plays in its network.</summary>
public enum ComponentKind
{
    /// <summary>A directed link.</summary>
    Arc,

    /// <summary>An undirected link.</summary>
    Edge,

    /// <summary>A node that can fail.</summary>
    Node,

    /// <summary>A supply that feeds a node.</summary>
    Supply,

    /// <summary>A component of a cut system.</summary>
    CutMember,

    /// <summary>An event that takes its members down. State 0 is struck, and state 1 is clear.</summary>
    Risk,
}
