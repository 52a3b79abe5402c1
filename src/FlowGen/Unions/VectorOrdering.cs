namespace FlowGen;

/// <summary>
/// Bai's orderings of vectors before RSDP. Each puts the longer vectors last, where they let more terms be dropped.
/// </summary>
public enum VectorOrdering
{
    /// <summary>As given.</summary>
    None,

    /// <summary>
    /// By how many components are at their highest state in any vector, then at their second highest, and so on.
    /// </summary>
    O1,

    /// <summary>By the sum of the states, after dropping the states that no vector has.</summary>
    O2,

    /// <summary>By O1's counts as one score, each weighing half as much as the one before.</summary>
    O3,

    /// <summary>
    /// The longest vector of O2 last, and before it always the one that differs most from those placed.
    /// </summary>
    O4,

    /// <summary>O1 for cut vectors: by how many components are at their lowest state, and so on.</summary>
    O5,
}
