using FlowGen.Guided;
using FlowGen.Model.Validation;

namespace FlowGen.Planning;

/// <summary>The points at which a curve over the loads can be probed: 0, and the fractions beside each load.</summary>
internal sealed class ProbedLoads
{
    public ProbedLoads(Network network, LoadProfile profile)
    {
        Profile = profile;
        Factors = new LoadFactors(network, profile.Loads, FinestFor(network, profile));
        Points = [.. Factors.Below.Concat(Factors.Above).Append(new Fraction(0, 1)).Distinct()];
        Comparer<Fraction> ascending = Comparer<Fraction>.Create(Fraction.Compare);
        Array.Sort(Points, ascending);
        Below = Array.ConvertAll(Factors.Below, point => Array.BinarySearch(Points, point, ascending));
        Above = Array.ConvertAll(Factors.Above, point => Array.BinarySearch(Points, point, ascending));
    }

    public LoadProfile Profile { get; }

    public LoadFactors Factors { get; }

    /// <summary>The factors, ascending from 0.</summary>
    public Fraction[] Points { get; }

    /// <summary>For each load, the number of the point at or below it.</summary>
    public int[] Below { get; }

    public int[] Above { get; }

    /// <summary>
    /// The finest denominator that keeps a scaled network valid, and within the guided sweep's limit.
    /// </summary>
    public static long FinestFor(Network network, LoadProfile profile)
    {
        double capacity = network.Components.Sum(component => (double)component.TopCapacity) / network.FlowUnit();
        double forCapacities = Math.Max(1, ComponentRules.TotalCapacityLimit / 2.0 / Math.Max(1, capacity));
        return Math.Min((long)forCapacities, LoadFactors.FinestFor(network, profile.Loads[^1], PartialCut.NeedLimit));
    }
}
