using FlowGen.Execution;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Brackets;

/// <summary>
/// Counts the boxes that a decomposition decided exactly, and samples only the others: a box by its probability, and
/// then the states within it. That is unbiased. Once the likeliest failures are among the decided boxes, what is left
/// is rarer than they are, so the relative error falls as failures become rare.
/// </summary>
/// <remarks>The demands without a tree share one crude sample. The tally has each demand's failures.</remarks>
internal sealed class RareEventEstimator(Network network, long[] demands, BoxTree?[] trees, Budget budget)
    : ReliabilityEstimator(network, demands, budget, demands.Length)
{
    // The bounds alone may already be narrow enough, but an error from a handful of failures would not be trustworthy.
    private const int LeastRuns = 20_000;

    private readonly Remainder?[] _remainders = [.. trees.Select(tree => tree is null ? null : new Remainder(tree))];
    private readonly FlowSampler? _crude = trees.Contains(null) ? new FlowSampler(network) : null;

    protected override Trial CreateTrial()
    {
        long[] crudeDemands = [.. Demands.Where((demand, i) => _remainders[i] is null && demand > 0)];
        FlowDraw? drawFlow = crudeDemands is [] ? null : _crude!.Create(crudeDemands[0], crudeDemands[^1], RunBudget);
        FlowSolver solver = FlowSolver.For(Network, RunBudget);
        int[] states = new int[Network.Components.Length];
        int[] upper = new int[states.Length];
        bool[] fails = new bool[Demands.Length];
        return (_, ref random, tally) =>
        {
            long crudeFlow = drawFlow is null ? 0 : drawFlow(ref random);
            for (int i = 0; i < fails.Length; i++)
            {
                long demand = Math.Max(0, Demands[i]);
                fails[i] = _remainders[i] is Remainder remainder
                    ? remainder.TryDraw(states, upper, ref random) && solver.Solve(states, demand) < demand
                    : crudeFlow < demand;
            }

            for (int i = 0; i < fails.Length; i++)
            {
                tally[i] += fails[i] ? 1 : 0;
            }
        };
    }

    protected override bool Review(double? relativeError) => base.Review(relativeError) && Runs >= LeastRuns;

    protected override IEnumerable<Reading> Read() =>
        _remainders.Select((remainder, i) => Combine(remainder?.Split ?? Split.Unknown, Tally[i]));

    private Reading Combine(Split split, double failures)
    {
        double reliability = Math.Min(1, split.Working + (split.Undecided * (Runs - failures) / Runs));
        var range = new Interval(Math.Min(1, split.Failing), Math.Min(1, split.Failing + split.Undecided));
        return new Reading(reliability, Estimate.FromCount(failures, Runs, range));
    }

    /// <summary>The boxes that a tree has left undecided.</summary>
    private sealed class Remainder
    {
        private readonly BoxTree _tree;
        private readonly int[] _boxes;
        private readonly double[] _cumulative;

        public Remainder(BoxTree tree)
        {
            _tree = tree;
            Split = tree.Split;
            _boxes = [.. tree.Undecided.Select(box => box.Box)];
            _cumulative = [.. tree.Undecided.Select(box => box.Mass)];
            for (int i = 1; i < _cumulative.Length; i++)
            {
                _cumulative[i] += _cumulative[i - 1];
            }
        }

        public Split Split { get; }

        /// <summary>Draws undecided states; false if there are none.</summary>
        public bool TryDraw(int[] states, int[] upper, ref Xoshiro random)
        {
            if (_boxes.Length == 0)
            {
                return false;
            }

            int found = Array.BinarySearch(_cumulative, random.Uniform() * _cumulative[^1]);
            _tree.Corners(_boxes[found < 0 ? ~found : found], states, upper);
            for (int i = 0; i < states.Length; i++)
            {
                if (states[i] < upper[i])
                {
                    states[i] = DrawState(i, states[i], upper[i], ref random);
                }
            }

            return true;
        }

        private int DrawState(int component, int lowest, int highest, ref Xoshiro random)
        {
            double[] distribution = _tree.Mass.Distributions[component];
            double left = random.Uniform() * _tree.Mass.Between(component, lowest, highest);
            int state = highest;
            while (state > lowest && left >= distribution[state])
            {
                left -= distribution[state];
                state--;
            }

            return state;
        }
    }
}
