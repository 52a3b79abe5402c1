using System.Runtime.CompilerServices;

namespace FlowGen.Guided;

/// <summary>What a sweep bounds.</summary>
internal enum Loss
{
    /// <summary>The probability that the flow falls short of the demand.</summary>
    Failure,

    /// <summary>The mean amount by which it does.</summary>
    Shortfall,
}

/// <summary>What the undone variables can do to the cuts at one front.</summary>
internal struct ThreatRow
{
    /// <summary>The least capacity that they can add. A cut that needs no more is safe.</summary>
    public long Lowest;

    /// <summary>
    /// What the weakest way on adds with all of them at their top. A cut that needs more falls short.
    /// </summary>
    public long Top;

    /// <summary>The need that the row's first cell is for. Each later cell is for one bin less.</summary>
    public long Anchor;

    /// <summary>The place of its first cell.</summary>
    public int Start;

    /// <summary>The number of its cells.</summary>
    public int Length;

    /// <summary>The place of the cell for a need above the lowest and up to the top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long CellOf(long need, int binShift) => Start + ((Anchor - need) >> binShift);
}

/// <summary>
/// The threats of one layer. A threat is kept as the top bits of a double, rounded up. Cell 0 holds 0.
/// </summary>
internal sealed record ThreatLayer(ThreatRow[] Rows, ushort[] Cells, int BinShift)
{
    // Leaves out the sign, and keeps five bits of the fraction.
    private const int DroppedBits = 47;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ushort RoundUp(double threat) =>
        (ushort)((BitConverter.DoubleToInt64Bits(threat) >> DroppedBits) + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Expand(long cell) => BitConverter.Int64BitsToDouble(cell << DroppedBits);
}

/// <summary>
/// For each layer, front and need, the threat of a partial cut: a bound on the loss that some way to finish it causes.
/// It is the union bound over all those cuts at once.
/// </summary>
/// <param name="Layers">The layers, one more than there are steps.</param>
/// <param name="Loss">What the threats bound.</param>
internal sealed record ThreatTable(ThreatLayer[] Layers, Loss Loss);
