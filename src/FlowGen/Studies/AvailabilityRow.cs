namespace FlowGen;

/// <summary>What is known of one demand at one time. What was not asked for, or passed a limit, is null.</summary>
/// <param name="Time">The end of the interval, which starts at 0.</param>
/// <param name="Demand">The demand.</param>
public sealed record AvailabilityRow(double Time, long Demand)
{
    /// <summary>The simulated probability that the demand is met throughout the interval.</summary>
    public Estimate? Simulated { get; init; }

    /// <summary>The h-bound, a lower bound on that probability.</summary>
    public Bound? H { get; init; }

    /// <summary>The established lower bound, from the path and cut vectors.</summary>
    public Bound? Established { get; init; }

    /// <summary>The exact probability that the demand is met at the end of the interval.</summary>
    public Bound? Instant { get; init; }
}
