namespace FlowGen;

/// <summary>Declares that a node can fail. Its capacity limits all that passes through it.</summary>
/// <param name="name">The node, as the links name it.</param>
/// <param name="probabilities">The probability of each state, lowest first.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class NodeAttribute(string name, params double[] probabilities) : Attribute
{
    /// <summary>The node, as the links name it.</summary>
    public string Name { get; } = name;

    /// <summary>The probability of each state, lowest first.</summary>
    public double[] Probabilities { get; } = probabilities;

    /// <summary>The capacity in each state, strictly increasing. By default 0, 1, 2, ….</summary>
    public long[]? Capacities { get; set; }

    /// <summary>
    /// The mean time to failure, in hours. With <see cref="Mttr"/> it stands for the probabilities and the process of
    /// two states.
    /// </summary>
    public double Mttf { get; set; }

    /// <summary>The mean time to repair, in hours.</summary>
    public double Mttr { get; set; }
}
