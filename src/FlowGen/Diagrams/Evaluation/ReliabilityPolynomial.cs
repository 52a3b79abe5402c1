using System.Collections.Immutable;
using System.Numerics;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen;

/// <summary>
/// The state vectors with one sum of states. In a binary system, that is the number of components up.
/// </summary>
/// <param name="Sum">The sum s.</param>
/// <param name="Probability">P(S = s).</param>
/// <param name="Reliability">θₛ = P(flow ≥ demand | S = s); NaN if the sum has probability 0.</param>
public readonly record struct Stratum(int Sum, double Probability, double Reliability);

/// <summary>h(p): the reliability of a binary system whose components all work with probability p.</summary>
public sealed class ReliabilityPolynomial
{
    private readonly BigInteger[] _failing;

    internal ReliabilityPolynomial(BigInteger[] working, BigInteger[] failing)
    {
        Counts = [.. working];
        _failing = failing;
    }

    /// <summary>
    /// For s = 0..n, the number Nₛ of working states with s components up. Then h(p) = Σ Nₛ pˢ (1 − p)ⁿ⁻ˢ.
    /// </summary>
    public ImmutableArray<BigInteger> Counts { get; }

    /// <summary>θₛ for equal components: the share of the states with s components up that work.</summary>
    /// <param name="up">The number of components up.</param>
    public double Theta(int up) => Math.Exp(BigInteger.Log(Counts[up]) - BigInteger.Log(Counts[up] + _failing[up]));

    /// <summary>h(p).</summary>
    /// <param name="p">The probability that a component works.</param>
    public double Reliability(double p) => Sum(Counts, p);

    /// <summary>1 − h(p), summed from the failing states.</summary>
    /// <param name="p">The probability that a component works.</param>
    public double Unreliability(double p) => Sum(_failing, p);

    internal static void RequireBinary(Network network)
    {
        if (network.Components.FirstOrDefault(component => component.StateCount != 2) is Component other)
        {
            string states = Text.Count(other.StateCount, "state");
            throw new ArgumentException(
                $"h(p) needs components with two states, but {Text.Quote(other.Name)} has {states}.",
                nameof(network)
            );
        }
    }

    /// <summary>count × p^up × (1 − p)^down, in logarithms since the count may be past the range of a double.</summary>
    internal static double Term(double logCount, double p, int up, int down)
    {
        if (p is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(p), "A probability must be from 0 to 1.");
        }

        // 0^0 is 1, but 0 × log 0 is not a number.
        double logOfUp = up == 0 ? 0 : up * Math.Log(p);
        double logOfDown = down == 0 ? 0 : down * Math.Log(1 - p);
        return Math.Exp(logCount + logOfUp + logOfDown);
    }

    private static double Sum(IReadOnlyList<BigInteger> counts, double p) =>
        Math.Min(1, counts.Select((count, up) => Term(BigInteger.Log(count), p, up, counts.Count - 1 - up)).Sum());
}

/// <summary>Exact results by the sum of the components' states, from the diagram.</summary>
public static class NetworkPolynomials
{
    /// <summary>The reliability polynomial of a network whose components all have two states.</summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">The demand.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    public static ReliabilityPolynomial ReliabilityPolynomial(
        this Network network,
        long demand,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        FlowGen.ReliabilityPolynomial.RequireBinary(network);
        (BigInteger[] working, BigInteger[] failing) = StateSums.Split(
            network.Compile(options),
            demand,
            (_, _) => BigInteger.One,
            new Budget(options)
        );
        return new ReliabilityPolynomial(working, failing);
    }

    /// <summary>
    /// For each sum of states from 0 up, its probability and the exact θₛ, for the declared probabilities.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">The demand.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    public static ImmutableArray<Stratum> Strata(this Network network, long demand, AnalysisOptions? options = null)
    {
        (double[] working, double[] failing) = StateSums.Split(
            network.Compile(options),
            demand,
            (component, state) => component.Probabilities[state],
            new Budget(options)
        );
        return [.. working.Select((mass, sum) => new Stratum(sum, mass + failing[sum], mass / (mass + failing[sum])))];
    }
}
