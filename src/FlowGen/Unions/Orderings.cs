using FlowGen.Execution;

namespace FlowGen.Unions;

/// <summary>The orderings of Bai's sections 5.2 and 5.4. Ties keep the given order.</summary>
internal static class Orderings
{
    public static int[] Sort(UnionProblem problem, VectorOrdering ordering, Budget budget)
    {
        // A logically equivalent vector replaces each state by its rank among the positive states that any vector has there.
        int[] indices = [.. Enumerable.Range(0, problem.Count)];
        ushort[][] used =
        [
            .. Enumerable
                .Range(0, problem.Width)
                .Select(i =>
                    indices
                        .Select(index => UnionProblem.States(problem.Row(index))[i])
                        .Append((ushort)0)
                        .Distinct()
                        .Order()
                        .ToArray()
                ),
        ];
        int[][] ranks =
        [
            .. indices.Select(index =>
                used.Select((states, i) => Array.BinarySearch(states, UnionProblem.States(problem.Row(index))[i]))
                    .ToArray()
            ),
        ];

        // The k-th length counts the components that are at their k-th highest state.
        int depth = used.Max(states => states.Length) - 1;
        int[] Lengths(int index)
        {
            int[] lengths = new int[depth];
            foreach (int i in Enumerable.Range(0, problem.Width).Where(i => ranks[index][i] > 0))
            {
                lengths[used[i].Length - 1 - ranks[index][i]]++;
            }

            return lengths;
        }

        return ordering switch
        {
            VectorOrdering.None => indices,
            VectorOrdering.O1 or VectorOrdering.O5 =>
            [
                .. indices.OrderBy(Lengths, Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b))),
            ],
            VectorOrdering.O2 => [.. indices.OrderBy(index => ranks[index].Sum())],
            VectorOrdering.O3 =>
            [
                .. indices.OrderBy(index => Lengths(index).Select((length, k) => Math.ScaleB(length, -k)).Sum()),
            ],
            VectorOrdering.O4 => ByDifference([.. indices.OrderBy(index => ranks[index].Sum())], ranks, budget),
            _ => throw new ArgumentOutOfRangeException(nameof(ordering)),
        };
    }

    // Fills the order from the back, each time with the vector that most exceeds those placed, relative to their lengths.
    private static int[] ByDifference(List<int> waiting, int[][] ranks, Budget budget)
    {
        int[] order = new int[waiting.Count];
        double[] difference = new double[waiting.Count];
        for (int next = waiting.Count - 1; waiting.Count > 0; )
        {
            budget.Tick("Ordering vectors", waiting.Count);
            int[] placed = ranks[order[waiting.Count - 1] = waiting[next]];
            double length = Math.Max(1, placed.Sum());
            waiting.RemoveAt(next);
            next = 0;
            for (int at = 0; at < waiting.Count; at++)
            {
                int excess = 0;
                for (int i = 0; i < placed.Length; i++)
                {
                    excess += Math.Max(0, ranks[waiting[at]][i] - placed[i]);
                }

                next = (difference[waiting[at]] += excess / length) >= difference[waiting[next]] ? at : next;
            }
        }

        return order;
    }
}
