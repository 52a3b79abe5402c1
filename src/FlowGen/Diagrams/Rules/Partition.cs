using System.Diagnostics;
using System.Runtime.CompilerServices;
using FlowGen.Execution;
#if NET
using System.Numerics;
#endif

namespace FlowGen.Diagrams;

/// <summary>
/// Which frontier vertices are connected, as one word with a label of four bits for each slot: 0 if joined to the
/// source, 1 if to the sink, and otherwise 2 plus the lowest slot of its group. Slots that are not in use hold 0.
/// Nothing here branches on the labels, which no predictor could learn.
/// </summary>
/// <remarks>
/// Read from slot 0, the labels 2 3 2 0 say that slots 0 and 2 are connected, that slot 1 is alone, and that slot 3 is
/// joined to the source. A link between slots 1 and 2 makes that 2 2 2 0. If slot 0 then leaves, slot 1 names the group
/// and the top slot moves into the hole: 0 3 3.
/// </remarks>
internal static class Partition
{
    public const int WidthLimit = 14;
    public const int LabelBits = 4;
    public const ulong SourceLabel = 0;
    public const ulong SinkLabel = 1;

    private const ulong FirstGroup = 2;
    private const ulong LabelMask = 15;
    private const ulong EverySlot = 0x1111111111111111;
    private const ulong AllAlone = 0x00FEDCBA98765432;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The set of the slots below a width. A set has the lowest bit of each member's label.</summary>
    public static ulong SlotsBelow(int width) => EverySlot & LabelsBelow(width);

    [MethodImpl(Inline)]
    public static ulong Only(int slot) => 1UL << (LabelBits * slot);

    /// <summary>The labels of the vertices that enter in a step, each alone in its group.</summary>
    public static ulong Entering(FrontierStep step) =>
        AllAlone & LabelsBelow(step.WorkWidth) & ~LabelsBelow(step.EarlierWidth);

    [MethodImpl(Inline)]
    public static ulong LabelOf(ulong labels, int slot) => (labels >> (LabelBits * slot)) & LabelMask;

    /// <summary>The set of the slots that have a label.</summary>
    [MethodImpl(Inline)]
    public static ulong Members(ulong labels, ulong label)
    {
        ulong difference = labels ^ (label * EverySlot);
        difference |= difference >> 2;
        return ~(difference | (difference >> 1)) & EverySlot;
    }

    [MethodImpl(Inline)]
    public static int LowestOf(ulong slots) => BitOperations.TrailingZeroCount(slots) / LabelBits;

    /// <summary>Merges two groups under the lower of their labels.</summary>
    [MethodImpl(Inline)]
    public static ulong Join(ulong labels, ulong first, ulong second)
    {
        ulong higher = first ^ ((first ^ second) & AllIfBelow(first, second));
        return labels ^ (Members(labels, higher) * (first ^ second));
    }

    /// <summary>Frees a slot, and moves the top slot into its place.</summary>
    [MethodImpl(Inline)]
    public static ulong Leave(ulong labels, int slot, int top)
    {
        Debug.Assert(slot <= top && top < WidthLimit, "The slots must be in use.");
        Debug.Assert((labels & ~LabelsBelow(top + 1)) == 0, "Slots that are not in use must hold 0.");
        Debug.Assert(LabelOf(labels, slot) <= (ulong)slot + FirstGroup, "A group is named after its lowest slot.");

        // If the slot named its group, the next member does now.
        ulong own = (ulong)slot + FirstGroup;
        labels &= ~(LabelMask << (LabelBits * slot));
        ulong others = Members(labels, own);
        ulong heir = (ulong)LowestOf(others) + FirstGroup;
        labels ^= others * ((own ^ heir) & LabelMask);

        // The top slot moves down, and names its group if that makes it the lowest.
        ulong moved = labels >> (LabelBits * top);
        labels = (labels | (moved << (LabelBits * slot))) & LabelsBelow(top);
        return labels ^ (Members(labels, moved) * ((moved ^ own) & AllIfBelow(own, moved)));
    }

    /// <summary>What a set of slots becomes when one leaves.</summary>
    [MethodImpl(Inline)]
    public static ulong LeaveSet(ulong slots, int slot, int top)
    {
        slots &= ~Only(slot);
        return (slots | (slots >> (LabelBits * top) << (LabelBits * slot))) & LabelsBelow(top);
    }

    [MethodImpl(Inline)]
    private static ulong LabelsBelow(int width) => Only(width) - 1;

    [MethodImpl(Inline)]
    private static ulong AllIfBelow(ulong first, ulong second) =>
        (ulong)Branchless.AllIfBelow((long)first, (long)second);
}
