using FlowGen.Execution;

namespace FlowGen.Unions;

/// <summary>The orderings of Bai's sections 5.2 and 5.4. Ties keep the given order.</summary>
/// <remarks>
/// They work on logically equivalent vectors, which replace each state by its rank among the positive states that any
/// vector has there. If a component is at 0, 2 or 5 in the vectors, then its ranks are 0, 1 and 2.
/// </remarks>
internal sealed class Orderings
{
    private const string Stage = "Ordering vectors";

    private readonly Budget _budget;
    private readonly int[][] _ranks;
    private readonly int[] _topRanks;
    private readonly int _highestRank;

    private Orderings(UnionProblem problem, Budget budget)
    {
        _budget = budget;
        int[][] rankOf = RankStates(problem, budget);
        _topRanks = Array.ConvertAll(rankOf, ranks => ranks.Max());
        _highestRank = _topRanks.Max();
        _ranks = new int[problem.Count][];
        for (int index = 0; index < problem.Count; index++)
        {
            budget.Tick(Stage, problem.Width);
            Span<ushort> states = UnionProblem.States(problem.Row(index));
            _ranks[index] = new int[problem.Width];
            for (int i = 0; i < problem.Width; i++)
            {
                _ranks[index][i] = rankOf[i][states[i]];
            }
        }
    }

    public static int[] Sort(UnionProblem problem, VectorOrdering ordering, Budget budget)
    {
        int[] indices = [.. Enumerable.Range(0, problem.Count)];
        if (ordering == VectorOrdering.None)
        {
            return indices;
        }

        var measures = new Orderings(problem, budget);
        Comparer<int[]> lexicographic = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        return ordering switch
        {
            VectorOrdering.O1 or VectorOrdering.O5 => [.. indices.OrderBy(measures.Lengths, lexicographic)],
            VectorOrdering.O2 => [.. indices.OrderBy(measures.RankSum)],
            VectorOrdering.O3 => [.. indices.OrderBy(measures.Score)],
            VectorOrdering.O4 => measures.ByDifference([.. indices.OrderBy(measures.RankSum)]),
            _ => throw new ArgumentOutOfRangeException(nameof(ordering)),
        };
    }

    // For each component, the rank of each state that occurs.
    private static int[][] RankStates(UnionProblem problem, Budget budget)
    {
        int[][] rankOf = Array.ConvertAll(problem.Mass.Distributions, distribution => new int[distribution.Length]);
        for (int index = 0; index < problem.Count; index++)
        {
            budget.Tick(Stage, problem.Width);
            Span<ushort> states = UnionProblem.States(problem.Row(index));
            for (int i = 0; i < problem.Width; i++)
            {
                rankOf[i][states[i]] = 1;
            }
        }

        foreach (int[] ranks in rankOf)
        {
            ranks[0] = 0;
            for (int state = 1; state < ranks.Length; state++)
            {
                ranks[state] += ranks[state - 1];
            }
        }

        return rankOf;
    }

    // The k-th length counts the components that are at their k-th highest state.
    private int[] Lengths(int index)
    {
        int[] ranks = _ranks[index];
        _budget.Tick(Stage, ranks.Length + _highestRank);
        int[] lengths = new int[_highestRank];
        for (int i = 0; i < ranks.Length; i++)
        {
            if (ranks[i] > 0)
            {
                lengths[_topRanks[i] - ranks[i]]++;
            }
        }

        return lengths;
    }

    private int RankSum(int index)
    {
        _budget.Tick(Stage, _topRanks.Length);
        return _ranks[index].Sum();
    }

    private double Score(int index) => Lengths(index).Select((length, k) => Math.ScaleB(length, -k)).Sum();

    // Fills the order from the back, each time with the vector that most exceeds those placed, relative to their
    // lengths.
    private int[] ByDifference(List<int> waiting)
    {
        int[] order = new int[waiting.Count];
        double[] difference = new double[waiting.Count];
        int next = waiting.Count - 1;
        while (waiting.Count > 0)
        {
            int placed = waiting[next];
            order[waiting.Count - 1] = placed;
            waiting.RemoveAt(next);
            _budget.Tick(Stage, (long)waiting.Count * _topRanks.Length);

            double length = Math.Max(1, RankSum(placed));
            next = 0;
            for (int at = 0; at < waiting.Count; at++)
            {
                difference[waiting[at]] += Excess(_ranks[waiting[at]], _ranks[placed]) / length;
                next = difference[waiting[at]] >= difference[waiting[next]] ? at : next;
            }
        }

        return order;
    }

    private static int Excess(int[] ranks, int[] over)
    {
        int excess = 0;
        for (int i = 0; i < over.Length; i++)
        {
            excess += Math.Max(0, ranks[i] - over[i]);
        }

        return excess;
    }
}
