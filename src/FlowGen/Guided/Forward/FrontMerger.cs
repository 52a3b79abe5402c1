using System.Runtime.CompilerServices;
using FlowGen.Execution;
#if NET
using System.Numerics;
#endif

namespace FlowGen.Guided;

/// <summary>The greatest needs that reach a front, before the step's variable is taken off.</summary>
/// <param name="Front">The front.</param>
/// <param name="Apart">Among the cuts that the variable does not cross; 0 if there is none.</param>
/// <param name="Crossing">Among those that it crosses; likewise.</param>
internal readonly record struct Arrival(int Front, long Apart, long Crossing);

/// <summary>
/// Takes a list of partial cuts through their moves, and keeps the neediest at each front. It serves one thread.
/// </summary>
internal sealed class FrontMerger(int width)
{
    private const int WordShift = 6;

    // Two needs for each front: apart, then crossing.
    private readonly long[] _needs = new long[2 * width];

    // A bit for each front reached, and one for each word of those that has any, so that they come out sorted.
    private readonly ulong[] _reached = new ulong[(width >> WordShift) + 1];
    private readonly ulong[] _wordsReached = new ulong[(width >> (2 * WordShift)) + 1];
    private readonly Arrival[] _arrivals = new Arrival[width];

    /// <summary>Whether the variable crosses any of the cuts that were last moved.</summary>
    public bool IsCrossed { get; private set; }

    /// <summary>The arrivals, by ascending front. They last until the next call.</summary>
    [MethodImpl(Hot.Optimised)]
    public ReadOnlySpan<Arrival> Move(ReadOnlySpan<ulong> cuts, CutStep step)
    {
        int[] starts = step.Starts;
        CutMove[] moves = step.Moves;
        bool isCrossed = false;
        foreach (ulong cut in cuts)
        {
            int front = PartialCut.Front(cut);
            for (int at = starts[front], end = starts[front + 1]; at < end; at++)
            {
                ref CutMove move = ref moves[at];
                Reach(move.To, move.Crosses, PartialCut.Need(cut) - move.Fixed);
                isCrossed |= move.Crosses;
            }
        }

        IsCrossed = isCrossed;
        return Collect();
    }

    /// <summary>The same for one value of a risk.</summary>
    [MethodImpl(Hot.Optimised)]
    public ReadOnlySpan<Arrival> Move(ReadOnlySpan<ulong> cuts, CutStep risk, int value)
    {
        foreach (ulong cut in cuts)
        {
            Reach(risk.MovesOf(PartialCut.Front(cut))[value].To, crosses: false, PartialCut.Need(cut));
        }

        return Collect();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int front, bool crosses, long need)
    {
        ref long most = ref _needs[(2 * front) + (crosses ? 1 : 0)];
        most = Branchless.Max(most, need);
        _reached[front >> WordShift] |= 1UL << front;
        _wordsReached[front >> (2 * WordShift)] |= 1UL << (front >> WordShift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Arrival> Collect()
    {
        long[] needs = _needs;
        Arrival[] arrivals = _arrivals;
        int count = 0;
        for (int group = 0; group < _wordsReached.Length; group++)
        {
            for (ulong words = _wordsReached[group]; words != 0; words &= words - 1)
            {
                int word = (group << WordShift) + BitOperations.TrailingZeroCount(words);
                for (ulong fronts = _reached[word]; fronts != 0; fronts &= fronts - 1)
                {
                    int front = (word << WordShift) + BitOperations.TrailingZeroCount(fronts);
                    arrivals[count++] = new Arrival(front, needs[2 * front], needs[(2 * front) + 1]);
                    needs[2 * front] = 0;
                    needs[(2 * front) + 1] = 0;
                }

                _reached[word] = 0;
            }

            _wordsReached[group] = 0;
        }

        return arrivals.AsSpan(0, count);
    }
}
