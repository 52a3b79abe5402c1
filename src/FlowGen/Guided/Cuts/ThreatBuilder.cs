using System.Numerics;
using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Guided;

/// <summary>
/// Works out a <see cref="ThreatTable"/> from the last layer back. One step earlier, the threat of a need is the sum,
/// over the moves and the variable's values, of each value's probability times the threat of the need that is left.
/// </summary>
/// <remarks>
/// Needs share bins where there would be too many, and are rounded up to them. A row's bins are counted down from its
/// top, so that only a variable below its top, or a way on that is not the weakest, is ever rounded.
/// </remarks>
internal sealed class ThreatBuilder
{
    // In place of a capacity: no cut can be finished from here. Capacities can still be added to it.
    private const long Never = long.MaxValue / 2;

    // Keeps products away from the subnormal numbers, which are slow and lose digits.
    private const double LeastThreat = 1e-200;

    private readonly CutAutomaton _automaton;
    private readonly Budget _budget;
    private readonly ThreatRow[][] _rows;
    private int _binShift;

    public ThreatBuilder(CutAutomaton automaton, Budget budget)
    {
        _automaton = automaton;
        _budget = budget;
        _rows = new ThreatRow[automaton.Steps.Length + 1][];
        FindRanges();
    }

    /// <summary>
    /// The least shift for which bins of 2^shift needs make about this many cells. Each row has one at least.
    /// </summary>
    [MethodImpl(Hot.Optimised)]
    public int BinShiftFor(long cellLimit)
    {
        double needs = 0;
        for (int layer = 0; layer < _rows.Length; layer++)
        {
            long[] mostNeeds = _automaton.MostNeeds(layer);
            for (int front = 0; front < mostNeeds.Length; front++)
            {
                needs += Math.Max(0, Math.Min(mostNeeds[front], _rows[layer][front].Top) - _rows[layer][front].Lowest);
            }
        }

        int shift = 0;
        while (needs / (1L << shift) > cellLimit && _automaton.Demand >> shift > 0)
        {
            shift++;
        }

        return shift;
    }

    /// <summary>Builds the table, once.</summary>
    /// <param name="probabilities">For each step, the probability of each value.</param>
    /// <param name="loss">What the threats are to bound.</param>
    /// <param name="binShift">A bin has 2^shift needs.</param>
    public ThreatTable Build(double[][] probabilities, Loss loss, int binShift)
    {
        _binShift = binShift;
        return new ThreatTable(Fill(probabilities, loss), loss);
    }

