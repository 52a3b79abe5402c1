using FlowGen.Diagrams;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Generator.Compiling;

internal enum EvaluatorKind
{
    StraightLine,
    Table,
    Enumeration,
    FirstUse,
}

/// <summary>All that was worked out at compile time. What was over its budget is null.</summary>
/// <remarks>Its network is that of a <see cref="NetworkShape"/>, without the user's names and probabilities.</remarks>
internal sealed record NetworkPlan(
    Network Network,
    EvaluatorKind Kind,
    DiagramPlan? Diagram,
    List<FlowCut>? FlowCuts,
    ComponentSets? Paths,
    ComponentSets? Cuts
)
{
    /// <summary>With more cuts than this, a maximum flow is as quick as their sums.</summary>
    private const int CutSumLimit = 512;

    /// <summary>The names that the user gave the components.</summary>
    public EquatableArray<string> Names { get; init; } = new([]);

    /// <summary>The limit that the diagram passed, if there is no diagram.</summary>
    public string? Overrun { get; init; }

    public bool SumsCuts => FlowCuts?.Count <= CutSumLimit;

    /// <summary>A stored graph has one sink. Any other is derived from the network on first use.</summary>
    public bool StoresGraph => !SumsCuts && !Network.IsCutSystem && Network.Sinks.IsEmpty;

    /// <summary>A component's name, fit for a comment.</summary>
    public string Label(Component component) => Text.Printable(Names[component.Index]);
}

/// <summary>A circuit, its pruned form, and what each of the pruned gates was.</summary>
internal sealed record DiagramPlan(Circuit Circuit, Circuit Pruned, int[] Origins, List<CircuitSection> Sections)
{
    public string Packed { get; } = PackedCircuit.Pack(Circuit);
}
