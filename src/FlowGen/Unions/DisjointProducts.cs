using System.Numerics;
using FlowGen.Execution;

namespace FlowGen.Unions;

/// <summary>
/// The sum of disjoint products. Each vector's event is made disjoint from those of the earlier vectors, one at a time,
/// by splitting it into boxes in which some component falls short of the earlier vector.
/// </summary>
internal sealed class DisjointProducts(UnionProblem problem, Budget budget)
{
    public const string Stage = "Summing disjoint products";

    private readonly Vector<ushort>[] _lower = new Vector<ushort>[problem.Registers];
    private readonly Vector<ushort>[] _upper = problem.TopRow();
    private readonly Stack<(int Component, ushort State)> _trail = new();
    private CompensatedSum _sum;
    private long _terms;

    public UnionResult Solve()
    {
        for (int index = 0; index < problem.Count; index++)
        {
            budget.Report(Stage, (double)index / problem.Count);
            problem.Row(index).CopyTo(_lower);
            Exclude(0, index, problem.AtLeast(_lower).High);
        }

        // What is left of the whole space is the complement, as a sum of its own.
        double inside = _sum.Value;
        long terms = _terms;
        _sum = default;
        Array.Clear(_lower);
        Exclude(0, problem.Count, 1);
        return problem.Result(inside, _sum.Value, terms);
    }

    // Sums what is left of the box without the events of the vectors from first to just before end.
    private void Exclude(int first, int end, double mass)
    {
        int index = first;
        while (index < end && !UnionProblem.IsAtMost(problem.Row(index), _upper))
        {
            index++;
        }

        budget.Tick(Stage, (1L + ((index - first) >> 4)) * problem.Registers);
        if (index == end)
        {
            _sum.Add(mass);
            _terms++;
            return;
        }

        budget.CheckStack();
        Span<ushort> lower = UnionProblem.States(_lower);
        Span<ushort> upper = UnionProblem.States(_upper);
        Span<ushort> earlier = UnionProblem.States(problem.Row(index));
        int mark = _trail.Count;
        for (int i = 0; i < problem.Width; i++)
        {
            if (earlier[i] > lower[i])
            {
                ushort top = upper[i];
                upper[i] = (ushort)(earlier[i] - 1);
                Exclude(index + 1, end, problem.Mass.SplitOff(ref mass, i, lower[i], earlier[i], top));
                _trail.Push((i, lower[i]));
                lower[i] = earlier[i];
                upper[i] = top;
            }
        }

        while (_trail.Count > mark)
        {
            (int component, ushort state) = _trail.Pop();
            lower[component] = state;
        }
    }
}