    [MethodImpl(Hot.Optimised)]
    private void FindRanges()
    {
        int last = _automaton.Steps.Length;
        _rows[last] = new ThreatRow[_automaton.MostNeeds(last).Length];
        for (int front = 0; front < _rows[last].Length; front++)
        {
            long left = front == _automaton.FinishedFront ? 0 : Never;
            _rows[last][front] = new ThreatRow { Lowest = left, Top = left };
        }

        for (int layer = last - 1; layer >= 0; layer--)
        {
            CutStep step = _automaton.Steps[layer];
            _budget.Tick("Rating cuts", step.FrontCount);
            _rows[layer] = new ThreatRow[step.FrontCount];
            for (int front = 0; front < step.FrontCount; front++)
            {
                _rows[layer][front] = RangeOf(step, front, _rows[layer + 1]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ThreatRow RangeOf(CutStep step, int front, ThreatRow[] next)
    {
        ReadOnlySpan<CutMove> moves = step.MovesOf(front);
        if (step.IsRisk)
        {
            // Moves that cannot fall short are left out, so a struck front may have some that the clear one lacks.
            ThreatRow struck = next[moves[0].To];
            ThreatRow clear = next[moves[1].To];
            return new ThreatRow
            {
                Lowest = Math.Min(struck.Lowest, clear.Lowest),
                Top = Math.Max(struck.Top, clear.Top),
            };
        }

        var row = new ThreatRow { Lowest = Never, Top = Never };
        foreach (CutMove move in moves)
        {
            row.Lowest = Math.Min(
                row.Lowest,
                next[move.To].Lowest + move.Fixed + (move.Crosses ? step.Variable.Lowest : 0)
            );
            row.Top = Math.Min(row.Top, next[move.To].Top + move.Fixed + (move.Crosses ? step.Variable.Top : 0));
        }

        return row;
    }

    // Returns the number of cells.
    [MethodImpl(Hot.Optimised)]
    private int LayOut(int layer)
    {
        long[] mostNeeds = _automaton.MostNeeds(layer);
        long binLessOne = (1L << _binShift) - 1;
        int cells = 1;
        for (int front = 0; front < mostNeeds.Length; front++)
        {
            ref ThreatRow row = ref _rows[layer][front];
            row.Anchor =
                row.Top <= mostNeeds[front] ? row.Top : mostNeeds[front] + ((row.Top - mostNeeds[front]) & binLessOne);
            row.Start = cells;
            row.Length =
                mostNeeds[front] <= row.Lowest ? 0 : (int)((row.Anchor - row.Lowest + binLessOne) >> _binShift);
            cells = checked(cells + row.Length);
        }

        return cells;
    }

    private ThreatLayer[] Fill(double[][] probabilities, Loss loss)
    {
        int[] sizes = [.. Enumerable.Range(0, _rows.Length).Select(LayOut)];
        _budget.CheckMemory(
            (sizeof(ushort) * sizes.Sum(size => (double)size)) + (2.0 * sizeof(double) * sizes.Max()),
            "The guided sweep's tables"
        );
        double[] threats = new double[sizes.Max()];
        double[] later = new double[sizes.Max()];
        var layers = new ThreatLayer[_rows.Length];
        layers[_rows.Length - 1] = new ThreatLayer(_rows[_rows.Length - 1], [0], _binShift);
        for (int layer = _rows.Length - 2; layer >= 0; layer--)
        {
            ushort[] cells = new ushort[sizes[layer]];
            for (int front = 0; front < _rows[layer].Length; front++)
            {
                ThreatRow row = _rows[layer][front];
                _budget.Tick("Rating cuts", 1 + (row.Length >> 6));
                Sum(layer, front, probabilities[layer], later, threats);
                Store(threats.AsSpan(row.Start, row.Length), cells.AsSpan(row.Start, row.Length), loss);
            }

            layers[layer] = new ThreatLayer(_rows[layer], cells, _binShift);
            (threats, later) = (later, threats);
        }

        return layers;
    }

    [MethodImpl(Hot.Optimised)]
    private void Sum(int layer, int front, double[] probabilities, double[] later, double[] threats)
    {
        CutStep step = _automaton.Steps[layer];
        ThreatRow row = _rows[layer][front];
        if (row.Length == 0)
        {
            return;
        }

        threats.AsSpan(row.Start, row.Length).Clear();
        ReadOnlySpan<CutMove> moves = step.MovesOf(front);
        long[] values = step.Variable.Values;
        for (int i = 0; i < moves.Length; i++)
        {
            CutMove move = moves[i];
            ThreatRow next = _rows[layer + 1][move.To];
            bool canFallShort = next.Top < step.MostNeeds[move.To];
            long offset = next.Anchor - row.Anchor + move.Fixed;
            if (!move.Crosses)
            {
                AddShifted(
                    row,
                    next,
                    offset >> _binShift,
                    step.IsRisk ? probabilities[i] : 1,
                    canFallShort,
                    later,
                    threats
                );
                continue;
            }

            // Values that fall into one bin share a pass.
            double weight = 0;
            for (int value = 0; value < values.Length; value++)
            {
                long shift = (offset + values[value]) >> _binShift;
                weight += probabilities[value];
                if (value == values.Length - 1 || (offset + values[value + 1]) >> _binShift != shift)
                {
                    AddShifted(row, next, shift, weight, canFallShort, later, threats);
                    weight = 0;
                }
            }
        }
    }

    // Adds weight times the next row's cell b + shift to each cell b.
    [MethodImpl(Hot.Optimised)]
    private static void AddShifted(
        in ThreatRow row,
        in ThreatRow next,
        long shift,
        double weight,
        bool canFallShort,
        double[] later,
        double[] threats
    )
    {
        int first = (int)Math.Min(Math.Max(-shift, 0), row.Length);
        int end = (int)Math.Min(Math.Max(next.Length - shift, first), row.Length);

        // Before its first cell a cut falls short, unless only the rounding of a need has led there.
        double atMostNeed = next.Length == 0 ? 0 : later[next.Start];
        double above = weight * (canFallShort ? 1 : atMostNeed);
        for (int cell = row.Start; cell < row.Start + first; cell++)
        {
            threats[cell] += above;
        }

        int to = row.Start + first;
        int from = (int)(next.Start + first + shift);
        for (; to + Vector<double>.Count <= row.Start + end; to += Vector<double>.Count, from += Vector<double>.Count)
        {
            (new Vector<double>(threats, to) + (new Vector<double>(later, from) * weight)).CopyTo(threats, to);
        }

        for (; to < row.Start + end; to++, from++)
        {
            threats[to] += later[from] * weight;
        }
    }

    // The mean shortfall of a cut is the sum of its probabilities of failing at each need up to its own.
    [MethodImpl(Hot.Optimised)]
    private void Store(Span<double> threats, Span<ushort> cells, Loss loss)
    {
        double bin = 1L << _binShift;
        double shortfall = 0;
        for (int cell = threats.Length - 1; cell >= 0; cell--)
        {
            double threat = threats[cell] > 1 ? 1 : threats[cell];
            threat = threat < LeastThreat ? LeastThreat : threat;
            threats[cell] = threat;
            shortfall += bin * threat;
            cells[cell] = ThreatLayer.RoundUp(loss == Loss.Failure ? threat : shortfall);
        }
    }
}
