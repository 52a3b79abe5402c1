using System.ComponentModel;
using System.Numerics;

namespace FlowGen.CompilerServices;

/// <summary>
/// Generated code that fills in the distribution of the flow. Only generated code should use this type.
/// </summary>
/// <param name="probabilities">Valid probabilities.</param>
/// <param name="distribution">Receives the probability of each flow.</param>
/// <param name="lowest">The flows before this position may be counted as this one.</param>
/// <param name="highest">The flows after this position may be counted as this one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void GeneratedEvaluator(
    ReadOnlySpan<double> probabilities,
    Span<double> distribution,
    int lowest,
    int highest
);

/// <summary>Generated code that evaluates a register of scenarios. Only generated code should use this type.</summary>
/// <param name="probabilities">Valid probabilities, with a scenario in each lane.</param>
/// <param name="distribution">Receives the probability of each flow.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void GeneratedLaneEvaluator(
    ReadOnlySpan<Vector<double>> probabilities,
    Span<Vector<double>> distribution
);
