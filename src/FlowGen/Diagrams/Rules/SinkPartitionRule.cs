using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// For an undirected graph whose sinks must all be joined, by links that carry either the whole demand or nothing. A
/// configuration is a <see cref="Partition"/>, and then the set of the slots whose groups hold a sink. Where every
/// vertex is a sink, that set is left out. The source is a sink like the others: telling its group apart would multiply
/// the configurations by the number of groups.
/// </summary>
internal sealed class SinkPartitionRule(Frontier frontier, long ceiling) : SweepRule(frontier.Variables)
{
    private readonly bool _hasOnlySinks = frontier.HasOnlySinks;

    public override int Words(int layer) => _hasOnlySinks ? 1 : 2;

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

        (int tail, int head) = step.Arcs[0];
        int words = Words(Step + 1);
        bool canFail = step.Variable.Lowest == 0;
        bool canWork = step.Variable.Top > 0;
        ulong entering = Partition.Entering(step);
        ulong newSinks = _hasOnlySinks ? Partition.SlotsBelow(step.WorkWidth) : EnteringSinks(step);
        for (int at = 0, child = 0; at < parents.Length; at += stride)
        {
            ulong labels = parents[at] | entering;
            ulong sinks = _hasOnlySinks ? newSinks : parents[at + 1] | newSinks;
            if (canFail)
            {
                flows[child] = Store(step, labels, sinks, children, child * words);
                child++;
            }

            if (canWork)
            {
                ulong joined = Partition.Join(labels, Partition.LabelOf(labels, tail), Partition.LabelOf(labels, head));
                ulong group = Partition.Members(joined, Partition.LabelOf(joined, tail));
                flows[child] = Store(
                    step,
                    joined,
                    (sinks & group) == 0 ? sinks : sinks | group,
                    children,
                    child * words
                );
                child++;
            }
        }
    }

    private static ulong EnteringSinks(FrontierStep step)
    {
        ulong sinks = 0;
        for (int slot = step.EarlierWidth; slot < step.WorkWidth; slot++)
        {
            sinks |= ((step.EnteringSinks >> slot) & 1) == 0 ? 0 : Partition.Only(slot);
        }

        return sinks;
    }

    // Returns the flow if it is decided. It is 0 if a group with a sink leaves the frontier without the others.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Store(FrontierStep step, ulong labels, ulong sinks, Span<ulong> children, int at)
    {
        if (
            step.HaveAllSinksEntered
            && sinks == Partition.Members(labels, Partition.LabelOf(labels, Partition.LowestOf(sinks)))
        )
        {
            return ceiling;
        }

        bool isCutOff = false;
        int top = step.WorkWidth;
        foreach (int slot in step.Leaving)
        {
            top--;
            isCutOff |= (Partition.Members(labels, Partition.LabelOf(labels, slot)) & sinks) == Partition.Only(slot);
            labels = Partition.Leave(labels, slot, top);
            sinks = Partition.LeaveSet(sinks, slot, top);
        }

        children[at] = labels;
        if (!_hasOnlySinks)
        {
            children[at + 1] = sinks;
        }

        return isCutOff ? 0 : Open;
    }
}
