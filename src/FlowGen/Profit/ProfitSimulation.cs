using System.Collections.Immutable;
using FlowGen.Simulation;

namespace FlowGen;

/// <summary>One bar of a histogram.</summary>
/// <param name="Range">The profits that it covers. Only the last bar includes its upper end.</param>
/// <param name="Share">The fraction of the runs in it.</param>
public readonly record struct HistogramBin(Interval Range, double Share);

/// <summary>
/// The distribution of the profit over many runs. Quantiles and histogram use the first 4,194,304 runs of each seed.
/// </summary>
public sealed class ProfitSimulation
{
    private readonly double[] _sorted;

    internal ProfitSimulation(Estimate mean, double[] profits, long[] seeds)
    {
        Array.Sort(profits);
        Mean = mean;
        _sorted = profits;
        Seeds = [.. seeds];
    }

    /// <summary>The mean profit.</summary>
    public Estimate Mean { get; }

    /// <summary>The seeds of the runs.</summary>
    public ImmutableArray<long> Seeds { get; }

    /// <summary>Combines simulations of the same model and time from different seeds.</summary>
    /// <param name="simulations">At least one simulation.</param>
    public static ProfitSimulation Merge(IEnumerable<ProfitSimulation> simulations)
    {
        ProfitSimulation[] parts = [.. simulations];
        if (parts.Select(part => part.Mean.Range).Distinct().Count() != 1)
        {
            throw new ArgumentException(
                "The simulations must have the same profit rates and time.",
                nameof(simulations)
            );
        }

        return new ProfitSimulation(
            Estimate.Merge(parts.Select(part => part.Mean)),
            [.. parts.SelectMany(part => part._sorted)],
            Experiment.DistinctSeeds(parts.SelectMany(part => part.Seeds))
        );
    }

    /// <summary>The least profit that this fraction of the runs does not exceed.</summary>
    /// <param name="fraction">From 0 to 1; 0.5 gives the median.</param>
    public double Quantile(double fraction) =>
        fraction is >= 0 and <= 1
            ? _sorted[Math.Max(0, (int)Math.Ceiling(fraction * _sorted.Length) - 1)]
            : throw new ArgumentOutOfRangeException(nameof(fraction), "A fraction must be from 0 to 1.");

    /// <summary>Bars of equal width from the least profit to the greatest; a single bar if all runs agree.</summary>
    /// <param name="bins">The number of bars.</param>
    public ImmutableArray<HistogramBin> Histogram(int bins = 20)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bins);
        double least = _sorted[0];
        double width = (_sorted[^1] - least) / bins;
        long[] counts = new long[width == 0 ? 1 : bins];
        foreach (double profit in _sorted)
        {
            counts[width == 0 ? 0 : Math.Min(bins - 1, (int)((profit - least) / width))]++;
        }

        HistogramBin ToBar(long count, int bin) =>
            new(new Interval(least + (bin * width), least + ((bin + 1) * width)), (double)count / _sorted.Length);

        return [.. counts.Select(ToBar)];
    }
}
