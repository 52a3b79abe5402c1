namespace FlowGen;

/// <summary>Declares a supply, such as a power plant, in place of a single source.</summary>
/// <param name="name">A name that no other component has.</param>
/// <param name="node">The node that it feeds.</param>
/// <param name="probabilities">The probability of each state, lowest first.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class SupplyAttribute(string name, string node, params double[] probabilities) : Attribute
{
    /// <summary>A name that no other component has.</summary>
    public string Name { get; } = name;

    /// <summary>The node that it feeds.</summary>
    public string Node { get; } = node;

    /// <summary>The probability of each state, lowest first.</summary>
    public double[] Probabilities { get; } = probabilities;

    /// <summary>The capacity in each state, strictly increasing. By default 0, 1, 2, ….</summary>
    public long[]? Capacities { get; set; }
}
