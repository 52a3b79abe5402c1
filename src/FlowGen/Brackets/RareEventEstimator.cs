using FlowGen.Execution;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Brackets;

/// <summary>
/// Counts the boxes that a decomposition decided exactly, and samples only the others: a box by its probability, and then the
/// states within it. That is unbiased. Once the likeliest failures are among the decided boxes, what is left is rarer than
/// they are, so the relative error falls as failures become rare.
/// </summary>
/// <remarks>The demands without a tree share one crude sample.</remarks>
internal sealed class RareEventEstimator(Network network, long[] demands, BoxTree?[] trees, Budget budget)
    : ReliabilityEstimator(network, demands, budget, demands.Length)
{
    private const int LeastRuns = 20_000;

    private readonly AliasTable _table = new(network.Distributions);
    private readonly Remainder?[] _remainders = [.. trees.Select(tree => tree is null ? null : new Remainder(tree))];

    protected override Trial CreateTrial()
    {
        FlowSolver solver = FlowSolver.For(Network);
        int[] states = new int[Network.Components.Length];
        int[] upper = new int[states.Length];
        long highestCrude = Demands.Where((_, i) => _remainders[i] is null).DefaultIfEmpty().Max();
        return (_, ref random, tally) =>
        {
            long crude = 0;
            if (highestCrude > 0)
            {
                _table.DrawAll(states, ref random);
                crude = solver.Solve(states, highestCrude);
            }

            for (int i = 0; i < _remainders.Length; i++)
            {
                long flow =
                    _remainders[i] is not Remainder remainder ? crude
                    : remainder.Draw(states, upper, ref random) ? solver.Solve(states, Math.Max(0, Demands[i]))
                    : Demands[i];
                tally[i] += flow < Demands[i] ? 1 : 0;
            }

            return true;
        };
    }

    // The bounds alone may already be narrow enough, but an error from a handful of failures would not be trustworthy.
    protected override bool Review(double? relativeError) => base.Review(relativeError) && Runs >= LeastRuns;

    protected override IEnumerable<(double, Estimate)> Read() =>
        _remainders.Select(
            (remainder, i) =>
            {
                Split split = remainder?.Split ?? Split.Unknown;
                return (
                    Math.Min(1, split.Working + (split.Undecided * (Runs - Tally[i]) / Runs)),
                    Estimate.FromCount(
                        Tally[i],
                        Runs,
                        new Interval(Math.Min(1, split.Failing), Math.Min(1, split.Failing + split.Undecided))
                    )
                );
            }
        );

    private sealed class Remainder
    {
        private readonly BoxTree _tree;
        private readonly int[] _boxes;
        private readonly double[] _cumulative;

        public Remainder(BoxTree tree)
        {
            double total = 0;
            _tree = tree;
            Split = tree.Split;
            _boxes = [.. tree.Undecided.Select(box => box.Box)];
            _cumulative = [.. tree.Undecided.Select(box => total += box.Mass)];
        }

        public Split Split { get; }

        /// <summary>Draws undecided states; false if there are none.</summary>
        public bool Draw(int[] states, int[] upper, ref Xoshiro random)
        {
            if (_boxes.Length == 0)
            {
                return false;
            }

            int found = Array.BinarySearch(_cumulative, random.Uniform() * _cumulative[^1]);
            _tree.Corners(_boxes[found < 0 ? ~found : found], states, upper);
            for (int i = 0; i < states.Length; i++)
            {
                int state = upper[i];
                double[] distribution = _tree.Mass.Distributions[i];
                for (
                    double left = state == states[i] ? 0 : random.Uniform() * _tree.Mass.Between(i, states[i], state);
                    state > states[i] && left >= distribution[state];
                    state--
                )
                {
                    left -= distribution[state];
                }

                states[i] = state;
            }

            return true;
        }
    }
}
