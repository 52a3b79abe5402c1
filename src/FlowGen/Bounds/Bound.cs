namespace FlowGen;

/// <summary>
/// A bound on availability together with its complement. Each is computed on its own, so whichever is small keeps its
/// precision.
/// </summary>
/// <param name="Availability">The bound on the probability that the demand is met.</param>
/// <param name="Unavailability">One minus that.</param>
public readonly record struct Bound(double Availability, double Unavailability)
{
    internal static Bound Certain => new(1, 0);

    internal static Bound Impossible => new(0, 1);

    internal static Bound Max(Bound a, Bound b) => a.IsAbove(b) ? a : b;

    internal static Bound Min(Bound a, Bound b) => a.IsAbove(b) ? b : a;

    /// <summary>The product, for independent events.</summary>
    internal Bound And(Bound other) =>
        new(Availability * other.Availability, Unavailability + (Availability * other.Unavailability));

    /// <summary>The coproduct, for independent events.</summary>
    internal Bound Or(Bound other) =>
        new(Availability + (Unavailability * other.Availability), Unavailability * other.Unavailability);

    internal Bound Clamped() => new(Math.Min(1, Availability), Math.Min(1, Unavailability));

    private bool IsAbove(Bound other) =>
        Availability > 0.5 ? Unavailability < other.Unavailability : Availability > other.Availability;
}

/// <summary>Four bounds on one side of a level's availability.</summary>
/// <param name="Path">
/// From the path vectors. Below, ℓ′: the likeliest one, for associated components. Above, their coproduct, for
/// independent ones.
/// </param>
/// <param name="Cut">
/// From the cut vectors. Below, ℓ**: their product, for independent components. Above, the likeliest one, for
/// associated ones.
/// </param>
/// <param name="Established">
/// B*: the best of those two, at this level or any that implies it. For independent components.
/// </param>
/// <param name="H">
/// The reliability function of the components' minima, or above of their maxima. For independent components; exact at
/// an instant.
/// </param>
public readonly record struct BoundSet(Bound Path, Bound Cut, Bound Established, Bound H);

/// <summary>The bounds on the probability that the flow meets a demand throughout an interval.</summary>
/// <param name="Demand">The demand.</param>
/// <param name="Lower">The lower bounds.</param>
/// <param name="Upper">The upper bounds.</param>
public readonly record struct LevelBounds(long Demand, BoundSet Lower, BoundSet Upper);
