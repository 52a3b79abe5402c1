using FlowGen.Diagrams;
using FlowGen.Guided;

namespace FlowGen.Generator.Compiling;

internal enum BoundsKind
{
    Exact,
    Guided,

    /// <summary>
    /// No diagram fits, and all that is known is that nothing fails while every component is at its top.
    /// </summary>
    Crude,
}

/// <summary>
/// A circuit that bounds the unreliability at one demand, laid out as in a <see cref="GuidedDiagram"/>.
/// </summary>
internal sealed record BoundsPlan(BoundsKind Kind, Circuit Circuit, double[] Threats, double Headroom)
{
    /// <summary>The bounds for the declared probabilities. Only a guided plan depends on those, and has them.</summary>
    public Interval? Declared { get; init; }

    /// <summary>For a crude plan, the limit that the guided sweep passed.</summary>
    public string? Overrun { get; init; }
}
