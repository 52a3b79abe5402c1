using System.Runtime.CompilerServices;
using FlowGen.Execution;
#if NET
using System.Numerics;
#endif

namespace FlowGen.Diagrams;

/// <summary>
/// For an undirected graph whose links either carry the whole demand or nothing: which frontier vertices are connected. A
/// state is one word with four bits a slot: 0 if joined to the source, 1 if to the sink, and otherwise 2 plus the lowest
/// slot of its group.
/// </summary>
internal sealed class PartitionRule(Frontier frontier, long ceiling)
    : SweepRule([.. frontier.Steps.Select(step => step.Variable)])
{
    public const int WidthLimit = 14;

    private const ulong Ones = 0x1111111111111111;
    private const ulong Singletons = 0x00FEDCBA98765432;
    private const ulong SourceLabel = 0;
    private const ulong SinkLabel = 1;
    private const ulong FirstGroup = 2;

    private int _step;

    public override int Words(int layer) => 1;

    public override void Prepare(int step) => _step = step;

    [MethodImpl(Hot.Optimised)]
    public override void Expand(
        ReadOnlySpan<ulong> parents,
        int stride,
        Span<ulong> children,
        Span<long> flows,
        Span<ulong> scratch
    )
    {
        FrontierStep step = frontier.Steps[_step];
        (int tail, int head) = step.Arcs[0];
        int[] leaving = step.Leaving;
        bool canFail = step.Variable.Values[0] == 0;
        bool canWork = step.Variable.Top > 0;
        bool sourceDone = step.Terminals.Out == 0;
        bool sinkDone = step.Terminals.In == 0;
        ulong entering = Singletons & Below(step.WorkWidth) & ~Below(frontier.Width(_step));
        ulong remaining = Ones & Below(step.Width);
        for (int at = 0, child = 0; at < parents.Length; at += stride)
        {
            ulong labels = parents[at] | entering;
            if (canFail)
            {
                ulong next = children[child] = Leave(labels, leaving, step.WorkWidth);
                flows[child++] = IsCutOff(next, remaining, sourceDone, sinkDone) ? 0 : Open;
            }

            if (canWork)
            {
                ulong a = tail < 0 ? SourceLabel : (labels >> (4 * tail)) & 15;
                ulong b = head < 0 ? SinkLabel : (labels >> (4 * head)) & 15;
                ulong lower = b ^ ((a ^ b) & (ulong)((long)(a - b) >> 63));
                ulong higher = a + b - lower;
                ulong next = children[child] = Leave(
                    labels ^ (Members(labels, higher) * (a ^ b)),
                    leaving,
                    step.WorkWidth
                );
                flows[child++] =
                    a + b == SourceLabel + SinkLabel ? ceiling
                    : IsCutOff(next, remaining, sourceDone, sinkDone) ? 0
                    : Open;
            }
        }
    }

    private static ulong Below(int slot) => (1UL << (4 * slot)) - 1;

    // The lowest bit of each slot that has the label.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Members(ulong labels, ulong label)
    {
        ulong difference = labels ^ (label * Ones);
        difference |= difference >> 2;
        return ~(difference | (difference >> 1)) & Ones;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsCutOff(ulong labels, ulong slots, bool sourceDone, bool sinkDone) =>
        (sourceDone && (Members(labels, SourceLabel) & slots) == 0)
        || (sinkDone && (Members(labels, SinkLabel) & slots) == 0);

    // Written without branches on the state, which no predictor could learn.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Leave(ulong labels, int[] leaving, int width)
    {
        foreach (int slot in leaving)
        {
            // If the slot named its group, the next member does now.
            ulong own = (ulong)slot + FirstGroup;
            labels &= ~(15UL << (4 * slot));
            ulong others = Members(labels, own);
            labels ^= others * ((own ^ (((ulong)BitOperations.TrailingZeroCount(others) >> 2) + FirstGroup)) & 15);

            // The top slot moves down, and names its group if that makes it the lowest.
            ulong moved = labels >> (4 * --width);
            labels = (labels | (moved << (4 * slot))) & Below(width);
            labels ^= Members(labels, moved) * ((moved ^ own) & (ulong)((long)(own - moved) >> 63));
        }

        return labels;
    }
}
