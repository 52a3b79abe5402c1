namespace FlowGen;

/// <summary>Declares a minimal flow cut of a cut system. The flow is the least sum of capacities over a cut.</summary>
/// <param name="names">The components in the cut.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class CutAttribute(params string[] names) : Attribute
{
    /// <summary>The components in the cut.</summary>
    public string[] Names { get; } = names;
}
