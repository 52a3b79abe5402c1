namespace FlowGen;

/// <summary>
/// Declares one event that takes several components down, such as a cut duct. While it is struck, each member has its
/// lowest capacity. It is itself a component, with the states struck (0) and clear (1).
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class RiskAttribute : Attribute
{
    /// <summary>Declares a risk by its probability.</summary>
    /// <param name="name">A name that no other component has.</param>
    /// <param name="probability">The probability that it is struck.</param>
    /// <param name="members">The components that it takes down. A name with a count stands for all its copies.</param>
    public RiskAttribute(string name, double probability, params string[] members)
        : this(name, members) => Probability = probability;

    /// <summary>Declares a risk by its <see cref="Mttf"/> and <see cref="Mttr"/>.</summary>
    /// <param name="name">A name that no other component has.</param>
    /// <param name="members">The components that it takes down. A name with a count stands for all its copies.</param>
    public RiskAttribute(string name, params string[] members)
    {
        Name = name;
        Members = members;
    }

    /// <summary>A name that no other component has.</summary>
    public string Name { get; }

    /// <summary>The probability that it is struck; null if it has mean times.</summary>
    public double? Probability { get; }

    /// <summary>The components that it takes down.</summary>
    public string[] Members { get; }

    /// <summary>The mean time until it strikes, in hours.</summary>
    public double Mttf { get; set; }

    /// <summary>The mean time until it clears, in hours.</summary>
    public double Mttr { get; set; }
}
