using FlowGen.Model;

namespace FlowGen.Planning;

/// <summary>
/// Loads as fractions of a whole, which the engines can take: the sum of the demands or, without any, the unit of flow.
/// </summary>
/// <remarks>
/// Whether a state carries a load, and the slope of what it leaves unserved, change only at factors of the form
/// capacity over demand. In units of flow, their denominators are at most the sum of the demands. So between two
/// neighbouring fractions of that kind, U is that at the upper one, and the mean shortfall is a straight line.
/// </remarks>
internal sealed class LoadFactors
{
    private readonly Network _network;
    private readonly long _unit;

    /// <summary>Finds the fractions beside each load.</summary>
    /// <param name="network">The network.</param>
    /// <param name="loads">The loads, ascending.</param>
    /// <param name="denominatorLimit">For an engine that cannot take the finest fractions. At least 1.</param>
    public LoadFactors(Network network, decimal[] loads, long denominatorLimit = long.MaxValue)
    {
        _network = network;
        _unit = network.FlowUnit();
        Whole = network.Demands.IsEmpty ? _unit : network.Demands.Sum(demand => demand.Amount);
        AreSharp = Whole / _unit <= denominatorLimit;
        Values = Array.ConvertAll(loads, load => (double)load / Whole);
        Below = new Fraction[loads.Length];
        Above = new Fraction[loads.Length];
        for (int rank = 0; rank < loads.Length; rank++)
        {
            (Fraction below, Fraction above) = Fraction.Around(
                loads[rank],
                Whole,
                Math.Min(Whole / _unit, denominatorLimit)
            );
            Below[rank] = below;
            Above[rank] = above;
        }
    }

    public long Whole { get; }

    /// <summary>Whether nothing can change between a load's two fractions. Otherwise they only bound it.</summary>
    public bool AreSharp { get; }

    /// <summary>Each load over the whole.</summary>
    public double[] Values { get; }

    public Fraction[] Below { get; }

    public Fraction[] Above { get; }

    /// <summary>The finest denominator with which the highest load, once scaled, stays within a limit.</summary>
    public static long FinestFor(Network network, decimal highestLoad, double limit)
    {
        double steps = ((double)highestLoad + network.Demands.Sum(demand => demand.Amount)) / network.FlowUnit();
        return (long)Math.Max(1, limit / Math.Max(1, steps));
    }

    /// <summary>The value at a load, of something that is a straight line between its two fractions.</summary>
    public double Interpolate(int rank, double below, double above)
    {
        double span = Above[rank].Value - Below[rank].Value;
        double share = span > 0 ? Math.Clamp((Values[rank] - Below[rank].Value) / span, 0, 1) : 0;
        return ((1 - share) * below) + (share * above);
    }

    /// <summary>
    /// The question at a positive factor, in whole numbers. The components keep their order and states.
    /// </summary>
    public ScaledLoad At(Fraction factor)
    {
        long demand = checked(Whole / _unit * factor.Numerator);
        if (_network.Demands.IsEmpty)
        {
            return new ScaledLoad(_network, demand * _unit, Unit: 1);
        }

        Declaration Scale(Declaration declaration) =>
            declaration.ConvertAmounts(amount =>
                amount / _unit * (declaration is DemandDeclaration ? factor.Numerator : factor.Denominator)
            );

        IEnumerable<Declaration> kept = _network.Declarations.Where(declaration =>
            declaration is not ProcessDeclaration
        );
        return new ScaledLoad(
            new NetworkBuilder(kept.Select(Scale)).Build(),
            demand,
            (double)_unit / factor.Denominator
        );
    }
}

/// <summary>A network that must carry a demand, and what a flow of 1 in it is in the original.</summary>
internal readonly record struct ScaledLoad(Network Network, long Demand, double Unit);
