using System.Collections.Immutable;

namespace FlowGen;

/// <summary>What a method found.</summary>
/// <param name="Method">The method that gave the answer. It is never <see cref="Method.Auto"/>.</param>
/// <param name="Levels">The answer at each demand, ascending.</param>
public sealed record ReliabilityResult(Method Method, ImmutableArray<LevelResult> Levels)
{
    /// <summary>Whether every value is exact up to rounding. Otherwise each level has an error, bounds, or both.</summary>
    public bool IsExact => Levels.All(level => level.StandardError is null && level.UnreliabilityBounds is null);

    /// <summary>Why the answer is not quite what was asked for, if it is not.</summary>
    public string? Note { get; init; }
}

/// <summary>The answer at one demand.</summary>
/// <param name="Demand">The demand.</param>
/// <param name="Reliability">P(flow ≥ demand), or its estimate. From a bracket alone, the midpoint.</param>
/// <param name="Unreliability">P(flow &lt; demand), likewise.</param>
public sealed record LevelResult(long Demand, double Reliability, double Unreliability)
{
    /// <summary>From a sampling method: the standard error of both values.</summary>
    public double? StandardError { get; init; }

    /// <summary>From a sampling method: a 95% confidence interval for the unreliability.</summary>
    public Interval? UnreliabilityInterval { get; init; }

    /// <summary>From a sampling method: the number of runs.</summary>
    public long? Runs { get; init; }

    /// <summary>From a bounding method: guaranteed bounds on the unreliability.</summary>
    public Interval? UnreliabilityBounds { get; init; }

    /// <summary>From a union method: the number of terms that it summed.</summary>
    public long? Terms { get; init; }
}
