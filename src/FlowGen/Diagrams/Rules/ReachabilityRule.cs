using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// For any graph with one sink whose links carry either the whole demand or nothing: what reaches what. A configuration
/// is rows with a bit for each slot: the slots that the source reaches, those that reach the sink, and then those that
/// each slot reaches.
/// </summary>
internal sealed class ReachabilityRule(Frontier frontier, long ceiling) : SweepRule(frontier.Variables)
{
    private const int BitsPerRow = 32;
    private const int RowsPerWord = 2;
    private const int Fed = 0;
    private const int Draining = 1;
    private const int FirstSlotRow = 2;

    private uint _canSend;
    private uint _canReceive;

    public override int ScratchWords => (FirstSlotRow + BitsPerRow) / RowsPerWord;

    public override int Words(int layer) => (FirstSlotRow + frontier.Width(layer) + 1) / RowsPerWord;

    public override void Prepare(int step)
    {
        base.Prepare(step);
        FrontierStep link = frontier.Steps[step];
        _canSend = 0;
        _canReceive = 0;
        for (int slot = 0; slot < link.Width; slot++)
        {
            _canSend |= link.Slacks[slot].Out > 0 ? 1u << link.Origins[slot] : 0;
            _canReceive |= link.Slacks[slot].In > 0 ? 1u << link.Origins[slot] : 0;
        }
    }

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
        Span<uint> rows = MemoryMarshal.Cast<ulong, uint>(scratch).Slice(0, FirstSlotRow + step.WorkWidth);
        int words = Words(Step + 1);
        for (int at = 0, child = 0; at < parents.Length; at += stride)
        {
            rows.Clear();
            MemoryMarshal.Cast<ulong, uint>(parents.Slice(at)).Slice(0, FirstSlotRow + step.EarlierWidth).CopyTo(rows);

            // The values ascend, so the child without the link is stored before the link is added.
            foreach (long value in step.Variable.Values)
            {
                bool connects = value > 0 && AddLink(rows, step.Arcs);
                Span<uint> target = MemoryMarshal.Cast<ulong, uint>(children.Slice(child * words, words));
                flows[child++] = connects ? ceiling : Store(rows, step, target);
            }
        }
    }

    private static bool AddLink(Span<uint> rows, SlotArc[] arcs) =>
        AddArc(rows, arcs[0]) || (arcs.Length > 1 && AddArc(rows, arcs[1]));

    // Tells whether the source now reaches the sink.
    private static bool AddArc(Span<uint> rows, SlotArc arc)
    {
        uint tail = arc.Tail == Frontier.SourceSlot ? 0 : 1u << arc.Tail;
        uint head = arc.Head == Frontier.SinkSlot ? 0 : 1u << arc.Head;
        bool isFed = (rows[Fed] & tail) == tail;
        bool drains = (rows[Draining] & head) == head;
        if (isFed && drains)
        {
            return true;
        }

        uint onward = drains ? 0 : head | rows[FirstSlotRow + arc.Head];
        if (isFed)
        {
            rows[Fed] |= onward;
            return false;
        }

        for (int slot = 0; slot < rows.Length - FirstSlotRow; slot++)
        {
            if (slot == arc.Tail || (rows[FirstSlotRow + slot] & tail) != 0)
            {
                rows[FirstSlotRow + slot] |= onward;
                rows[Draining] |= drains ? 1u << slot : 0;
            }
        }

        return false;
    }

    // Keeps only what a later arc could still use.
    private long Store(Span<uint> rows, FrontierStep step, Span<uint> child)
    {
        uint undecided = ~(rows[Fed] | rows[Draining]);
        child[child.Length - 1] = 0;
        child[Fed] = step.Renumber(rows[Fed] & _canSend);
        child[Draining] = step.Renumber(rows[Draining] & _canReceive);
        for (int slot = 0; slot < step.Width; slot++)
        {
            uint self = 1u << step.Origins[slot];
            bool canBeFed = (self & undecided & _canReceive) != 0;
            uint reached = rows[FirstSlotRow + step.Origins[slot]] & undecided & _canSend & ~self;
            child[FirstSlotRow + slot] = canBeFed ? step.Renumber(reached) : 0;
        }

        bool isSourceCutOff = child[Fed] == 0 && step.Terminals.Out == 0;
        bool isSinkCutOff = child[Draining] == 0 && step.Terminals.In == 0;
        return isSourceCutOff || isSinkCutOff ? 0 : Open;
    }
}
