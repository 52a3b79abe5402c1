using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Unions;

/// <summary>
/// Decomposition without vectors (Bai, section 1.2.2). If the top corner of a box carries the demand, the states that
/// support that flow are accepted and the rest splits into smaller boxes. Otherwise the whole box is rejected.
/// </summary>
/// <remarks>Boxes that are less likely than <c>threshold</c> are left undecided.</remarks>
internal sealed class DirectDecomposition(Network network, long demand, Budget budget, double threshold = 0)
{
    private const int Descents = 200;
    private const double BoxLimit = 1e10;

    private readonly FlowSolver _solver = FlowSolver.For(network, budget);
    private readonly StateMass _mass = StateMass.Of(network);
    private readonly int[] _upper = FlowSolver.TopStates(network);

    // The order of splitting. With the risks first, a box in which one is struck has not yet split on its members.
    private readonly int[] _order = RisksFirst(network);
    private readonly List<(int[] Lower, int[] Support)> _frames = [];
    private CompensatedSum _accepted;
    private CompensatedSum _rejected;
    private CompensatedSum _undecided;
    private long _terms;

    /// <summary>After solving: the highest flow that falls short of the demand, or 0.</summary>
    public long LevelBelow { get; private set; }

    /// <summary>After solving: the probability of the boxes that were left.</summary>
    public double Undecided => _undecided.Value;

    public UnionResult Solve()
    {
        Decompose(0, new int[_upper.Length], 1);
        return new UnionResult(Math.Min(1, _accepted.Value), Math.Min(1, _rejected.Value), _terms);
    }

    /// <summary>
    /// Refuses work that could never finish, by Knuth's estimate of a tree's size from a few random descents.
    /// </summary>
    public DirectDecomposition Checked()
    {
        var random = new Random(1);
        double boxes = 0;
        for (int descent = 0; descent < Descents && boxes <= BoxLimit; descent++)
        {
            boxes += EstimateBoxes(random) / Descents;
        }

        return boxes <= BoxLimit
            ? this
            : throw budget.Exceeded(
                Invariant($"The decomposition is estimated to pass the limit of {BoxLimit:N0} sets of states.")
            );
    }

    // One random descent. Each level of the tree is taken to branch as the box that the descent meets there does.
    private double EstimateBoxes(Random random)
    {
        int[] lower = new int[_upper.Length];
        int[] upper = [.. _upper];
        double width = 1;
        double boxes = 0;
        while (boxes <= BoxLimit * Descents && _solver.SolveAbove(lower, upper, Math.Max(0, demand)) >= demand)
        {
            budget.Tick(StateSpaceDecomposition.Stage, lower.Length);
            int[] support = [.. upper];
            _solver.LowerToSupport(support, lower);
            int[] pivots = Array.FindAll(_order, i => support[i] > lower[i]);
            if (pivots.Length == 0)
            {
                break;
            }

            int chosen = random.Next(pivots.Length);
            foreach (int earlier in pivots.AsSpan(0, chosen))
            {
                lower[earlier] = support[earlier];
            }

            upper[pivots[chosen]] = support[pivots[chosen]] - 1;
            width *= pivots.Length;
            boxes += width;
        }

        return boxes;
    }

    private static int[] RisksFirst(Network network)
    {
        ILookup<bool, int> isRisk = network.Components.ToLookup(c => c.Kind == ComponentKind.Risk, c => c.Index);
        return [.. isRisk[true], .. isRisk[false]];
    }

    private void Decompose(int depth, int[] floor, double mass)
    {
        if (mass < threshold)
        {
            _undecided.Add(mass);
            return;
        }

        budget.Tick(StateSpaceDecomposition.Stage, floor.Length);
        long flow = _solver.SolveAbove(floor, _upper, Math.Max(0, demand));
        if (flow < demand)
        {
            _rejected.Add(mass);
            LevelBelow = Math.Max(LevelBelow, flow);
            return;
        }

        if (depth == _frames.Count)
        {
            budget.CheckStack();
            _frames.Add((new int[floor.Length], new int[floor.Length]));
        }

        (int[] lower, int[] support) = _frames[depth];
        floor.CopyTo(lower, 0);
        _upper.CopyTo(support, 0);
        _solver.LowerToSupport(support, lower);
        foreach (int i in _order)
        {
            if (support[i] > lower[i])
            {
                int top = _upper[i];
                _upper[i] = support[i] - 1;
                double part = _mass.SplitOff(ref mass, i, lower[i], support[i], top);
                Decompose(depth + 1, lower, part);
                lower[i] = support[i];
                _upper[i] = top;
            }
        }

        _accepted.Add(mass);
        _terms++;
    }
}
