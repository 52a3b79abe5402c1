namespace FlowGen.Importance;

/// <summary>
/// A difference of two probabilities that cannot be negative, each of which may have been undercounted.
/// </summary>
/// <param name="First">What was counted of the greater probability.</param>
/// <param name="Second">What was counted of the lesser.</param>
/// <param name="MissedOfFirst">The most that the first count can lack.</param>
/// <param name="MissedOfSecond">The most that the second can.</param>
/// <param name="Rounding">How far rounding can have moved each of these, relatively.</param>
internal readonly record struct BoundedDifference(
    double First,
    double Second,
    double MissedOfFirst,
    double MissedOfSecond,
    double Rounding
)
{
    public Interval Bounds
    {
        get
        {
            double low = First - Second - MissedOfSecond - (Rounding * (First + Second + MissedOfSecond));
            double high = First - Second + MissedOfFirst + (Rounding * (First + Second + MissedOfFirst));
            return new Interval(Math.Clamp(low, 0, 1), Math.Clamp(high, 0, 1));
        }
    }

    public double Value => Math.Clamp(First - Second, Bounds.Low, Bounds.High);

    /// <summary>The most that <see cref="Value"/> can be off.</summary>
    public double LargestError => Math.Max(Bounds.High - Value, Value - Bounds.Low);
}
