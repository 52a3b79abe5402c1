using FlowGen.Execution;
using FlowGen.Unions;

namespace FlowGen.Brackets;

/// <summary>
/// Decomposition by maximum flows. It needs no narrow frontier, so it serves wide networks with rare failures, and
/// dense ones whose failures come from a few risks.
/// </summary>
internal sealed class Decomposition(Network network, long demand, long bytes) : BoundSearch
{
    // A flow takes a few searches through the network, and one more for each place that it must reach.
    private const int SearchesOfAnyFlow = 4;
    private const double MostBoxes = int.MaxValue;

    // How much less likely the boxes of one depth-first pass may be than those of the last.
    private const double ThresholdStep = 4;

    private double _threshold = 1;

    public BoxTree Tree { get; } = new(network, demand, bytes);

    /// <summary>Whether it may go on once its memory is used up. Such a pass can take any amount of work.</summary>
    public bool MayGoDepthFirst { get; set; }

    public override double FirstWork => 0;

    protected override void Tighten(double work, double relativeWidth, Budget budget)
    {
        if (!Tree.IsFull)
        {
            double searches =
                SearchesOfAnyFlow
                + network.Demands.Length
                + network.Sinks.Length
                + network.Components.Count(component => component.Kind == ComponentKind.Supply);
            Tree.Grow((long)Math.Min(MostBoxes, 1 + (work / (searches * network.Components.Length))), budget);
            Split = Tree.Split;
        }
        else if (MayGoDepthFirst)
        {
            // Each pass takes less likely boxes than the last, and stores none.
            _threshold = Math.Min(_threshold, Tree.Likeliest) / ThresholdStep;
            var pass = new DirectDecomposition(network, demand, budget, _threshold);
            UnionResult decided = pass.Solve();
            Split = new Split(decided.Unreliability, pass.Undecided, decided.Reliability);
        }
    }
}
