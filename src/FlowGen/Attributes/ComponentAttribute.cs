namespace FlowGen;

/// <summary>Declares a component of a cut system.</summary>
/// <param name="name">A name that no other component has.</param>
/// <param name="probabilities">The probability of each state, lowest first.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class ComponentAttribute(string name, params double[] probabilities) : Attribute
{
    /// <summary>A name that no other component has.</summary>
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

    /// <summary>
    /// If set, it declares this many independent copies, called <c>name.1</c>, <c>name.2</c> and so on.
    /// </summary>
    public int Count { get; set; }
}
