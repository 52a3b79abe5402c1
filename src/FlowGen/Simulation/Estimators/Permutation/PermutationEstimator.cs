using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>
/// Permutation Monte Carlo for any components, which <see cref="StateClocks"/> lift from their lowest states. A run
/// draws only the order of the jumps, finds the one that meets each demand, and computes the probability that it comes
/// after time 1. For equal binary components that is a binomial tail.
/// </summary>
/// <remarks>
/// An order that is seldom drawn may carry most of the mean, and the runs that miss it can agree closely. So the error
/// rests on the most and the least that any order could give.
/// </remarks>
internal sealed class PermutationEstimator : ReliabilityEstimator
{
    // Below this, one minus the reliability is more precise than the sum of the chances to fail.
    private const double SmallReliability = 1e-3;

    private readonly StateClocks _clocks;
    private readonly double[] _tickWeights;
    private readonly Ranges[] _ranges;

    public PermutationEstimator(Network network, long[] demands, Budget budget)
        : base(network, demands, budget, (long)PermutationRun.SumsPerDemand * demands.Length)
    {
        _clocks = new StateClocks(network);
        _tickWeights = JumpCounter.TickWeights(_clocks, RunBudget);
        _ranges = FindRanges();
    }

    protected override Trial CreateTrial()
    {
        var counter = new JumpCounter(_clocks, _tickWeights, RunBudget);
        var clock = new SolverClock(RunBudget);
        return new PermutationRun(_clocks, Demands, CreateFlowFunction(), counter, clock).Run;
    }

    protected override IEnumerable<Reading> Read() => _ranges.Select(ReadDemand);

    private static Estimate Complement(Estimate estimate)
    {
        if (estimate.StandardError == 0)
        {
            return estimate with { Value = 1 - estimate.Value, Range = new(1 - estimate.Value, 1 - estimate.Value) };
        }

        double low = Math.Max(0, Math.BitDecrement(1 - estimate.Range.High));
        double high = Math.Min(1, Math.BitIncrement(1 - estimate.Range.Low));
        return estimate with { Value = 1 - estimate.Value, Range = new Interval(low, high) };
    }

    private Reading ReadDemand(Ranges ranges, int index)
    {
        ReadOnlySpan<double> sums = Tally.AsSpan(PermutationRun.SumsPerDemand * index);
        Estimate failing = Rounding.Cover(Estimate.FromMoments(sums[0], sums[1], Runs, ranges.Failing));
        Estimate working = Rounding.Cover(Estimate.FromMoments(sums[2], sums[3], Runs, ranges.Working));
        if (working.Value < SmallReliability)
        {
            return new Reading(working.Value, Complement(working));
        }

        // The variance is the same for both, but only the smaller one shows it without cancelling.
        Estimate smaller = working.Value < failing.Value ? working : failing;
        return new Reading(working.Value, failing with { StandardError = smaller.StandardError });
    }

    // Jumps come soonest if the slowest clocks ring first, since that spends the least of the rate, and latest if the
    // fastest do. No order meets a demand sooner than the first with the fewest jumps, or later than the second with
    // the most.
    private Ranges[] FindRanges()
    {
        var limits = new ChangeLimits(Network, _clocks.PossibleStates, RunBudget);
        var counter = new JumpCounter(_clocks, _tickWeights, RunBudget);
        double[] rates = [.. _clocks.All.Select(clock => clock.Rate).Order()];
        double[] soonest = [.. counter.Count(rates, rates.Length)];
        Array.Reverse(rates);
        double[] latest = [.. counter.Count(rates, rates.Length)];

        Ranges At(long demand)
        {
            RunBudget.Tick("Preparing the clocks", rates.Length);
            if (limits.Flows.AlwaysMeets(demand))
            {
                return new Ranges(Failing: new(0, 0), Working: new(1, 1));
            }

            if (limits.Flows.NeverMeets(demand))
            {
                return new Ranges(Failing: new(1, 1), Working: new(0, 0));
            }

            int fewest = limits.FewestRisen(demand);
            int most = rates.Length - limits.FewestMissing(demand) + 1;
            return new Ranges(
                Failing: Rounding.Outward(soonest[..fewest].Sum(), latest[..most].Sum()),
                Working: Rounding.Outward(latest[most..].Sum(), soonest[fewest..].Sum())
            );
        }

        return [.. Demands.Select(At)];
    }

    /// <summary>Where any run's chance to fail lies, and its chance to work.</summary>
    private sealed record Ranges(Interval Failing, Interval Working);
}
