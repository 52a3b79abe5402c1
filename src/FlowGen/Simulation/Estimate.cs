using FlowGen.Simulation;

namespace FlowGen;

/// <summary>A mean found by sampling.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">
/// Its standard error. No sample can rule out a rare run that differs, so it is never less than what one more run at
/// the far end of the range would change.
/// </param>
/// <param name="Runs">The number of runs.</param>
/// <param name="Range">Where the result of any run is sure to lie, and so the true value too.</param>
public readonly record struct Estimate(double Value, double StandardError, long Runs, Interval Range)
{
    // The share of a sum of squares that the rounding of a billion additions could amount to.
    private const double SummingNoise = 1e-9;

    /// <summary>
    /// A 95% confidence interval. It allows for outcomes anywhere in <see cref="Range"/> that no run has seen, so it
    /// has a width also when all runs agreed. For runs that either fail or work it is Wilson's score interval.
    /// </summary>
    public Interval Interval => ScoreInterval.Of(this);

    /// <summary>The range of a probability about which nothing is known.</summary>
    internal static Interval AnyProbability => new(0, 1);

    private double Width => Range.High - Range.Low;

    private bool IsUnanimous =>
        (Value == Range.Low || Value == Range.High) && StandardError <= Width / Runs * (1 + SummingNoise);

    /// <summary>Combines estimates of the same quantity from different seeds, weighted by their runs.</summary>
    /// <param name="estimates">At least one estimate.</param>
    public static Estimate Merge(IEnumerable<Estimate> estimates)
    {
        Estimate[] parts = [.. estimates];
        long runs = parts.Sum(part => part.Runs);
        if (runs <= 0)
        {
            throw new ArgumentException("There are no runs to merge.", nameof(estimates));
        }

        var range = new Interval(parts.Min(part => part.Range.Low), parts.Max(part => part.Range.High));
        if (parts.All(part => part.IsUnanimous && part.Value == parts[0].Value && part.Range == range))
        {
            return FromVariance(parts[0].Value, varianceOfMean: 0, runs, range);
        }

        // Hypot, since the square of a tiny error would be 0.
        double error = parts.Aggregate(0.0, (sum, part) => double.Hypot(sum, part.StandardError * part.Runs / runs));
        return new Estimate(parts.Sum(part => part.Value * part.Runs) / runs, error, runs, range);
    }

    /// <summary>From the sum of the runs' results and that of their squares.</summary>
    internal static Estimate FromMoments(double sum, double squares, long runs, Interval range)
    {
        double mean = sum / runs;
        double deviations = squares - (sum * mean);
        double noise = SummingNoise * squares;
        if (deviations <= noise)
        {
            // The difference is lost in rounding, so take the most that it could be.
            deviations = Math.Min(noise, runs * (mean - range.Low) * (range.High - mean));
        }

        return FromVariance(mean, deviations / Math.Max(1, runs - 1) / runs, runs, range);
    }

    /// <summary>From the number of runs that gave the high end of the range, the others giving the low end.</summary>
    internal static Estimate FromCount(double count, long runs, Interval range) =>
        FromMoments(count, count, runs, AnyProbability).Within(range);

    internal static Estimate FromVariance(double mean, double varianceOfMean, long runs, Interval range)
    {
        double value = Math.Clamp(mean, range.Low, range.High);
        double oneUnseenRun = Math.Max(value - range.Low, range.High - value) / runs;
        double error =
            varianceOfMean > 0 ? Math.Max(Math.Sqrt(varianceOfMean), oneUnseenRun) : (range.High - range.Low) / runs;
        return new Estimate(value, error, runs, range);
    }

    /// <summary>An estimate between 0 and 1, as that share of a range.</summary>
    internal Estimate Within(Interval range)
    {
        double width = range.High - range.Low;
        return new Estimate(range.Low + (width * Value), width * StandardError, Runs, range);
    }

    /// <summary>For a probability, the error is held against the smaller of it and its complement.</summary>
    internal bool IsWithin(double relativeError, bool isProbability = true) =>
        StandardError <= relativeError * (isProbability ? Math.Min(Value, 1 - Value) : Math.Abs(Value));
}
