using System.Collections.Immutable;
using FlowGen.Diagrams;

namespace FlowGen;

/// <summary>The exact distribution of a network's flow.</summary>
public sealed class FlowDistribution
{
    internal FlowDistribution(IEnumerable<long> flows, IEnumerable<double> probabilities)
    {
        Flows = [.. flows];
        Probabilities = [.. probabilities];
        Levels = Flows.Remove(0);
    }

    /// <summary>
    /// The values that the flow can take, ascending. A value counts even where only states of probability 0 give it.
    /// </summary>
    public ImmutableArray<long> Flows { get; }

    /// <summary>The probability of each of <see cref="Flows"/>.</summary>
    public ImmutableArray<double> Probabilities { get; }

    /// <summary>The positive values among <see cref="Flows"/>.</summary>
    public ImmutableArray<long> Levels { get; }

    /// <summary>The mean flow.</summary>
    public double ExpectedFlow => Tails.Mean(Flows.AsSpan(), Probabilities.AsSpan());

    /// <summary>P(flow ≥ <paramref name="demand"/>).</summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    public double Reliability(long demand) => Tails.AtLeast(Flows.AsSpan(), Probabilities.AsSpan(), demand);

    /// <summary>
    /// P(flow &lt; <paramref name="demand"/>), summed from the failing states so that small values keep their
    /// precision.
    /// </summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    public double Unreliability(long demand) => Tails.Below(Flows.AsSpan(), Probabilities.AsSpan(), demand);

    /// <summary>The mean of max(0, <paramref name="demand"/> − flow).</summary>
    /// <param name="demand">The demand.</param>
    public double ExpectedUnservedDemand(long demand) =>
        Tails.Shortfall(Flows.AsSpan(), Probabilities.AsSpan(), demand);

    /// <summary>The largest demand that is met with at least a target reliability.</summary>
    /// <param name="target">The reliability: above 0, and at most 1.</param>
    public long FirmCapacity(double target) => Tails.Firm(Flows.AsSpan(), Probabilities.AsSpan(), target);
}
