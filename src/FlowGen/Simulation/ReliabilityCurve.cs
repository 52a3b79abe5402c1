using System.Collections.Immutable;
using FlowGen.Simulation;

namespace FlowGen;

/// <summary>The whole curve h(p) of a binary system with equal components, estimated from one sample of random permutations.</summary>
public sealed class ReliabilityCurve
{
    // The runs by the number of components up at which the demand was first met; the last entry is for never.
    private readonly double[] _critical;

    internal ReliabilityCurve(double[] critical, long[] seeds)
    {
        _critical = critical;
        Seeds = [.. seeds];
        Runs = (long)critical.Sum();
    }

    /// <summary>The number of permutations.</summary>
    public long Runs { get; }

    /// <summary>The seeds that they came from.</summary>
    public ImmutableArray<long> Seeds { get; }

    /// <summary>Combines curves of the same network and demand from different seeds.</summary>
    /// <param name="curves">At least one curve.</param>
    public static ReliabilityCurve Merge(IEnumerable<ReliabilityCurve> curves)
    {
        ReliabilityCurve[] parts = [.. curves];
        return parts.Select(part => part._critical.Length).Distinct().Count() != 1
            ? throw new ArgumentException("The curves must be of one network.", nameof(curves))
            : new(
                [.. parts[0]._critical.Select((_, up) => parts.Sum(part => part._critical[up]))],
                Experiment.DistinctSeeds(parts.SelectMany(part => part.Seeds))
            );
    }

    /// <summary>θₛ: the share of the states with s components up that work.</summary>
    /// <param name="up">The number of components up.</param>
    public Estimate Theta(int up) =>
        up >= 0 && up < _critical.Length - 1
            ? Estimate.FromCount(_critical.Take(up + 1).Sum(), Runs, new Interval(0, 1))
            : throw new ArgumentOutOfRangeException(nameof(up));

    /// <summary>h(p).</summary>
    /// <param name="p">The probability that a component works.</param>
    public Estimate Reliability(double p) => Average(p, Enumerable.Range(0, _critical.Length - 1).Reverse(), offset: 0);

    /// <summary>1 − h(p), summed from the failing states.</summary>
    /// <param name="p">The probability that a component works.</param>
    public Estimate Unreliability(double p) => Average(p, Enumerable.Range(0, _critical.Length - 1), offset: 1);

    // Each run's result is a binomial tail, which grows in the order given.
    private Estimate Average(double p, IEnumerable<int> ups, int offset)
    {
        int n = _critical.Length - 2;
        double tail = 0;
        double sum = 0;
        double squares = 0;
        foreach (int up in ups)
        {
            tail += ReliabilityPolynomial.Term(
                SpecialFunctions.LogGamma(n + 1)
                    - SpecialFunctions.LogGamma(up + 1)
                    - SpecialFunctions.LogGamma(n - up + 1),
                p,
                up,
                n - up
            );
            sum += _critical[up + offset] * tail;
            squares += _critical[up + offset] * tail * tail;
        }

        return Estimate.FromMoments(sum, squares, Runs, new Interval(0, 1));
    }
}
