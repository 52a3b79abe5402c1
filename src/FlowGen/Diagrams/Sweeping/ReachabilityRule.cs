using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// For any graph whose links either carry the whole demand or nothing: what reaches what. A state is rows of slot bits: the
/// slots that the source reaches, those that reach the sink, and then those that each slot reaches.
/// </summary>
internal sealed class ReachabilityRule(Frontier frontier, long ceiling)
    : SweepRule([.. frontier.Steps.Select(step => step.Variable)])
{
    public const int WidthLimit = 32;

    private const int Fed = 0;
    private const int Draining = 1;
    private const int FirstRow = 2;

    private int _step;
    private uint _canSend;
    private uint _canReceive;

    public override int ScratchWords => (FirstRow + WidthLimit) / 2;

    public override int Words(int layer) => (FirstRow + frontier.Width(layer) + 1) / 2;

    public override void Prepare(int step)
    {
        _step = step;
        _canSend = 0;
        _canReceive = 0;
        FrontierStep link = frontier.Steps[step];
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
        FrontierStep step = frontier.Steps[_step];
        Span<uint> state = MemoryMarshal.Cast<ulong, uint>(scratch).Slice(0, FirstRow + step.WorkWidth);
        int words = Words(_step + 1);
        int known = FirstRow + frontier.Width(_step);
        int child = 0;
        for (int at = 0; at < parents.Length; at += stride)
        {
            state.Clear();
            MemoryMarshal.Cast<ulong, uint>(parents.Slice(at)).Slice(0, known).CopyTo(state);
            foreach (long value in step.Variable.Values)
            {
                bool joined =
                    value > 0 && (Join(state, step.Arcs[0]) || (step.Arcs.Length > 1 && Join(state, step.Arcs[1])));
                flows[child] = joined
                    ? ceiling
                    : Store(state, step, MemoryMarshal.Cast<ulong, uint>(children.Slice(child * words, words)));
                child++;
            }
        }
    }

    // Adds an arc, and tells whether the source now reaches the sink.
    private static bool Join(Span<uint> state, SlotArc arc)
    {
        uint tail = arc.Tail < 0 ? 0 : 1u << arc.Tail;
        uint head = arc.Head < 0 ? 0 : 1u << arc.Head;
        bool fed = (state[Fed] & tail) == tail;
        bool draining = (state[Draining] & head) == head;
        if (fed && draining)
        {
            return true;
        }

        uint onward = draining ? 0 : head | state[FirstRow + arc.Head];
        if (fed)
        {
            state[Fed] |= onward;
            return false;
        }

        for (int slot = 0; slot < state.Length - FirstRow; slot++)
        {
            if (slot == arc.Tail || (state[FirstRow + slot] & tail) != 0)
            {
                state[FirstRow + slot] |= onward;
                state[Draining] |= draining ? 1u << slot : 0;
            }
        }

        return false;
    }

    private static uint Renumber(uint slots, FrontierStep step)
    {
        int top = step.WorkWidth;
        foreach (int slot in step.Leaving)
        {
            top--;
            slots = (slots & ~(1u << top)) | ((slots >> top & 1) << slot);
        }

        return slots;
    }

    // Keeps only what a later arc could still use.
    private long Store(Span<uint> state, FrontierStep step, Span<uint> child)
    {
        uint undecided = ~(state[Fed] | state[Draining]);
        child[child.Length - 1] = 0;
        child[Fed] = Renumber(state[Fed] & _canSend, step);
        child[Draining] = Renumber(state[Draining] & _canReceive, step);
        for (int slot = 0; slot < step.Width; slot++)
        {
            uint self = 1u << step.Origins[slot];
            child[FirstRow + slot] =
                (self & undecided & _canReceive) == 0
                    ? 0
                    : Renumber(state[FirstRow + step.Origins[slot]] & undecided & _canSend & ~self, step);
        }

        return (child[Fed] == 0 && step.Terminals.Out == 0) || (child[Draining] == 0 && step.Terminals.In == 0)
            ? 0
            : Open;
    }
}
