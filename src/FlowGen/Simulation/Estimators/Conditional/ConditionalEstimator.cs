using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>
/// Monte Carlo conditional on the sum S of the states (Næss). The sums that decide the outcome are counted exactly. The
/// others are cut into slices of equal probability that the runs take in turn, and the states are drawn given the sum.
/// </summary>
/// <remarks>The tally has a row of slices for the runs, and then one for each demand's failures.</remarks>
internal sealed class ConditionalEstimator : ReliabilityEstimator
{
    private const int Slices = 32;

    // The stream of random numbers that no chunk of runs has.
    private const int ShiftStream = -1;

    private readonly SumDistribution _sums;
    private readonly Undecided[] _undecided;

    public ConditionalEstimator(Network network, long[] demands, Budget budget)
        : base(network, demands, budget, Slices * (demands.Length + 1L))
    {
        _sums = new SumDistribution(network, RunBudget);
        budget.CheckMemory((double)sizeof(double) * demands.Length * _sums.Probabilities.Length, "The undecided sums");
        var decided = new DecidedSums(network, FlowRange.Of(network, RunBudget));
        _undecided = [.. demands.Select(demand => Split(decided, demand))];
    }

    protected override Trial CreateTrial()
    {
        StructureFunction flow = CreateFlowFunction();
        var clock = new SolverClock(RunBudget);
        int[] states = new int[Network.Components.Length];
        bool[] fails = new bool[Demands.Length];

        // Starting at a random slice keeps the mean unbiased after any number of runs.
        int shift = new Xoshiro(Budget.Options.Seed, ShiftStream).Below(Slices);
        return (run, ref random, tally) =>
        {
            int slice = (int)((run + shift) % Slices);
            for (int i = 0; i < _undecided.Length; i++)
            {
                if (_undecided[i].Mass > 0)
                {
                    clock.Count(states.Length);
                    _sums.DrawStates(_undecided[i].SumAt((slice + random.Uniform()) / Slices), states, ref random);
                    fails[i] = flow(states) < Demands[i];
                }
            }

            tally[slice]++;
            for (int i = 0; i < fails.Length; i++)
            {
                tally[((i + 1) * Slices) + slice] += fails[i] ? 1 : 0;
            }
        };
    }

    protected override IEnumerable<Reading> Read() => _undecided.Select(ReadDemand);

    private Reading ReadDemand(Undecided part, int index)
    {
        double[] runs = Tally[..Slices];
        double[] failures = Tally[((index + 1) * Slices)..((index + 2) * Slices)];
        double failed = failures.Sum();
        var range = new Interval(Math.Min(1, part.Failing), Math.Min(1, part.Failing + part.Mass));
        double reliability = Math.Min(1, part.Working + (part.Mass * (Runs - failed) / Runs));
        if (runs.Min() < 2)
        {
            return new Reading(reliability, Estimate.FromCount(failed, Runs, range));
        }

        double variance = (VarianceWithinSlices(runs, failures) + VarianceOfShift(runs, failures)) / Runs / Runs;
        Estimate share = Estimate.FromVariance(failed / Runs, variance, Runs, Estimate.AnyProbability);
        return new Reading(reliability, share.Within(range));
    }

    private static double VarianceWithinSlices(double[] runs, double[] failures) =>
        runs.Zip(failures, (made, failed) => failed * (made - failed) / (made - 1)).Sum();

    /// <summary>Some slices get a run more than others, and which ones is a matter of chance too.</summary>
    private static double VarianceOfShift(double[] runs, double[] failures)
    {
        double fewest = runs.Min();
        double[] shares = [.. failures.Zip(runs, (failed, made) => failed / made)];
        double ExtraFailures(int shift) =>
            runs.Select((made, slice) => (made - fewest) * shares[(slice + shift) % Slices]).Sum();

        if (runs.Max() == fewest)
        {
            return 0;
        }

        double[] extras = [.. Enumerable.Range(0, Slices).Select(ExtraFailures)];
        double mean = extras.Average();
        return extras.Average(extra => (extra - mean) * (extra - mean));
    }

    private Undecided Split(DecidedSums decided, long demand)
    {
        double[] sums = _sums.Probabilities;
        RunBudget.Tick("Summing the states", sums.Length);
        int first = (int)Math.Min(decided.LeastWorking(demand), sums.Length);
        int end = (int)Math.Clamp(decided.MostFailing(demand) + 1, first, sums.Length);
        double[] cumulative = sums[first..end];
        for (int i = 1; i < cumulative.Length; i++)
        {
            cumulative[i] += cumulative[i - 1];
        }

        return new Undecided(first, cumulative, sums[..first].Sum(), sums[end..].Sum());
    }

    /// <summary>The sums from the first on that decide nothing, and the probability of those below and above.</summary>
    private sealed record Undecided(int First, double[] Cumulative, double Failing, double Working)
    {
        public double Mass => Cumulative.Length == 0 ? 0 : Cumulative[^1];

        public int SumAt(double quantile)
        {
            int found = Array.BinarySearch(Cumulative, quantile * Mass);
            return First + (found < 0 ? ~found : found);
        }
    }
}
