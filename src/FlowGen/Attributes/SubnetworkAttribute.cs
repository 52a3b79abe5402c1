namespace FlowGen;

/// <summary>
/// Puts another network between two nodes. Its components, inner nodes and risks get the prefix <c>name.</c>.
/// </summary>
/// <param name="name">The prefix. As a risk's member, it stands for all the components that it covers.</param>
/// <param name="from">The node that its source becomes.</param>
/// <param name="to">The node that its sink becomes.</param>
/// <param name="network">
/// A type with <c>[FlowNetwork]</c>, a source and one sink. It may be in another assembly.
/// </param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class SubnetworkAttribute(string name, string from, string to, Type network) : Attribute
{
    /// <summary>The prefix of its components, inner nodes and risks.</summary>
    public string Name { get; } = name;

    /// <summary>The node that its source becomes.</summary>
    public string From { get; } = from;

    /// <summary>The node that its sink becomes.</summary>
    public string To { get; } = to;

    /// <summary>The type that declares it.</summary>
    public Type Network { get; } = network;
}
