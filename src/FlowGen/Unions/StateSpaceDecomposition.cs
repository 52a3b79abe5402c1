using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowGen.Execution;

namespace FlowGen.Unions;

/// <summary>
/// State space decomposition (Bai, chapter 6). A box of undecided states loses those below every vector that fits in
/// it, and those above one chosen vector. The rest splits into smaller boxes.
/// </summary>
/// <remarks>
/// Aven looks through all vectors for each box, and Bai only through those that fitted its parent. Bai's rule for the
/// chosen vector minimises Σ max(z, lower) − v and Aven's maximises Σ upper − max(z, lower). Those differ by a
/// constant, so with ties broken alike they choose the same vector.
/// </remarks>
internal sealed class StateSpaceDecomposition(UnionProblem problem, bool inheritVectors, Budget budget)
{
    public const string Stage = "Decomposing";

    // The components whose differences fit in one mask.
    private const int Word = 32;

    private readonly int[] _vectors = [.. Enumerable.Range(0, problem.Count)];
    private readonly Vector<ushort>[] _upper = problem.TopRow();
    private readonly List<Vector<ushort>[]> _frames = [];
    private CompensatedSum _accepted;
    private CompensatedSum _rejected;
    private long _terms;

    public UnionResult Solve()
    {
        Decompose(0, new Vector<ushort>[problem.Registers], problem.Count, 1);
        return problem.Result(_accepted.Value, _rejected.Value, _terms);
    }

    // The first count vectors are those that fit in the box.
    [MethodImpl(Hot.Optimised)]
    private void Decompose(int depth, Span<Vector<ushort>> floor, int count, double mass)
    {
        budget.Tick(Stage, (1L + (count >> 2)) * problem.Registers);
        if (count == 0)
        {
            _rejected.Add(mass);
            return;
        }

        if (depth == _frames.Count)
        {
            budget.CheckStack();
            _frames.Add(new Vector<ushort>[2 * problem.Registers]);
        }

        Span<Vector<ushort>> least = _frames[depth].AsSpan(0, problem.Registers);
        Span<Vector<ushort>> chosen = _frames[depth].AsSpan(problem.Registers);
        Choose(floor, count, least, chosen);
        Span<ushort> old = UnionProblem.States(floor);
        Span<ushort> lower = UnionProblem.States(least);
        Span<ushort> pivot = UnionProblem.States(chosen);
        Span<ushort> upper = UnionProblem.States(_upper);

        // What lies below every vector fails.
        double rejected = 0;
        for (int first = 0; first < old.Length; first += Word)
        {
            for (uint bits = Differences(old, lower, first); bits != 0; bits &= bits - 1)
            {
                int i = first + BitOperations.TrailingZeroCount(bits);
                rejected += problem.Mass.SplitOff(ref mass, i, old[i], lower[i], upper[i]);
            }
        }

        _rejected.Add(rejected);

        // What lies above the chosen vector works, and each component that can fall short of it gives a smaller box.
        for (int first = 0; count > 1 && first < lower.Length; first += Word)
        {
            for (uint bits = Differences(lower, pivot, first); bits != 0; bits &= bits - 1)
            {
                int i = first + BitOperations.TrailingZeroCount(bits);
                ushort top = upper[i];
                upper[i] = (ushort)(pivot[i] - 1);
                int fitting = inheritVectors ? KeepBelow(count, i, pivot[i]) : KeepFitting();
                double part = problem.Mass.SplitOff(ref mass, i, lower[i], pivot[i], top);
                Decompose(depth + 1, least, fitting, part);
                lower[i] = pivot[i];
                upper[i] = top;
            }
        }

        _accepted.Add(mass);
        _terms++;
    }

    // A bit for each of the next 32 components whose states differ.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Differences(ReadOnlySpan<ushort> a, ReadOnlySpan<ushort> b, int first)
    {
        uint bits = 0;
        for (int at = first; at < Math.Min(first + Word, a.Length); at += Vector128<ushort>.Count)
        {
            Vector128<ushort> differs = ~Vector128.Equals(Vector128.Create(a[at..]), Vector128.Create(b[at..]));
            bits |= differs.ExtractMostSignificantBits() << (at - first);
        }

        return bits;
    }

    // Finds the least of the vectors in each component, and the vector that exceeds the floor least.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose(Span<Vector<ushort>> floor, int count, Span<Vector<ushort>> least, Span<Vector<ushort>> chosen)
    {
        Vector<ushort>[] rows = problem.Rows;
        long best = long.MaxValue;
        _upper.CopyTo(least);
        foreach (int index in _vectors.AsSpan(0, count))
        {
            Vector<ushort> excess = default;
            for (int r = 0; r < least.Length; r++)
            {
                Vector<ushort> raised = Vector.Max(rows[(index * least.Length) + r], floor[r]);
                least[r] = Vector.Min(least[r], raised);
                excess += raised - floor[r];
            }

            // With the index in the low half, one minimum finds the vector and breaks ties, without a branch.
            best = Math.Min(best, ((long)Vector.Sum(excess) << 32) + index);
        }

        UnionProblem.Max(problem.Row((int)best), floor, chosen);
    }

    // A child differs from its parent in one upper limit. Moving its vectors to the front keeps the parent's together.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int KeepBelow(int count, int component, ushort pivot)
    {
        Span<ushort> states = UnionProblem.States(problem.Rows)[component..];
        Span<int> vectors = _vectors.AsSpan(0, count);
        int kept = 0;
        int stride = problem.Registers * Vector<ushort>.Count;
        for (int at = 0; at < vectors.Length; at++)
        {
            int index = vectors[at];
            vectors[at] = vectors[kept];
            vectors[kept] = index;

            // The sign bit counts the vector if it is below the pivot. A branch here could not be predicted.
            kept += (states[index * stride] - pivot) >>> 31;
        }

        return kept;
    }

    private int KeepFitting()
    {
        budget.Tick(Stage, (1L + (problem.Count >> 3)) * problem.Registers);
        int kept = 0;
        for (int index = 0; index < problem.Count; index++)
        {
            if (UnionProblem.IsAtMost(problem.Row(index), _upper))
            {
                _vectors[kept++] = index;
            }
        }

        return kept;
    }
}
