namespace FlowGen;

/// <summary>A way to compute reliability.</summary>
public enum Method
{
    /// <summary>Exact where that is quick; otherwise guaranteed bounds, with an estimate if they stay wide.</summary>
    Auto,

    /// <summary>The frontier sweep. Exact, and by far the fastest.</summary>
    Diagram,

    /// <summary>Every state vector, up to 2^32 of them. Exact.</summary>
    Enumeration,

    /// <summary>Inclusion–exclusion over at most 24 path vectors. Exact.</summary>
    InclusionExclusion,

    /// <summary>The sum of disjoint products over the path vectors. Exact.</summary>
    Sdp,

    /// <summary>The recursive sum of disjoint products over the path vectors. Exact.</summary>
    Rsdp,

    /// <summary>The recursive sum of disjoint products over the cut vectors. Exact.</summary>
    RsdpCuts,

    /// <summary>Bai's state space decomposition by the path vectors. Exact.</summary>
    Ssd,

    /// <summary>Bai's state space decomposition by the cut vectors. Exact.</summary>
    SsdCuts,

    /// <summary>Aven's state space decomposition by the path vectors. Exact.</summary>
    SsdAven,

    /// <summary>Decomposition by maximum flows, which needs no vectors. Exact.</summary>
    Direct,

    /// <summary>Crude sampling of the states. An estimate.</summary>
    MonteCarlo,

    /// <summary>
    /// Sampling stratified by the sum of the states, which skips the sums that decide the outcome. An estimate.
    /// </summary>
    Conditional,

    /// <summary>
    /// Sampling of the order in which components come up, with the times integrated exactly. An estimate.
    /// </summary>
    Permutation,

    /// <summary>
    /// Guaranteed bounds on the unreliability that tighten for as long as they run, in bounded memory.
    /// </summary>
    Bracket,

    /// <summary>
    /// Sampling of only the states that a decomposition left undecided. An estimate that stays good as failures become
    /// rare.
    /// </summary>
    RareEvent,
}
