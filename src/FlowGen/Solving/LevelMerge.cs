namespace FlowGen.Solving;

/// <summary>Combines what different seeds found at one demand.</summary>
internal static class LevelMerge
{
    /// <param name="parts">At least one level, each with an estimate.</param>
    public static LevelResult Of(LevelResult[] parts)
    {
        Estimate pooled = Estimate.Merge(parts.Select(part => part.Estimate!.Value));
        if (parts.Any(IsMiddleOfBounds))
        {
            return MiddleOfAllBounds(parts, pooled.Runs);
        }

        return parts[0] with
        {
            Reliability = parts.Sum(part => part.Reliability * part.Estimate!.Value.Runs) / pooled.Runs,
            Unreliability = pooled.Value,
            Estimate = pooled,
            Trace = [],
        };
    }

    /// <summary>
    /// Whether its error is half the width of its bounds, as where sampling added nothing to them. Every seed then has
    /// the same error, so it does not average out.
    /// </summary>
    public static bool IsMiddleOfBounds(LevelResult level) =>
        level is { UnreliabilityBounds: Interval bounds, Estimate: Estimate estimate }
        && estimate.Range == bounds
        && estimate.StandardError == (bounds.High - bounds.Low) / 2;

    private static LevelResult MiddleOfAllBounds(LevelResult[] parts, long runs)
    {
        Interval[] all = [.. parts.Select(part => part.UnreliabilityBounds).OfType<Interval>()];
        double low = all.Max(bounds => bounds.Low);
        double high = all.Min(bounds => bounds.High);

        // Very narrow bounds may miss each other by their rounding.
        var shared = new Interval(Math.Min(low, high), Math.Max(low, high));
        double middle = (low + high) / 2;
        LevelResult first = parts[0];
        return first with
        {
            Reliability = Math.Clamp(first.Reliability + (first.Unreliability - middle), 0, 1),
            Unreliability = middle,
            Estimate = new Estimate(middle, (shared.High - shared.Low) / 2, runs, shared),
            UnreliabilityBounds = shared,
            Trace = [],
        };
    }
}
