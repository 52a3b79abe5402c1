using System.Collections.Immutable;

namespace FlowGen;

/// <summary>The answer at one demand.</summary>
/// <param name="Demand">The demand.</param>
/// <param name="Reliability">P(flow ≥ demand), or its estimate. From a bracket alone, the midpoint.</param>
/// <param name="Unreliability">P(flow &lt; demand), likewise.</param>
public sealed record LevelResult(long Demand, double Reliability, double Unreliability)
{
    /// <summary>
    /// From a sampling method: the unreliability with its interval and its standard error, which is the reliability's
    /// too.
    /// </summary>
    public Estimate? Estimate { get; init; }

    /// <summary>From a sampling method: how <see cref="Estimate"/> converged, at ever more runs.</summary>
    public ImmutableArray<Estimate> Trace { get; init; } = [];

    /// <summary>From a bounding method: guaranteed bounds on the unreliability.</summary>
    public Interval? UnreliabilityBounds { get; init; }

    /// <summary>From a union method: the number of terms that it summed.</summary>
    public long? Terms { get; init; }

    /// <summary>The demand and its answer in one line, with the standard error and the bounds if it has them.</summary>
    internal string Describe()
    {
        string error = Estimate is Estimate estimate ? Invariant($" ± {estimate.StandardError:G2}") : "";
        string bounds = UnreliabilityBounds is null ? "" : $" in {UnreliabilityBounds:R}";
        return Invariant($"demand {Demand}: reliability {Reliability:G12}, unreliability {Unreliability:G12}")
            + error
            + bounds;
    }
}
