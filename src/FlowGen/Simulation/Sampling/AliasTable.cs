using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Simulation;

/// <summary>
/// Walker's alias method for several distributions in one array: a draw is one multiplication, and no branch.
/// </summary>
internal sealed class AliasTable
{
    // The other 14 bits hold the number of states.
    private const int FractionBits = 50;
    private const ulong FractionMask = (1UL << FractionBits) - 1;

    private readonly Column[] _columns;
    private readonly int[] _offsets;

    public AliasTable(IEnumerable<IReadOnlyList<double>> distributions)
    {
        List<Column> columns = [];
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
        Column[] columns = _columns;
        ReadOnlySpan<int> ends = _offsets.AsSpan(1, values.Length);
        int start = 0;
        for (int i = 0; i < values.Length; i++)
        {
            int end = ends[i];
            values[i] = Draw(columns, start, end, local.Next());
            start = end;
        }

        random = local;
    }

    // The high part of the product picks the column, and the low part decides between it and its alias.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Draw(Column[] columns, int start, int end, ulong bits)
    {
        ulong scaled = (bits >> (64 - FractionBits)) * (ulong)(end - start);
        int own = (int)(scaled >> FractionBits);
        Column column = columns[start + own];
        int allOnesIfOwn = (int)(((long)(scaled & FractionMask) - column.Threshold) >> 63);
        return column.Alias + ((own - column.Alias) & allOnesIfOwn);
    }

    // Each column that is lower than the average is filled up from one that is higher.
    private static Column[] Build(IReadOnlyList<double> weights)
    {
        double total = weights.Sum();
        double[] heights = [.. weights.Select(weight => weight * weights.Count / total)];
        Column[] columns = [.. heights.Select((_, own) => new Column(Threshold: 0, Alias: own))];
        var low = new Stack<int>(Enumerable.Range(0, heights.Length).Where(own => heights[own] < 1));
        var high = new Stack<int>(Enumerable.Range(0, heights.Length).Where(own => heights[own] >= 1));
        while (high.TryPeek(out int donor) && low.TryPop(out int own))
        {
            columns[own] = new Column((long)Math.ScaleB(heights[own], FractionBits), donor);
            heights[donor] -= 1 - heights[own];
            if (heights[donor] < 1)
            {
                low.Push(high.Pop());
            }
        }

        return columns;
    }

    /// <summary>A fraction below the threshold gives the column's own state, and any other its alias.</summary>
    private readonly record struct Column(long Threshold, int Alias);
}
