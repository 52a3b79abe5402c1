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
/// <param name="Minima">For each time, the simulated distribution of each component's lowest state so far, to feed to the bounds. Empty unless asked for.</param>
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

    /// <summary>Combines simulations of the same network, times and demands from different seeds.</summary>
    /// <param name="results">At least one result.</param>
    public static AvailabilityResult Merge(IEnumerable<AvailabilityResult> results)
    {
        AvailabilityResult[] parts = [.. results];
        static IEnumerable<(double, long, int)> Shape(AvailabilityResult part) =>
            part.Points.Select(point => (point.Time, point.Demand, part.Minima.Sum(minima => minima.Length)));
        if (parts.Length == 0 || parts.Any(part => part.Points.IsEmpty || !Shape(part).SequenceEqual(Shape(parts[0]))))
        {
            throw new ArgumentException("The results must have the same network, times and demands.", nameof(results));
        }

        double runs = parts.Sum(part => part.Points[0].Availability.Runs);
        return parts[0] with
        {
            Points =
            [
                .. parts[0]
                    .Points.Select(
                        (point, i) =>
                            point with
                            {
                                Availability = Estimate.Merge(parts.Select(part => part.Points[i].Availability)),
                            }
                    ),
            ],
            Minima =
            [
                .. parts[0]
                    .Minima.Select(
                        (minima, t) =>
                            minima
                                .Select(
                                    (_, i) =>
                                        parts.Sum(part => part.Minima[t][i] * part.Points[0].Availability.Runs) / runs
                                )
                                .ToImmutableArray()
                    ),
            ],
            Seeds = [.. Experiment.DistinctSeeds(parts.SelectMany(part => part.Seeds))],
        };
    }
}
