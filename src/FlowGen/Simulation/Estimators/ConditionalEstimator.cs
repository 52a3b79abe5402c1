using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>
/// Monte Carlo conditional on the sum S of the states (Næss). The sums that decide the outcome are counted exactly. The others
/// are cut into slices of equal probability that the runs take in turn, and the states are drawn given the sum.
/// </summary>
internal sealed class ConditionalEstimator : ReliabilityEstimator
{
    private const int Slices = 32;

    // _suffix[i][s] is the probability that the components from i on sum to s.
    private readonly double[][] _suffix;
    private readonly Undecided[] _undecided;

    public ConditionalEstimator(Network network, long[] demands, Budget budget)
        : base(network, demands, budget, Slices * (demands.Length + 1))
    {
        int count = network.Components.Length;
        budget.CheckMemory(
            sizeof(double) / 2.0 * count * network.Probabilities.Length,
            "The distributions of the sums"
        );
        _suffix = new double[count + 1][];
        _suffix[count] = [1];
        for (int i = count - 1; i >= 0; i--)
        {
            Component component = network.Components[i];
            budget.Options.CancellationToken.ThrowIfCancellationRequested();
            _suffix[i] = new double[_suffix[i + 1].Length + component.TopState];
            for (int state = 0; state <= component.TopState; state++)
            {
                for (int sum = 0; sum < _suffix[i + 1].Length; sum++)
                {
                    _suffix[i][sum + state] += component.Probabilities[state] * _suffix[i + 1][sum];
                }
            }
        }

        var decided = new DecidedSums(network);
        _undecided = [.. demands.Select(demand => Split(decided, demand))];
    }

    protected override Trial CreateTrial()
    {
        StructureFunction flow = CreateFlowFunction();
        int[] states = new int[Network.Components.Length];

        // Starting at a random slice keeps the mean unbiased after any number of runs.
        int shift = new Xoshiro(Budget.Options.Seed, -1).Below(Slices);
        return (run, ref random, tally) =>
        {
            int slice = (int)((run + shift) % Slices);
            tally[slice]++;
            for (int i = 0; i < _undecided.Length; i++)
            {
                if (_undecided[i].Mass > 0)
                {
                    DrawStates(_undecided[i].SumAt((slice + random.Uniform()) / Slices), states, ref random);
                    tally[((i + 1) * Slices) + slice] += flow(states) < Demands[i] ? 1 : 0;
                }
            }

            return true;
        };
    }

    protected override IEnumerable<(double, Estimate)> Read() =>
        _undecided.Select(
            (part, i) =>
            {
                (double Runs, double Failures)[] slices =
                [
                    .. Enumerable.Range(0, Slices).Select(slice => (Tally[slice], Tally[((i + 1) * Slices) + slice])),
                ];
                double failures = slices.Sum(slice => slice.Failures);
                double within = slices.Sum(slice => slice.Failures * (slice.Runs - slice.Failures) / (slice.Runs - 1));
                var range = new Interval(Math.Min(1, part.Failing), Math.Min(1, part.Failing + part.Mass));
                return (
                    Math.Min(1, part.Working + (part.Mass * (Runs - failures) / Runs)),
                    slices.All(slice => slice.Runs > 1)
                        ? Estimate
                            .FromVariance(failures / Runs, within / Runs / Runs, Runs, new Interval(0, 1))
                            .Within(range)
                        : Estimate.FromCount(failures, Runs, range)
                );
            }
        );

    private Undecided Split(DecidedSums decided, long demand)
    {
        double[] sums = _suffix[0];
        int first = (int)Math.Min(decided.LeastWorking(demand), sums.Length);
        int end =
            RangeOf(demand).High == 0 ? first : (int)Math.Clamp(decided.MostFailing(demand) + 1, first, sums.Length);
        double mass = 0;
        return new Undecided(
            first,
            [.. sums[first..end].Select(probability => mass += probability)],
            sums[..first].Sum(),
            sums[end..].Sum()
        );
    }

    private void DrawStates(int sum, int[] states, ref Xoshiro random)
    {
        for (int i = 0; i < states.Length; i++)
        {
            ReadOnlySpan<double> probabilities = Network.Components[i].Probabilities.AsSpan();
            double[] rest = _suffix[i + 1];
            double left = random.Uniform() * _suffix[i][sum];
            int lowest = Math.Max(0, sum - rest.Length + 1);
            int chosen = lowest;
            for (int state = Math.Min(sum, probabilities.Length - 1); state >= lowest && left >= 0; state--)
            {
                double weight = probabilities[state] * rest[sum - state];
                chosen = weight > 0 ? state : chosen;
                left = left - weight;
            }

            sum -= states[i] = chosen;
        }
    }

    /// <summary>The sums from <paramref name="First"/> on that decide nothing, and the probability of those below and above them.</summary>
    private sealed record Undecided(int First, double[] Cumulative, double Failing, double Working)
    {
        public double Mass => Cumulative.Length == 0 ? 0 : Cumulative[^1];

        public int SumAt(double quantile) =>
            First + (Array.BinarySearch(Cumulative, quantile * Mass) is var found && found < 0 ? ~found : found);
    }
}
