using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

internal static class CutFunctionRule
{
    /// <summary>A state has 2^width entries, so nothing is gained past this.</summary>
    public const int WidthLimit = 16;

    public static SweepRule For(Frontier frontier, FlowWindow window, Budget budget) =>
#if NET
        3 * window.Ceiling <= byte.MaxValue ? new CutFunctionRule<byte>(frontier, window, budget)
        : 3 * window.Ceiling <= ushort.MaxValue ? new CutFunctionRule<ushort>(frontier, window, budget)
        : 3 * window.Ceiling <= uint.MaxValue ? new CutFunctionRule<uint>(frontier, window, budget)
        :
#endif
        new CutFunctionRule<long>(frontier, window, budget);
}

/// <summary>
/// A state is a function f over the subsets S of the frontier: the least capacity, in the links done so far, of a cut that
/// has S on the source side. Entries are lowered as far as no future can notice, so that more states are equal.
/// </summary>
internal sealed class CutFunctionRule<T> : SweepRule
    where T : struct
{
    private readonly Frontier _frontier;
    private readonly FlowWindow _window;
    private readonly long[][] _undoneCuts;
    private readonly int _mostPacked;
    private readonly Lanes<T> _ceiling;
    private readonly Lanes<T>[] _crossing;
    private readonly Lanes<T>[] _undone;
    private readonly Lanes<T>[] _hasSlot;
    private readonly Lanes<T>[] _moveCost;
    private readonly Lanes<T>[] _enterCost;
    private Lanes<T>[] _values = [];
    private int[] _leaving = [];
    private int[] _relaxed = [];
    private Shape _parent;
    private Shape _child;
    private int _workWidth;

    public CutFunctionRule(Frontier frontier, FlowWindow window, Budget budget)
        : base([.. frontier.Steps.Select(step => step.Variable)])
    {
        _frontier = frontier;
        _window = window;
        _ceiling = Broadcast(window.Ceiling);
        _undoneCuts = UndoneCuts.Of(frontier, window.Ceiling, budget);
        _mostPacked =
            typeof(T) != typeof(byte) ? 1
            : window.Ceiling < 4 ? 4
            : window.Ceiling < 16 ? 2
            : 1;
        _crossing = new Lanes<T>[Registers(frontier.WorkWidth)];
        _undone = new Lanes<T>[Registers(frontier.WorkWidth)];
        _moveCost = new Lanes<T>[CutFunctionRule.WidthLimit];
        _enterCost = new Lanes<T>[CutFunctionRule.WidthLimit];
        _hasSlot = [.. Enumerable.Range(0, Lanes<T>.Slots).Select(slot => Register(subset => -(subset >> slot & 1)))];
    }

    public override int ScratchWords => 2 * _crossing.Length * Lanes<T>.Words;

    public override int Words(int layer) => ShapeOf(layer).Stored * Lanes<T>.Words;

    public override void Prepare(int step)
    {
        FrontierStep link = _frontier.Steps[step];
        long[] undone = _undoneCuts[step + 1];
        int all = undone.Length - 1;
        (_parent, _child, _workWidth, _leaving) = (ShapeOf(step), ShapeOf(step + 1), link.WorkWidth, link.Leaving);
        _values = [.. link.Variable.Values.Select(Broadcast)];
        Lanes<T>.Tabulate(_crossing.AsSpan(0, Registers(link.WorkWidth)), subset =>
            UndoneCuts.Crosses(link, subset) ? -1 : 0
        );
        Lanes<T>.Tabulate(_undone.AsSpan(0, _child.Registers), subset => undone[subset & all]);

        // Moving a vertex across a cut changes the undone links' part by no more than the vertex can send or receive.
        List<int> relaxed = [];
        Array.Clear(_moveCost, 0, _moveCost.Length);
        for (int slot = 0; slot < link.Width; slot++)
        {
            int bit = 1 << slot;
            long send = Math.Min(link.Slacks[slot].Out, undone[bit]);
            long receive = Math.Min(link.Slacks[slot].In, undone[all ^ bit]);
            (_moveCost[slot], _enterCost[slot]) = (
                Register(subset => slot < Lanes<T>.Slots && (subset & bit) != 0 ? receive : send),
                Broadcast(receive)
            );
            if (slot >= Lanes<T>.Slots && Math.Min(send, receive) < _window.Ceiling)
            {
                relaxed.Add(slot);
            }
        }

        _relaxed = [.. relaxed];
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
        ref Lanes<T> parent = ref Unsafe.As<ulong, Lanes<T>>(ref scratch[0]);
        ref Lanes<T> work = ref At(ref parent, _crossing.Length);
        ref Lanes<T> crossing = ref _crossing[0];
        int workRegisters = Registers(_workWidth);
        int wrap = _parent.Registers - 1;
        int childWords = _child.Stored * Lanes<T>.Words;
        int child = 0;
        Lanes<T> entryMask = Broadcast(_parent.Packed == 1 ? -1 : (1 << (8 / _parent.Packed)) - 1);
        for (int at = 0; at < parents.Length; at += stride)
        {
            Unpack(
                ref Unsafe.As<ulong, Lanes<T>>(ref MemoryMarshal.GetReference(parents.Slice(at))),
                ref parent,
                entryMask
            );
            foreach (Lanes<T> value in _values)
            {
                // A vertex that enters has no done link yet, so the table just repeats.
                for (int i = 0; i < workRegisters; i++)
                {
                    At(ref work, i) = At(ref parent, i & wrap) + (At(ref crossing, i) & value);
                }

                int width = _workWidth;
                foreach (int slot in _leaving)
                {
                    Eliminate(ref work, slot, --width);
                }

                flows[child] = Normalise(ref work, ref Unsafe.As<ulong, Lanes<T>>(ref children[child * childWords]));
                child++;
            }
        }
    }

    private static int Registers(int width) => 1 << Math.Max(0, width - Lanes<T>.Slots);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Lanes<T> At(ref Lanes<T> table, int index) => ref Unsafe.Add(ref table, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes<T> Select(Lanes<T> mask, Lanes<T> set, Lanes<T> clear) => clear ^ ((set ^ clear) & mask);

    // With a single entry in a register, the slot lies outside it and there is nothing to do.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes<T> Relax(Lanes<T> lanes, int slot, Lanes<T> cost) =>
        slot < Lanes<T>.Slots ? Lanes<T>.Min(lanes, lanes.Flip(slot) + cost) : lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes<T> EitherSide(Lanes<T> lanes, int slot) =>
        slot < Lanes<T>.Slots ? Lanes<T>.Min(lanes, lanes.Flip(slot)) : lanes;

    private static Lanes<T> Broadcast(long value) => Register(_ => value);

    private static Lanes<T> Register(Func<int, long> entry)
    {
        Lanes<T>[] register = new Lanes<T>[1];
        Lanes<T>.Tabulate(register, entry);
        return register[0];
    }

    private Shape ShapeOf(int layer)
    {
        int registers = Registers(_frontier.Width(layer));
        int packed = Math.Min(registers, _mostPacked);
        return new Shape(registers, packed, registers / packed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unpack(ref Lanes<T> stored, ref Lanes<T> table, Lanes<T> entryMask)
    {
        int packed = _parent.Packed;
        int bits = 8 / packed;
        for (int i = 0, to = 0; i < _parent.Stored; i++)
        {
            Lanes<T> register = At(ref stored, i);
            for (int part = 0; part < packed; part++, register >>= bits)
            {
                At(ref table, to++) = register & entryMask;
            }
        }
    }

    // Takes the minimum over the slot's two sides, and moves the top slot into its place.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Eliminate(ref Lanes<T> low, int slot, int top)
    {
        if (top < Lanes<T>.Slots)
        {
            Lanes<T> least = EitherSide(low, slot);
            low = Select(_hasSlot[slot] ^ _hasSlot[top], least.Flip(top), least);
            return;
        }

        int half = 1 << (top - Lanes<T>.Slots);
        ref Lanes<T> high = ref At(ref low, half);
        if (slot == top)
        {
            for (int i = 0; i < half; i++)
            {
                At(ref low, i) = Lanes<T>.Min(At(ref low, i), At(ref high, i));
            }
        }
        else if (slot < Lanes<T>.Slots)
        {
            Lanes<T> hasSlot = _hasSlot[slot];
            for (int i = 0; i < half; i++)
            {
                At(ref low, i) = Select(hasSlot, EitherSide(At(ref high, i), slot), EitherSide(At(ref low, i), slot));
            }
        }
        else
        {
            for (int bit = 1 << (slot - Lanes<T>.Slots), i = 0; i < half; i = (i + bit + 1) & ~bit)
            {
                At(ref low, i) = Lanes<T>.Min(At(ref low, i), At(ref low, i + bit));
                At(ref low, i + bit) = Lanes<T>.Min(At(ref high, i), At(ref high, i + bit));
            }
        }
    }

    // Returns the flow if it is decided, and otherwise stores the child.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Normalise(ref Lanes<T> table, ref Lanes<T> stored)
    {
        // No flow can exceed the least cut with the undone links at full capacity.
        int registers = _child.Registers;
        ref Lanes<T> undone = ref _undone[0];
        Lanes<T> most = _ceiling;
        for (int i = 0; i < registers; i++)
        {
            most = Lanes<T>.Min(most, At(ref table, i) + At(ref undone, i));
        }

        most = EitherSide(EitherSide(EitherSide(EitherSide(most, 0), 1), 2), 3);
        if (most.First <= _window.Floor)
        {
            return 0;
        }

        foreach (int slot in _relaxed)
        {
            Lanes<T> send = _moveCost[slot];
            Lanes<T> receive = _enterCost[slot];
            for (int bit = 1 << (slot - Lanes<T>.Slots), i = 0; i < registers; i = (i + bit + 1) & ~bit)
            {
                Lanes<T> without = At(ref table, i);
                Lanes<T> with = At(ref table, i + bit);
                At(ref table, i) = Lanes<T>.Min(without, with + send);
                At(ref table, i + bit) = Lanes<T>.Min(with, without + receive);
            }
        }

        Lanes<T> cost0 = _moveCost[0];
        Lanes<T> cost1 = _moveCost[1];
        Lanes<T> cost2 = _moveCost[2];
        Lanes<T> cost3 = _moveCost[3];
        Lanes<T> undecided = default;
        int packed = _child.Packed;
        int bits = 8 / packed;
        for (int i = _child.Stored - 1, from = registers; i >= 0; i--)
        {
            Lanes<T> register = default;
            for (int part = 0; part < packed; part++)
            {
                Lanes<T> lanes = Relax(
                    Relax(Relax(Relax(Lanes<T>.Min(At(ref table, --from), most), 0, cost0), 1, cost1), 2, cost2),
                    3,
                    cost3
                );
                undecided |= lanes ^ most;
                register = (register << bits) | lanes;
            }

            At(ref stored, i) = register;
        }

        return undecided.IsZero ? most.First : Open;
    }

    /// <summary>A layer's table has this many registers. Small entries are stored several to a byte.</summary>
    private readonly record struct Shape(int Registers, int Packed, int Stored);
}
