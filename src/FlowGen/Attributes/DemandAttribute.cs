namespace FlowGen;

/// <summary>Declares a fixed demand in place of a single sink.</summary>
/// <param name="node">The node that takes the flow.</param>
/// <param name="amount">The most that it takes.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class DemandAttribute(string node, long amount) : Attribute
{
    /// <summary>The node that takes the flow.</summary>
    public string Node { get; } = node;

    /// <summary>The most that it takes.</summary>
    public long Amount { get; } = amount;
}
