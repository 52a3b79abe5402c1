using System.Numerics;
using FlowGen.Execution;

namespace FlowGen.Unions;

/// <summary>The sums S₁, S₂, … of the probabilities of all intersections of 1, 2, … of the events.</summary>
internal static class InclusionExclusion
{
    private const int VectorLimit = 24;
    private const long TermLimit = 1L << VectorLimit;

    /// <summary>The alternating partial sums S₁, S₁ − S₂, …, up to an order.</summary>
    public static DoubleDouble[] PartialSums(UnionProblem problem, int order, Budget budget, out long terms)
    {
        terms = CountTerms(problem.Count, order, budget);
        var sums = new DoubleDouble[order];
        var intersections = new Vector<ushort>[(order + 1) * problem.Registers];

        // Adds each later vector in turn to the intersection of this many.
        void Extend(int size, int first)
        {
            for (int index = first; size < order && index < problem.Count; index++)
            {
                budget.Tick("Summing intersections", problem.Registers);
                Span<Vector<ushort>> next = intersections.AsSpan((size + 1) * problem.Registers, problem.Registers);
                UnionProblem.Max(intersections.AsSpan(size * problem.Registers), problem.Row(index), next);
                sums[size] += problem.AtLeast(next);
                Extend(size + 1, index + 1);
            }
        }

        Extend(0, 0);
        for (int size = 1; size < order; size++)
        {
            sums[size] = size % 2 == 1 ? sums[size - 1] - sums[size] : sums[size - 1] + sums[size];
        }

        return sums;
    }

    public static long CountTerms(int count, int order, Budget budget)
    {
        long terms = 0;
        long subsets = 1;
        for (int size = 1; size <= order; size++)
        {
            subsets = subsets * (count - size + 1) / size;
            terms += subsets;
            if (terms > TermLimit)
            {
                throw budget.Exceeded(
                    Invariant($"Inclusion–exclusion on {count:N0} vectors passes the limit of {TermLimit:N0} terms, ")
                        + Invariant($"which {VectorLimit} vectors reach.")
                );
            }
        }

        return terms;
    }
}
