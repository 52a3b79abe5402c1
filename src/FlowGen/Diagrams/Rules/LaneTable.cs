using System.Runtime.CompilerServices;

namespace FlowGen.Diagrams;

/// <summary>
/// Operations on a table with an entry for each subset of the slots. The lowest slots tell a register's lanes apart,
/// and the others the registers. A table narrower than a register repeats to fill it. Nothing here checks a bound.
/// </summary>
internal static class LaneTable<T>
    where T : struct
{
    /// <summary>The entry of a mask that selects.</summary>
    public const long Selected = -1;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static int Registers(int width) => 1 << Math.Max(0, width - Lanes<T>.Slots);

    public static Lanes<T> Broadcast(long value) => Register(_ => value);

    public static Lanes<T> Register(Func<int, long> entry)
    {
        Lanes<T>[] register = new Lanes<T>[1];
        Lanes<T>.Tabulate(register, entry);
        return register[0];
    }

    [MethodImpl(Inline)]
    public static ref Lanes<T> At(ref Lanes<T> table, int index) => ref Unsafe.Add(ref table, index);

    [MethodImpl(Inline)]
    public static Lanes<T> Select(Lanes<T> mask, Lanes<T> selected, Lanes<T> other) =>
        other ^ ((selected ^ other) & mask);

    /// <summary>
    /// Lowers each entry to that with the slot on the other side, plus a cost; if the slot is in the register.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes<T> Relax(Lanes<T> lanes, int slot, Lanes<T> cost) =>
        slot < Lanes<T>.Slots ? Lanes<T>.Min(lanes, lanes.Flip(slot) + cost) : lanes;

    /// <summary>The same at no cost.</summary>
    [MethodImpl(Inline)]
    public static Lanes<T> EitherSide(Lanes<T> lanes, int slot) =>
        slot < Lanes<T>.Slots ? Lanes<T>.Min(lanes, lanes.Flip(slot)) : lanes;

    /// <summary>The least entry of the register, in every lane.</summary>
    [MethodImpl(Inline)]
    public static Lanes<T> Least(Lanes<T> lanes)
    {
        lanes = EitherSide(lanes, 0);
        lanes = EitherSide(lanes, 1);
        lanes = EitherSide(lanes, 2);
        return EitherSide(lanes, 3);
    }

    /// <summary>The next index of a register in which a bit is clear.</summary>
    [MethodImpl(Inline)]
    public static int NextWithout(int bit, int index) => (index + bit + 1) & ~bit;

    /// <summary>Takes the minimum over a slot's two sides, and moves the top slot into its place.</summary>
    /// <param name="low">The table, whose lower half receives the result.</param>
    /// <param name="slot">The slot that leaves.</param>
    /// <param name="top">The highest slot in use.</param>
    /// <param name="hasSlot">For each slot within a register, a mask of the lanes that have it.</param>
    [MethodImpl(Inline)]
    public static void Eliminate(ref Lanes<T> low, int slot, int top, Lanes<T>[] hasSlot)
    {
        if (top < Lanes<T>.Slots)
        {
            Lanes<T> least = EitherSide(low, slot);
            low = Select(hasSlot[slot] ^ hasSlot[top], least.Flip(top), least);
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
            Lanes<T> mask = hasSlot[slot];
            for (int i = 0; i < half; i++)
            {
                At(ref low, i) = Select(mask, EitherSide(At(ref high, i), slot), EitherSide(At(ref low, i), slot));
            }
        }
        else
        {
            int bit = 1 << (slot - Lanes<T>.Slots);
            for (int i = 0; i < half; i = NextWithout(bit, i))
            {
                At(ref low, i) = Lanes<T>.Min(At(ref low, i), At(ref low, i + bit));
                At(ref low, i + bit) = Lanes<T>.Min(At(ref high, i), At(ref high, i + bit));
            }
        }
    }
}
