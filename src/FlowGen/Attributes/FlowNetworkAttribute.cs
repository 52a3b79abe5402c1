namespace FlowGen;

/// <summary>Marks a partial type as a flow network, and has FlowGen generate its evaluator.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class FlowNetworkAttribute : Attribute
{
    /// <summary>The node where flow starts. Leave it out for supplies or a cut system.</summary>
    public string? Source { get; set; }

    /// <summary>The node where flow ends. Leave it out for demands or a cut system.</summary>
    public string? Sink { get; set; }

    /// <summary>How the generated code computes probabilities.</summary>
    public EvaluationStrategy Strategy { get; set; }
}
