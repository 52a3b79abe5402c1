namespace FlowGen.Model;

/// <summary>
/// Compares a probability with a target so that rounding spoils no tie: a link of 0.9999 meets 0.9999.
/// </summary>
internal static class ReliabilityTarget
{
    private const double RelativeSlack = 1e-12;

    // A target near 1 is only known to half the distance between doubles there.
    private const double RoundingOfTarget = 1.2e-16;

    public static void Check(double target)
    {
        if (target is not (> 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(target), target, "A target must be above 0 and at most 1.");
        }
    }

    /// <summary>The largest unreliability that meets a target.</summary>
    public static double MostUnreliability(double target) =>
        target == 1 ? 0 : ((1 - target) * (1 + RelativeSlack)) + RoundingOfTarget;

    /// <summary>The least reliability that meets a target. It keeps the digits of a small one.</summary>
    public static double LeastReliability(double target) => target * (1 - RelativeSlack);
}
