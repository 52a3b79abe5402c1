namespace FlowGen;

/// <summary>A mean found by sampling.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its standard error. If all runs agreed, it is what one more at the far end of the range would give, not 0.</param>
/// <param name="Runs">The number of runs.</param>
/// <param name="Range">Where the result of any run is sure to lie, and so the true value too.</param>
public readonly record struct Estimate(double Value, double StandardError, long Runs, Interval Range)
{
    private const double Z = 1.959963984540054;

    /// <summary>
    /// A 95% confidence interval: Wilson's score interval within <see cref="Range"/>, for as many coin tosses as would give
    /// this standard error. It has a width also when no failure was seen.
    /// </summary>
    public Interval Interval
    {
        get
        {
            double width = Range.High - Range.Low;
            double share = Math.Clamp((Value - Range.Low) / width, 0, 1);
            double variance = share * (1 - share);
            if (!double.IsFinite(width) || width <= 0 || StandardError == 0)
            {
                return new Interval(Value - (Z * StandardError), Value + (Z * StandardError));
            }

            // Runs that all gave one tiny value say no less than runs that all gave 0.
            bool isNearAnEnd = variance < 0.2 && variance * Runs < 0.5;
            double matchingError = variance == 0 ? 0 : variance * Math.Pow(width / StandardError, 2);
            double tosses = isNearAnEnd ? Math.Max(Runs, matchingError) : matchingError;
            double pull = Z * Z / tosses;

            // The lower end comes from the product of the two roots, since their difference would cancel.
            double high = (share + (pull / 2) + Math.Sqrt((variance * pull) + (pull * pull / 4))) / (1 + pull);
            double low = share * share / (1 + pull) / high;
            return new Interval(
                Math.Min(Value, Range.Low + (width * low)),
                Math.Max(Value, Range.Low + (width * Math.Min(1, high)))
            );
        }
    }

    /// <summary>Combines estimates of the same quantity from different seeds, weighted by their runs.</summary>
    /// <param name="estimates">At least one estimate.</param>
    public static Estimate Merge(IEnumerable<Estimate> estimates)
    {
        Estimate[] parts = [.. estimates];
        long runs = parts.Sum(part => part.Runs);
        return runs <= 0
            ? throw new ArgumentException("There are no runs to merge.", nameof(estimates))
            : new Estimate(
                parts.Sum(part => part.Value * part.Runs) / runs,
                Math.Sqrt(parts.Sum(part => Math.Pow(part.StandardError * part.Runs / runs, 2))),
                runs,
                new Interval(parts.Min(part => part.Range.Low), parts.Max(part => part.Range.High))
            );
    }

    /// <summary>From the sum of the runs' results and that of their squares.</summary>
    internal static Estimate FromMoments(double sum, double squares, long runs, Interval range)
    {
        // Smaller deviations may be the rounding of a billion additions.
        double mean = sum / runs;
        double deviations = squares - (sum * mean);
        return FromVariance(
            mean,
            deviations > 1e-9 * squares ? deviations / Math.Max(1, runs - 1) / runs : 0,
            runs,
            range
        );
    }

    /// <summary>From the number of runs that gave the high end of the range, the others giving the low end.</summary>
    internal static Estimate FromCount(double count, long runs, Interval range) =>
        FromMoments(count, count, runs, new Interval(0, 1)).Within(range);

    internal static Estimate FromVariance(double mean, double varianceOfMean, long runs, Interval range) =>
        new(
            Math.Clamp(mean, range.Low, range.High),
            varianceOfMean > 0 ? Math.Sqrt(varianceOfMean) : (range.High - range.Low) / runs,
            runs,
            range
        );

    /// <summary>An estimate between 0 and 1, as that share of a range.</summary>
    internal Estimate Within(Interval range) =>
        new(range.Low + ((range.High - range.Low) * Value), (range.High - range.Low) * StandardError, Runs, range);

    /// <summary>For a probability, the error is held against the smaller of it and its complement.</summary>
    internal bool IsWithin(double relativeError, bool isProbability = true) =>
        StandardError <= relativeError * (isProbability ? Math.Min(Value, 1 - Value) : Math.Abs(Value));
}
