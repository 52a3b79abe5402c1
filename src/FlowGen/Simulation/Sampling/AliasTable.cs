using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Simulation;

/// <summary>Walker's alias method for several distributions in one array: a draw is one multiplication, and no branch.</summary>
internal sealed class AliasTable
{
    // The other 14 bits hold the number of states.
    private const int FractionBits = 50;

    private readonly (long Threshold, int Alias)[] _columns;
    private readonly int[] _offsets;

    public AliasTable(IEnumerable<IReadOnlyList<double>> distributions)
    {
        List<(long, int)> columns = [];
        List<int> offsets = [0];
        foreach (IReadOnlyList<double> weights in distributions)
        {
            columns.AddRange(Build(weights));
            offsets.Add(columns.Count);
        }

        _columns = [.. columns];
        _offsets = [.. offsets];
    }

    public int Draw(int distribution, ref Xoshiro random) =>
        Draw(_columns, _offsets[distribution], _offsets[distribution + 1], random.Next());

    /// <summary>Draws from each distribution in turn.</summary>
    [MethodImpl(Hot.Optimised)]
    public void DrawAll(Span<int> values, ref Xoshiro random)
    {
        // Copies that can stay in registers.
        Xoshiro local = random;
        (long, int)[] columns = _columns;
        ReadOnlySpan<int> ends = _offsets.AsSpan(1, values.Length);
        for (int i = 0, start = 0; i < values.Length; start = ends[i++])
        {
            values[i] = Draw(columns, start, ends[i], local.Next());
        }

        random = local;
    }

    // The high part of the product picks the column, and the low part decides between it and its alias.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Draw((long, int)[] columns, int start, int end, ulong bits)
    {
        ulong count = (ulong)(end - start);
        ulong scaled = (bits >> (64 - FractionBits)) * count;
        int column = (int)(scaled >> FractionBits);
        (long threshold, int alias) = columns[start + column];
        return alias + ((column - alias) & (int)(((long)(scaled & ((1UL << FractionBits) - 1)) - threshold) >> 63));
    }

    private static (long, int)[] Build(IReadOnlyList<double> weights)
    {
        double total = weights.Sum();
        double[] heights = [.. weights.Select(weight => weight * weights.Count / total)];
        (long, int)[] columns = [.. heights.Select((_, column) => (0L, column))];
        var low = new Stack<int>(Enumerable.Range(0, heights.Length).Where(column => heights[column] < 1));
        var high = new Stack<int>(Enumerable.Range(0, heights.Length).Where(column => heights[column] >= 1));
        while (high.TryPeek(out int donor) && low.TryPop(out int column))
        {
            columns[column] = ((long)Math.ScaleB(heights[column], FractionBits), donor);
            if ((heights[donor] -= 1 - heights[column]) < 1)
            {
                low.Push(high.Pop());
            }
        }

        return columns;
    }
}
