using System.Numerics;
using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Unions;

/// <summary>
/// RSDP (Bai, section 5.2.2). The i-th term is P(x ≥ zᵢ) minus the union of the vectors max(zⱼ, zᵢ) for j &lt; i, which
/// is evaluated the same way after dropping each vector that lies above another.
/// </summary>
internal sealed class RecursiveDisjointProducts(UnionProblem problem, Budget budget)
{
    // Past this many rows, keeping them minimal is slow enough to need its own look at the clock.
    private const int LongList = 256;

    // The rows of each depth of the recursion.
    private readonly List<Vector<ushort>[]> _lists = [];
    private long _terms;

    public UnionResult Solve(int[] order)
    {
        int count = 0;
        Span<Vector<ushort>> rows = List(0, order.Length);
        foreach (int index in order)
        {
            budget.Tick(DisjointProducts.Stage, (1L + count) * problem.Registers);
            problem.Row(index).CopyTo(Row(rows, count));
            count = KeepMinimal(rows, count);
        }

        return problem.Result(Union(0, count), _terms);
    }

    [MethodImpl(Hot.Optimised)]
    private DoubleDouble Union(int depth, int count)
    {
        budget.CheckStack();
        Span<Vector<ushort>> rows = _lists[depth];
        Span<Vector<ushort>> inner = List(depth + 1, count);
        DoubleDouble sum = default;
        for (int i = 0; i < count; i++)
        {
            budget.Tick(DisjointProducts.Stage, (1L + i) * problem.Registers);
            int kept = 0;
            for (int j = 0; j < i; j++)
            {
                UnionProblem.Max(Row(rows, j), Row(rows, i), Row(inner, kept));
                kept = KeepMinimal(inner, kept);
                if (kept > LongList)
                {
                    budget.Tick(DisjointProducts.Stage, kept);
                }
            }

            _terms++;
            DoubleDouble whole = problem.AtLeast(Row(rows, i));
            sum += i == 0 ? whole : whole - Union(depth + 1, kept);
        }

        return sum;
    }

    // Adds the row after the first count rows to them, so that none lies above another. Returns the new count.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int KeepMinimal(Span<Vector<ushort>> rows, int count)
    {
        Span<Vector<ushort>> added = Row(rows, count);
        int kept = 0;
        for (int i = 0; i < count; i++)
        {
            // The rows are minimal, so if one lies below the new row then none has been dropped for lying above it.
            Span<Vector<ushort>> row = Row(rows, i);
            if (UnionProblem.IsAtMost(row, added))
            {
                return count;
            }

            if (UnionProblem.IsAtMost(added, row))
            {
                continue;
            }

            if (kept != i)
            {
                row.CopyTo(Row(rows, kept));
            }

            kept++;
        }

        if (kept != count)
        {
            added.CopyTo(Row(rows, kept));
        }

        return kept + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<ushort>> Row(Span<Vector<ushort>> rows, int index) =>
        rows.Slice(index * problem.Registers, problem.Registers);

    private Vector<ushort>[] List(int depth, int count)
    {
        if (depth == _lists.Count)
        {
            _lists.Add([]);
        }

        if (_lists[depth].Length < count * problem.Registers)
        {
            _lists[depth] = new Vector<ushort>[count * problem.Registers];
        }

        return _lists[depth];
    }
}
