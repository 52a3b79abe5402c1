using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Planning;

/// <summary>A cut that has begun. At a factor λ of the demands it falls short by λ × demand − capacity.</summary>
/// <param name="Front">The slots of the frontier that are on its sink side, as bits.</param>
/// <param name="Demand">The demands on its sink side.</param>
/// <param name="Capacity">The capacity that crosses it.</param>
internal readonly record struct LoadLine(int Front, long Demand, long Capacity) : IComparable<LoadLine>
{
    /// <summary>The factor from which a line with more demand falls shorter than this one.</summary>
    public Fraction Meets(LoadLine steeper) => new(steeper.Capacity - Capacity, steeper.Demand - Demand);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(LoadLine other)
    {
        if (Front != other.Front)
        {
            return Front - other.Front;
        }

        return Demand != other.Demand ? Demand.CompareTo(other.Demand) : Capacity.CompareTo(other.Capacity);
    }

    /// <summary>
    /// Of sorted lines, keeps for each front those that are the highest somewhere in a range of factors. Returns how
    /// many.
    /// </summary>
    [MethodImpl(Hot.Optimised)]
    public static int KeepHighest(Span<LoadLine> lines, Fraction lowest, Fraction highest)
    {
        int count = 0;
        int first = 0;
        for (int i = 0; i < lines.Length; i++)
        {
            LoadLine line = lines[i];
            if (count > 0 && lines[count - 1].Front != line.Front)
            {
                first = count;
            }

            if (
                count > first
                && (
                    lines[count - 1].Demand == line.Demand
                    || Fraction.Compare(lines[count - 1].Meets(line), highest) >= 0
                )
            )
            {
                continue;
            }

            while (count > first)
            {
                Fraction start = count - 1 > first ? lines[count - 2].Meets(lines[count - 1]) : lowest;
                if (Fraction.Compare(lines[count - 1].Meets(line), start) > 0)
                {
                    break;
                }

                count--;
            }

            lines[count++] = line;
        }

        return count;
    }
}
