using System.Collections.Immutable;
using FlowGen.Simulation;
using FlowGen.Solving;

namespace FlowGen;

/// <summary>What a method found.</summary>
/// <param name="Method">The method that gave the answer. It is never <see cref="Method.Auto"/>.</param>
/// <param name="Levels">The answer at each demand, ascending.</param>
public sealed record ReliabilityResult(Method Method, ImmutableArray<LevelResult> Levels)
{
    /// <summary>
    /// Whether every value is exact up to rounding. Otherwise each level has an error, bounds, or both.
    /// </summary>
    public bool IsExact => Levels.All(level => level.Estimate is null && level.UnreliabilityBounds is null);

    /// <summary>Why the answer is not quite what was asked for, if it is not.</summary>
    public string? Note { get; init; }

    /// <summary>The whole distribution of the flow, if the method found it.</summary>
    public FlowDistribution? Distribution { get; init; }

    /// <summary>From a sampling method: the seeds of its runs.</summary>
    public ImmutableArray<long> Seeds { get; init; } = [];

    /// <summary>The answer at one of the demands in <see cref="Levels"/>.</summary>
    /// <param name="demand">The demand.</param>
    /// <exception cref="ArgumentOutOfRangeException">The result has no answer for it.</exception>
    public LevelResult At(long demand) =>
        Levels.FirstOrDefault(level => level.Demand == demand)
        ?? throw new ArgumentOutOfRangeException(
            nameof(demand),
            demand,
            "The result has no answer for this demand. Name it when solving."
        );

    /// <summary>The method, a line for each demand, and the note.</summary>
    public override string ToString() => Lines.Of([Method, .. Levels.Select(level => level.Describe()), Note]);

    /// <summary>Combines estimates for the same network, method and demands from different seeds.</summary>
    /// <param name="results">At least one result.</param>
    public static ReliabilityResult Merge(IEnumerable<ReliabilityResult> results)
    {
        ReliabilityResult[] parts = [.. results];
        static IEnumerable<(Method, long)> Shape(ReliabilityResult part) =>
            part.Levels.Select(level => (part.Method, level.Demand));
        if (
            parts.Length == 0
            || parts.Any(part =>
                part.Levels.Any(level => level.Estimate is null) || !Shape(part).SequenceEqual(Shape(parts[0]))
            )
        )
        {
            throw new ArgumentException(
                "The results must be estimates by one method, for the same demands.",
                nameof(results)
            );
        }

        return parts[0] with
        {
            Seeds = [.. Experiment.DistinctSeeds(parts.SelectMany(part => part.Seeds))],
            Levels = [.. parts[0].Levels.Select((_, i) => LevelMerge.Of([.. parts.Select(part => part.Levels[i])]))],
        };
    }
}
