using System.Collections.Immutable;
using FlowGen.Simulation;

namespace FlowGen;

/// <summary>
/// The whole curve h(p) of a binary system with equal components, estimated from one sample of random permutations.
/// </summary>
public sealed class ReliabilityCurve
{
    // The runs by the number of components up at which the demand was first met; the last entry is for never.
    private readonly double[] _critical;

    // No permutation has that number outside these, whether it was drawn or not.
    private readonly int _fewest;
    private readonly int _most;

    internal ReliabilityCurve(double[] critical, int fewest, int most, long[] seeds)
    {
        _critical = critical;
        _fewest = fewest;
        _most = most;
        Seeds = [.. seeds];
        Runs = (long)critical.Sum();
    }

    /// <summary>The number of permutations.</summary>
    public long Runs { get; }

    /// <summary>The seeds that they came from.</summary>
    public ImmutableArray<long> Seeds { get; }

    private int ComponentCount => _critical.Length - 2;

    /// <summary>Combines curves of the same network and demand from different seeds.</summary>
    /// <param name="curves">At least one curve.</param>
    public static ReliabilityCurve Merge(IEnumerable<ReliabilityCurve> curves)
    {
        ReliabilityCurve[] parts = [.. curves];
        if (parts.Select(part => part.ComponentCount).Distinct().Count() != 1)
        {
            throw new ArgumentException("The curves must be of one network.", nameof(curves));
        }

        return new ReliabilityCurve(
            [.. parts[0]._critical.Select((_, up) => parts.Sum(part => part._critical[up]))],
            parts.Min(part => part._fewest),
            parts.Max(part => part._most),
            Experiment.DistinctSeeds(parts.SelectMany(part => part.Seeds))
        );
    }

    /// <summary>θₛ: the share of the states with s components up that work.</summary>
    /// <param name="up">The number of components up.</param>
    public Estimate Theta(int up)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(up);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(up, ComponentCount);
        return Estimate.FromCount(_critical.Take(up + 1).Sum(), Runs, Estimate.AnyProbability);
    }

    /// <summary>h(p).</summary>
    /// <param name="p">The probability that a component works.</param>
    public Estimate Reliability(double p)
    {
        double[] enoughUp = new double[_critical.Length];
        for (int needed = ComponentCount; needed >= 0; needed--)
        {
            enoughUp[needed] = enoughUp[needed + 1] + ChanceOfExactly(needed, p);
        }

        return Average(enoughUp, Rounding.Outward(enoughUp[_most], enoughUp[_fewest]));
    }

    /// <summary>1 − h(p), summed from the failing states.</summary>
    /// <param name="p">The probability that a component works.</param>
    public Estimate Unreliability(double p)
    {
        double[] tooFewUp = new double[_critical.Length];
        for (int needed = 1; needed < tooFewUp.Length; needed++)
        {
            tooFewUp[needed] = tooFewUp[needed - 1] + ChanceOfExactly(needed - 1, p);
        }

        return Average(tooFewUp, Rounding.Outward(tooFewUp[_fewest], tooFewUp[_most]));
    }

    private double ChanceOfExactly(int up, double p) =>
        ReliabilityPolynomial.Term(SpecialFunctions.LogBinomial(ComponentCount, up), p, up, ComponentCount - up);

    /// <summary>The mean of a result that depends on how many components a run needed.</summary>
    private Estimate Average(double[] results, Interval range)
    {
        double sum = 0;
        double squares = 0;
        for (int needed = 0; needed < results.Length; needed++)
        {
            sum += _critical[needed] * results[needed];
            squares += _critical[needed] * results[needed] * results[needed];
        }

        bool isCertain = _most == 0 || _fewest > ComponentCount;
        if (isCertain)
        {
            double value = Math.Round(sum / Runs);
            range = new Interval(value, value);
        }

        return Rounding.Cover(Estimate.FromMoments(sum, squares, Runs, range));
    }
}
