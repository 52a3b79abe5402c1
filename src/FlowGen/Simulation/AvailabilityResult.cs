using System.Collections.Immutable;
using FlowGen.Simulation;

namespace FlowGen;

/// <summary>The simulated probability that the flow meets a demand throughout the interval from 0 to a time.</summary>
/// <param name="Time">The end of the interval.</param>
/// <param name="Demand">The demand.</param>
/// <param name="Availability">The probability.</param>
public readonly record struct AvailabilityPoint(double Time, long Demand, Estimate Availability);

/// <summary>The result of a discrete-event simulation.</summary>
/// <param name="Times">The grid of times, ascending.</param>
/// <param name="Points">The availability at each time and, within it, each demand.</param>
/// <param name="Minima">
/// For each time, the simulated distribution of each component's lowest state so far, to feed to the bounds. Empty
/// unless asked for.
/// </param>
/// <param name="Seeds">The seeds of the runs.</param>
public sealed record AvailabilityResult(
    ImmutableArray<double> Times,
    ImmutableArray<AvailabilityPoint> Points,
    ImmutableArray<ImmutableArray<double>> Minima,
    ImmutableArray<long> Seeds
)
{
    /// <summary>Why the demands are not the levels, if they are not.</summary>
    public string? Note { get; init; }

    private long Runs => Points[0].Availability.Runs;

    /// <summary>Combines simulations of the same network, times and demands from different seeds.</summary>
    /// <param name="results">At least one result.</param>
    public static AvailabilityResult Merge(IEnumerable<AvailabilityResult> results)
    {
        AvailabilityResult[] parts = [.. results];
        if (parts.Length == 0 || parts[0].Points.IsEmpty || !parts.All(parts[0].HasShapeOf))
        {
            throw new ArgumentException("The results must have the same network, times and demands.", nameof(results));
        }

        double runs = parts.Sum(part => part.Runs);
        AvailabilityPoint MergePoint(AvailabilityPoint point, int index) =>
            point with
            {
                Availability = Estimate.Merge(parts.Select(part => part.Points[index].Availability)),
            };

        ImmutableArray<double> MergeMinima(ImmutableArray<double> minima, int time) =>
            [.. minima.Select((_, state) => parts.Sum(part => part.Minima[time][state] * part.Runs) / runs)];

        return parts[0] with
        {
            Points = [.. parts[0].Points.Select(MergePoint)],
            Minima = [.. parts[0].Minima.Select(MergeMinima)],
            Seeds = [.. Experiment.DistinctSeeds(parts.SelectMany(part => part.Seeds))],
        };
    }

    private bool HasShapeOf(AvailabilityResult other)
    {
        static (double, long) Place(AvailabilityPoint point) => (point.Time, point.Demand);
        static int Length(ImmutableArray<double> minima) => minima.Length;
        return Points.Select(Place).SequenceEqual(other.Points.Select(Place))
            && Minima.Select(Length).SequenceEqual(other.Minima.Select(Length));
    }
}
