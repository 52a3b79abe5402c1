using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Simplifies a network into independent pieces, sweeps those that did not fold, and joins their flows.
/// </summary>
internal static class ExactEngine
{
    public const string Advice =
        "Ask for a single demand, raise the limit, or use the auto method, "
        + "which falls back on a bracket and an estimate.";

    public static IEnumerable<Piece> Simplify(Network network, FlowWindow window, Budget budget)
    {
        if (window.Ceiling == 0)
        {
            return [new FoldedPiece(Variable.Constant(0))];
        }

        IEnumerable<Piece> pieces = network.IsCutSystem
            ? new CutSimplifier(network, window, budget).Simplify()
            : new GraphSimplifier(
                network,
                window,
                part => PartSolver.TrySolve(network, part, window, budget),
                budget
            ).Simplify();
        return network.HasRisks ? RiskGroups.Gather([.. pieces]) : pieces;
    }

    /// <summary>The distribution of the flow, in the network's own units.</summary>
    public static Distribution Run(Network network, FlowWindow window, Arithmetic arithmetic, Budget budget)
    {
        var planner = new SweepPlanner(network, window, budget);
        Distribution? flow = null;
        foreach (Piece piece in Simplify(network, window, budget))
        {
            Distribution next = piece is FoldedPiece folded
                ? arithmetic.Distribute(folded.Variable)
                : arithmetic.Sweep(planner.Plan(piece));
            flow = arithmetic.Join(flow, next);
        }

        return flow!.Value.Times(window.Unit);
    }
}
