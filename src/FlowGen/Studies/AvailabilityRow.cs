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

    /// <summary>The time, the demand and each availability that is known, in one line.</summary>
    public override string ToString()
    {
        static string? Show(string name, Bound? bound) =>
            bound is null ? null : Invariant($"{name} {bound.Value.Availability:G12}");

        string?[] known =
        [
            Simulated is Estimate run ? $"simulated {Figure.Of(run)}" : null,
            Show("h-bound", H),
            Show("established bound", Established),
            Show("at the instant", Instant),
        ];
        return Invariant($"time {Time}, demand {Demand}: {string.Join(", ", known.OfType<string>())}");
    }
}
