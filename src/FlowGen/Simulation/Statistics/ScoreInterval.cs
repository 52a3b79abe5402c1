namespace FlowGen.Simulation;

/// <summary>Wilson's 95% score interval, widened from coin tosses to any results within a known range.</summary>
/// <remarks>
/// A sample's own variance is no guide to an outcome that it has not seen. So each end of the interval asks how much
/// probability could sit unseen at that end of the range. Moving a share w of the sample there, over a distance d,
/// shifts its mean by wd, and turns its variance v into (1 − w)(v + wd²). The interval ends where that shift is 1.96
/// standard errors of the changed sample. For coin tosses this is Wilson's interval. If all n runs agree it allows
/// w = 3.84 / n, and with many different results it tends to the mean ± 1.96 standard errors.
/// </remarks>
internal static class ScoreInterval
{
    private const double Z = 1.959963984540054;
    private const double OneSidedZ = 1.6448536269514722;

    // With up to three events, Wilson's interval can cover as little as 84% (Brown, Cai and DasGupta, 2001).
    private const double FewEvents = 3.5;

    public static Interval Of(Estimate estimate)
    {
        (double value, double error, long runs, Interval range) = estimate;
        double width = range.High - range.Low;
        if (!double.IsFinite(width) || width <= 0 || error == 0)
        {
            return new Interval(value - (Z * error), value + (Z * error));
        }

        if (error >= width / 2)
        {
            return range;
        }

        // From here on the range has the width 1.
        double below = Math.Clamp((value - range.Low) / width, 0, 1);
        double above = Math.Clamp((range.High - value) / width, 0, 1);
        double scaledError = error / width;
        double mostVariance = below * above;

        // An error that so many runs could not have, as after merging, counts as that of fewer runs.
        double degrees = mostVariance == 0 ? runs : runs - 1;
        double runsForError = Math.Max(mostVariance / scaledError / scaledError, 1 / scaledError);
        double count = Math.Max(1, Math.Min(degrees, runsForError));
        double deviation = Math.Min(Math.Sqrt(mostVariance), scaledError * Math.Sqrt(count));
        return new Interval(
            Math.Max(range.Low, value - (width * Reach(below, deviation, count))),
            Math.Min(range.High, value + (width * Reach(above, deviation, count)))
        );
    }

    /// <summary>How far the interval goes towards an end of the range that is this far from the mean.</summary>
    private static double Reach(double distance, double deviation, double count)
    {
        if (distance == 0)
        {
            return 0;
        }

        // The positive root of w² = k(1 − w)(r + w), in a form that does not cancel.
        double k = Z * Z / count;
        double r = Math.Pow(deviation / distance, 2);
        double linear = k * (1 + r);
        double moved = 1 / (1 + (2 / (linear + Math.Sqrt((linear * linear) + (4 * k * r)))));

        // As many equal events as would hold the mean this far from the end, with this variance.
        double events = count / (1 + r);
        return distance * (events < FewEvents ? Math.Max(moved, 1 - PoissonLowerShare(events)) : moved);
    }

    /// <summary>
    /// The one-sided lower limit for a Poisson mean over the count seen, by Wilson and Hilferty's cube.
    /// </summary>
    private static double PoissonLowerShare(double events) =>
        Math.Pow(Math.Max(0, 1 - (1 / (9 * events)) - (OneSidedZ / (3 * Math.Sqrt(events)))), 3);
}
