using System.Runtime.CompilerServices;

namespace FlowGen.Simulation;

/// <summary>Walker's alias method for several distributions in one array: a draw is one multiplication, and no branch.</summary>
internal sealed class AliasTable
{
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

        (_columns, _offsets) = ([.. columns], [.. offsets]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(int distribution, ref Xoshiro random)
    {
        int offset = _offsets[distribution], column = (int)Math.BigMul(random.Next(), (ulong)(_offsets[distribution + 1] - offset), out ulong fraction);
        (long threshold, int alias) = _columns[offset + column];
        return alias + ((column - alias) & (int)(((long)(fraction >> 2) - threshold) >> 63));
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
            columns[column] = ((long)Math.ScaleB(heights[column], 62), donor);
            if ((heights[donor] -= 1 - heights[column]) < 1)
            {
                low.Push(high.Pop());
            }
        }

        return columns;
    }
}
