using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>Chooses the order and the kind of state for the sweep of a piece.</summary>
internal static class SweepPlanner
{
    public static SweepRule Plan(Piece piece, FlowWindow window, Budget budget)
    {
        if (piece is CutPiece cuts)
        {
            return CutOrder.Candidates(cuts, budget).Select(order => new CutSumRule(cuts, order, window, budget)).Aggregate((a, b) => b.Cost < a.Cost ? b : a);
        }

        var graph = (GraphPiece)piece;
        bool allOrNothing = graph.Links.Select(link => link.Variable).Concat(graph.Limits.OfType<Variable>())
            .All(variable => variable.Values.All(value => value == 0 || value == window.Ceiling));
        var search = new VertexOrderSearch(graph, allOrNothing ? 4 : 8, budget);
        VertexOrder? best = null;
        double vertices = graph.Limits.Length;
        for (int beam = 1; beam <= 1024; beam *= 4)
        {
            // Searching on is worth it only while it costs much less than the sweep.
            if (beam > 1 && (beam * vertices * 300 > best?.Cost || beam * vertices * vertices > 2e8))
            {
                break;
            }

            foreach (int? start in new int?[] { GraphPiece.Source, GraphPiece.Sink, null })
            {
                VertexOrder? order = search.Search(beam, start);
                best = best is null || order?.Cost < best.Cost ? order : best;
            }
        }

        Frontier? frontier = best is null ? null : new Frontier(graph, best.Vertices);
        int limit = allOrNothing ? VertexOrderSearch.WidthLimit : CutFunctionRule.WidthLimit;
        if (frontier is null || frontier.WorkWidth > limit)
        {
            throw budget.Exceeded(Invariant($"No order of the links was found that keeps the frontier within the limit of {limit} nodes."));
        }

        return !allOrNothing ? CutFunctionRule.For(frontier, window, budget)
            : frontier.IsUndirected && frontier.WorkWidth <= PartitionRule.WidthLimit ? new PartitionRule(frontier, window.Ceiling)
            : new ReachabilityRule(frontier, window.Ceiling);
    }
}
