using FlowGen.Diagrams;

namespace FlowGen.Guided;

/// <summary>How the cuts go on from each front of one layer.</summary>
/// <param name="Variable">A capacity, or a risk.</param>
/// <param name="IsRisk">If so, each front has two moves: for the risk struck, and for it clear.</param>
/// <param name="Starts">Where each front's moves start, and then where the last one's end.</param>
/// <param name="Moves">The moves.</param>
/// <param name="MostNeeds">For each front afterwards, the most that a cut there can still need.</param>
internal sealed record CutStep(Variable Variable, bool IsRisk, int[] Starts, CutMove[] Moves, long[] MostNeeds)
{
    public int FrontCount => Starts.Length - 1;

    public ReadOnlySpan<CutMove> MovesOf(int front) => Moves.AsSpan(Starts[front], Starts[front + 1] - Starts[front]);
}

/// <summary>
/// Every cut of a network that could fall short of a demand, as a path through layers of fronts. The first layer has a
/// single front. A cut's need is the demand less its capacity so far, and the network fails if one ends with a need.
/// </summary>
/// <param name="Demand">The demand, in multiples of the capacities' common factor.</param>
/// <param name="Steps">The steps.</param>
/// <param name="FinishedFront">The front of the last layer in which cuts end, or -1 if none can fall short.</param>
internal sealed record CutAutomaton(long Demand, CutStep[] Steps, int FinishedFront)
{
    public const int WidthLimit = 1 << 20;

    /// <summary>The most fronts in any layer.</summary>
    public int Width { get; } = Steps.Max(step => step.MostNeeds.Length);

    public long[] MostNeeds(int layer) => layer == 0 ? [Demand] : Steps[layer - 1].MostNeeds;
}
