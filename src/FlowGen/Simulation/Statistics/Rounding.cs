namespace FlowGen.Simulation;

/// <summary>Allows for the error in a probability that a run computes, where a crude run would only count.</summary>
internal static class Rounding
{
    /// <summary>A run may drop terms below this, so that it never has to multiply subnormal numbers.</summary>
    public const double Negligible = 1e-150;

    private const double AllDropped = 1e-135;
    private const double RangeMargin = 1e-7;
    private const double MeanError = 1e-11;

    /// <summary>A range that is sure to hold any computed probability whose true value is between these.</summary>
    public static Interval Outward(double low, double high) =>
        new(Math.Max(0, (low * (1 - RangeMargin)) - AllDropped), Math.Min(1, (high * (1 + RangeMargin)) + AllDropped));

    /// <summary>The estimate with an error that is no smaller than that of the arithmetic behind it.</summary>
    public static Estimate Cover(Estimate estimate)
    {
        bool isKnown = estimate.Range.Low == estimate.Range.High;
        double error = Math.Max(estimate.StandardError, (MeanError * estimate.Value) + AllDropped);
        return isKnown ? estimate : estimate with { StandardError = error };
    }
}
