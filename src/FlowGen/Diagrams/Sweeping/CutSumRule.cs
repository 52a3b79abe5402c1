using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// For a cut system. Open cuts that have the same variables left share a lane, which holds the least of their sums so far.
/// Lane 0 is for the finished cuts. Sums are stored as their distance below the ceiling, so that zero means no constraint.
/// </summary>
internal sealed class CutSumRule : SweepRule
{
    private const int Unopened = -1;

    private readonly FlowWindow _window;
    private readonly Step[] _steps;
    private readonly int _bits;
    private readonly int _lanesPerWord;
    private readonly int _lastOpening;
    private int _step;

    public CutSumRule(CutPiece piece, int[] order, FlowWindow window, Budget budget)
        : base([.. order.Select(variable => piece.Variables[variable])])
    {
        _window = window;
        for (_bits = 1; window.Ceiling >> _bits > 0; _bits++) { }

        _lanesPerWord = 64 / _bits;
        List<Rest>[] opening = Rests(piece, order, out Rest finished);
        _lastOpening = Array.FindLastIndex(opening, rests => rests.Count > 0);
        _steps = new Step[order.Length];
        List<Rest> lanes = [finished];
        for (int k = 0; k < order.Length; k++)
        {
            budget.Tick("Ordering components", lanes.Count);
            var laneOf = new Dictionary<Rest, int> { [finished] = 0 };
            List<Rest> next = [finished];
            List<Transfer> transfers = [];
            foreach (
                (Rest rest, int from) in lanes
                    .Select((rest, lane) => (rest, lane))
                    .Concat(opening[k].Select(rest => (rest, Unopened)))
            )
            {
                Rest left = rest.Step == k ? rest.Next! : rest;
                if (laneOf.TryAdd(left, next.Count))
                {
                    next.Add(left);
                }

                transfers.Add(new Transfer(from, laneOf[left], rest.Step == k));
            }

            lanes = next;
            _steps[k] = new Step([.. transfers], [.. lanes.Select(rest => rest.Top)]);
            budget.CheckMemory(20 * (Cost += lanes.Count), "The sweep");
        }

        ScratchWords = _steps.Max(step => step.Room.Length);
    }

    /// <summary>The number of lanes over all layers: a guess at which of two orders is better.</summary>
    public double Cost { get; }

    public override int ScratchWords { get; }

    public override int Words(int layer) =>
        layer == 0 ? 1 : (_steps[layer - 1].Room.Length + _lanesPerWord - 1) / _lanesPerWord;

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
        (Transfer[] transfers, long[] room) = _steps[_step];
        Span<ulong> sums = scratch.Slice(0, room.Length);
        ulong ceiling = (ulong)_window.Ceiling;
        ulong mask = (1UL << _bits) - 1;
        int words = Words(_step + 1);
        int child = 0;
        for (int at = 0; at < parents.Length; at += stride)
        {
            foreach (long value in Variables[_step].Values)
            {
                sums.Fill(ceiling);
                foreach ((int from, int to, bool adds) in transfers)
                {
                    ulong sum =
                        from == Unopened
                            ? 0
                            : ceiling
                                - ((parents[at + (from / _lanesPerWord)] >> (from % _lanesPerWord * _bits)) & mask);
                    sums[to] = Math.Min(sums[to], adds ? sum + (ulong)value : sum);
                }

                flows[child] = Store(sums, room, children.Slice(child * words, words));
                child++;
            }
        }
    }

    // For each step, what is left of the cuts that open there. Equal remainders are one object.
    private List<Rest>[] Rests(CutPiece piece, int[] order, out Rest finished)
    {
        int[] stepOf = new int[order.Length];
        for (int k = 0; k < order.Length; k++)
        {
            stepOf[order[k]] = k;
        }

        finished = new Rest(-1, null, 0);
        List<Rest>[] opening = [.. order.Select(_ => new List<Rest>())];
        Dictionary<(int, Rest), Rest> known = [];
        foreach (int[] cut in piece.Cuts)
        {
            Rest rest = finished;
            foreach (int step in cut.Select(variable => stepOf[variable]).OrderByDescending(step => step))
            {
                known.TryAdd((step, rest), new Rest(step, rest, rest.Top + Variables[step].Top));
                rest = known[(step, rest)];
            }

            opening[rest.Step].Add(rest);
        }

        return opening;
    }

    private long Store(Span<ulong> sums, long[] room, Span<ulong> child)
    {
        ulong most = ulong.MaxValue;
        ulong least = ulong.MaxValue;
        for (int lane = 0; lane < sums.Length; lane++)
        {
            most = Math.Min(most, sums[lane] + (ulong)room[lane]);
            least = Math.Min(least, sums[lane]);
        }

        child.Clear();
        for (int lane = 0; lane < sums.Length; lane++)
        {
            child[lane / _lanesPerWord] |=
                ((ulong)_window.Ceiling - Math.Min(sums[lane], most)) << (lane % _lanesPerWord * _bits);
        }

        if ((long)most <= _window.Floor)
        {
            return 0;
        }

        return least == most && _step >= _lastOpening ? (long)most : Open;
    }

    private readonly record struct Transfer(int From, int To, bool Adds);

    /// <summary>How the lanes move in a step, and the most that each lane's remaining variables can add afterwards.</summary>
    private sealed record Step(Transfer[] Transfers, long[] Room);

    /// <summary>The remaining variables of a cut, as a list of steps.</summary>
    private sealed class Rest(int step, Rest? next, long top)
    {
        public int Step => step;

        public Rest? Next => next;

        public long Top => top;
    }
}
