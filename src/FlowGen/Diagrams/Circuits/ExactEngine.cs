using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>Simplifies a network into pieces in series, sweeps those that did not fold, and joins their flows.</summary>
internal static class ExactEngine
{
    public const string Advice =
        "Ask for a single demand, raise the limit, or use the auto method, which falls back on a bracket and an estimate.";

    public static IEnumerable<Piece> Simplify(Network network, FlowWindow window, Budget budget)
    {
        if (window.Ceiling == 0)
        {
            return [new FoldedPiece(Variable.Constant(0))];
        }

        return network.IsCutSystem
            ? CutSimplifier.Simplify(network, window, budget)
            : GraphSimplifier.Simplify(network, window, budget);
    }

    /// <summary>The distribution of the flow, in the network's own units.</summary>
    public static Distribution Run(Network network, FlowWindow window, Arithmetic arithmetic, Budget budget)
    {
        Distribution? flow = null;
        foreach (Piece piece in Simplify(network, window, budget))
        {
            Distribution next = piece is FoldedPiece folded
                ? arithmetic.Distribute(folded.Variable)
                : arithmetic.Sweep(SweepPlanner.Plan(piece, window, budget));
            arithmetic.Begin(CircuitStage.Join, null);
            flow = flow is Distribution earlier ? arithmetic.Series(earlier, next) : next;
        }

        return new Distribution([.. flow!.Value.Values.Select(value => value * window.Unit)], flow.Value.Wires);
    }
}
