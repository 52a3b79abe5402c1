using FlowGen.Diagrams;

namespace FlowGen.Guided;

/// <summary>
/// One layer of the diagram that a guided sweep leaves: where each branch went, and what was forgotten on it.
/// </summary>
internal sealed class PassRecord(Variable variable, int branchCount)
{
    /// <summary>The outcome of a branch on which some cut falls short.</summary>
    public const int Fails = ~0;

    /// <summary>The outcome of one on which no cut is left.</summary>
    public const int Survives = ~1;

    public const int OutcomeCount = 2;

    public const int BytesPerBranch = sizeof(int) + sizeof(ushort);

    /// <summary>The variable that was decided.</summary>
    public Variable Variable => variable;

    /// <summary>Parent by parent, a list of the next layer or an outcome.</summary>
    public int[] Children { get; } = new int[branchCount];

    /// <summary>
    /// The sum of the threats forgotten on each branch, as in a <see cref="ThreatLayer"/>; 0 if none was.
    /// </summary>
    public ushort[] Dropped { get; } = new ushort[branchCount];

    /// <summary>The number of lists in the next layer.</summary>
    public int ChildCount { get; set; }

    public void SetChild(int branch, int branches, int child) => Children.AsSpan(branch, branches).Fill(child);

    public void SetDropped(int branch, int branches, double threat) =>
        Dropped.AsSpan(branch, branches).Fill(threat == 0 ? (ushort)0 : ThreatLayer.RoundUp(threat));
}
