namespace FlowGen;

/// <summary>A fixed demand at a node.</summary>
/// <param name="Node">The node that takes the flow.</param>
/// <param name="Amount">The most that it takes.</param>
public readonly record struct NodeDemand(string Node, long Amount);
