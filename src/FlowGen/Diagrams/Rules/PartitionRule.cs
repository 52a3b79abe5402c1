using System.Diagnostics;
using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// For an undirected graph with one sink, whose links carry either the whole demand or nothing. A configuration is a
/// <see cref="Partition"/>, which has a worked example.
/// </summary>
internal sealed class PartitionRule(Frontier frontier, long ceiling) : SweepRule(frontier.Variables)
{
    public override int Words(int layer) => 1;

    [MethodImpl(Hot.Optimised)]
    public override void Expand(
        ReadOnlySpan<ulong> parents,
        int stride,
        Span<ulong> children,
        Span<long> flows,
        Span<ulong> scratch
    )
    {
        FrontierStep step = frontier.Steps[Step];
        AssertRoom(parents, stride, children, flows, scratch);
        Debug.Assert(step.Variable.Values.All(value => value == 0 || value == ceiling), "A link is all or nothing.");

        (int tail, int head) = step.Arcs[0];
        int[] leaving = step.Leaving;
        int workWidth = step.WorkWidth;
        bool canFail = step.Variable.Lowest == 0;
        bool canWork = step.Variable.Top > 0;
        ulong entering = Partition.Entering(step);
        var ends = new Ends(Partition.SlotsBelow(step.Width), step.Terminals.Out == 0, step.Terminals.In == 0);
        for (int at = 0, child = 0; at < parents.Length; at += stride)
        {
            ulong labels = parents[at] | entering;
            if (canFail)
            {
                ulong apart = Leave(labels, leaving, workWidth);
                children[child] = apart;
                flows[child++] = ends.Judge(apart);
            }

            if (canWork)
            {
                ulong from = tail == Frontier.SourceSlot ? Partition.SourceLabel : Partition.LabelOf(labels, tail);
                ulong to = head == Frontier.SinkSlot ? Partition.SinkLabel : Partition.LabelOf(labels, head);
                bool joinsTheTerminals = from + to == Partition.SourceLabel + Partition.SinkLabel;
                ulong joined = Leave(Partition.Join(labels, from, to), leaving, workWidth);
                children[child] = joined;
                flows[child++] = joinsTheTerminals ? ceiling : ends.Judge(joined);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Leave(ulong labels, int[] leaving, int width)
    {
        foreach (int slot in leaving)
        {
            width--;
            labels = Partition.Leave(labels, slot, width);
        }

        return labels;
    }

    /// <summary>A terminal whose own links are done is cut off once no slot is joined to it.</summary>
    private readonly record struct Ends(ulong Slots, bool IsSourceDone, bool IsSinkDone)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Judge(ulong labels)
        {
            bool isCutOff =
                (IsSourceDone && (Partition.Members(labels, Partition.SourceLabel) & Slots) == 0)
                || (IsSinkDone && (Partition.Members(labels, Partition.SinkLabel) & Slots) == 0);
            return isCutOff ? 0 : Open;
        }
    }
}
