namespace FlowGen;

/// <summary>Marks a partial type as a flow network, and has FlowGen generate its evaluator.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class FlowNetworkAttribute : Attribute
{
    /// <summary>The node where flow starts. Leave it out for supplies or a cut system.</summary>
    public string? Source { get; set; }

    /// <summary>The node where flow ends. Leave it out for several sinks, demands or a cut system.</summary>
    public string? Sink { get; set; }

    /// <summary>Several sinks in place of one. The flow is the least of the maximum flows to each alone.</summary>
    public string[]? Sinks { get; set; }

    /// <summary>Whether every node but the source is a sink. An undirected network then needs no source.</summary>
    public bool AllNodes { get; set; }

    /// <summary>How the generated code computes probabilities.</summary>
    public EvaluationStrategy Strategy { get; set; }

    /// <summary>
    /// If set, the type gets <c>UnreliabilityBounds</c> for this demand, whatever the network's size.
    /// </summary>
    public long DesignDemand { get; set; }

    /// <summary>
    /// Keeps those bounds narrow while no probability of a lower state is over this many times the declared one.
    /// </summary>
    public double Headroom { get; set; } = 1;
}
