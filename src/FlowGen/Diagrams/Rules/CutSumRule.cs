using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// For a cut system. A configuration holds the least sum so far in each of the <see cref="CutLanes"/>. Sums are stored
/// as their distance below the ceiling, so that zero means no constraint.
/// </summary>
internal sealed class CutSumRule : SweepRule
{
    private const int BitsPerWord = 64;

    private readonly CutLanes _lanes;
    private readonly FlowWindow _window;
    private readonly int _bitsPerLane = 1;
    private readonly int _lanesPerWord;

    public CutSumRule(CutLanes lanes, FlowWindow window)
        : base([.. lanes.Steps.Select(step => step.Variable)])
    {
        _lanes = lanes;
        _window = window;
        while (window.Ceiling >> _bitsPerLane > 0)
        {
            _bitsPerLane++;
        }

        _lanesPerWord = BitsPerWord / _bitsPerLane;
        ScratchWords = lanes.Steps.Max(step => step.Room.Length);
    }

    public override int ScratchWords { get; }

    public override int Words(int layer) =>
        layer == 0 ? 1 : (_lanes.Steps[layer - 1].Room.Length + _lanesPerWord - 1) / _lanesPerWord;

    [MethodImpl(Hot.Optimised)]
    public override void Expand(
        ReadOnlySpan<ulong> parents,
        int stride,
        Span<ulong> children,
        Span<long> flows,
        Span<ulong> scratch
    )
    {
        (Variable variable, Transfer[] transfers, long[] room) = _lanes.Steps[Step];
        Span<ulong> sums = scratch.Slice(0, room.Length);
        int words = Words(Step + 1);
        for (int at = 0, child = 0; at < parents.Length; at += stride)
        {
            foreach (long value in variable.Values)
            {
                sums.Fill((ulong)_window.Ceiling);
                foreach ((int from, int to, bool adds) in transfers)
                {
                    ulong sum = from == CutLanes.Unopened ? 0 : Read(parents.Slice(at), from);
                    sums[to] = Math.Min(sums[to], adds ? sum + (ulong)value : sum);
                }

                flows[child] = Store(sums, room, children.Slice(child * words, words));
                child++;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Read(ReadOnlySpan<ulong> parent, int lane)
    {
        ulong distance = parent[lane / _lanesPerWord] >> (lane % _lanesPerWord * _bitsPerLane);
        return (ulong)_window.Ceiling - (distance & ((1UL << _bitsPerLane) - 1));
    }

    // Returns the flow if it is decided. No sum above the most that can still flow needs telling apart.
    private long Store(Span<ulong> sums, long[] room, Span<ulong> child)
    {
        ulong most = ulong.MaxValue;
        ulong least = ulong.MaxValue;
        for (int lane = 0; lane < sums.Length; lane++)
        {
            most = Math.Min(most, sums[lane] + (ulong)room[lane]);
            least = Math.Min(least, sums[lane]);
        }

        if ((long)most <= _window.Floor)
        {
            return 0;
        }

        child.Clear();
        for (int lane = 0; lane < sums.Length; lane++)
        {
            ulong distance = (ulong)_window.Ceiling - Math.Min(sums[lane], most);
            child[lane / _lanesPerWord] |= distance << (lane % _lanesPerWord * _bitsPerLane);
        }

        return least == most && Step >= _lanes.LastOpening ? (long)most : Open;
    }
}
