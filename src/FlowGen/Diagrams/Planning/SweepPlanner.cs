using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Chooses the order and the kind of configuration for the sweep of a piece. It counts work, never time, so its choice
/// is reproducible.
/// </summary>
internal sealed class SweepPlanner(Network network, FlowWindow window, Budget budget)
{
    public SweepRule Plan(Piece piece) =>
        piece switch
        {
            RiskyPieces risky => PlanRisks(risky),
            FoldedPiece folded => new SingleVariableRule(folded.Variable),
            CutPiece cuts => new CutSumRule(CutOrder.Best(cuts, budget), window),
            _ => PlanGraph((GraphPiece)piece),
        };

    private RiskRule PlanRisks(RiskyPieces risky)
    {
        SweepRule[] parts = [.. risky.Parts.Select(Plan)];
        Variable[] capacities = [.. parts.SelectMany(part => part.Variables)];
        return new RiskRule(parts, RiskSchedule.Of(network, capacities, budget), window);
    }

    // Where each link carries the whole demand or nothing, it only matters what connects to what.
    private SweepRule PlanGraph(GraphPiece graph)
    {
        bool isAllOrNothing = graph.AllVariables.All(variable =>
            variable.Values.All(value => value == 0 || value == window.Ceiling)
        );
        if (isAllOrNothing && graph.Goal == Goal.OneSink)
        {
            return PlanConnection(graph);
        }

        bool canBePartitioned = isAllOrNothing && graph.IsUndirected;
        return (canBePartitioned ? TryPlanJoiningSinks(graph.WithSourceInside()) : null) ?? PlanCutFunction(graph);
    }

    private SweepRule PlanConnection(GraphPiece graph)
    {
        VertexOrder? best = VertexOrders.Find(graph, CostModel.Connectivity, budget).FirstOrDefault();
        Frontier frontier = FrontierWithin(VertexOrderSearch.WidthLimit, graph, best);
        return graph.IsUndirected && frontier.WorkWidth <= Partition.WidthLimit
            ? new PartitionRule(frontier, window.Ceiling)
            : new ReachabilityRule(frontier, window.Ceiling);
    }

    private SinkPartitionRule? TryPlanJoiningSinks(GraphPiece graph)
    {
        IEnumerable<Frontier> frontiers = VertexOrders
            .Find(graph, CostModel.Connectivity, budget)
            .Select(order => new Frontier(graph, order.Vertices, budget));
        Frontier? best = frontiers.FirstOrDefault(frontier => frontier.WorkWidth <= Partition.WidthLimit);
        return best is null ? null : new SinkPartitionRule(best, window.Ceiling);
    }

    private SweepRule PlanCutFunction(GraphPiece graph)
    {
        bool hasRatings = graph.AllVariables.Any(variable => variable.IsRating);
        List<VertexOrder> orders = VertexOrders.Find(
            graph,
            hasRatings ? CostModel.Ratings : CostModel.CutFunction,
            budget
        );
        VertexOrder? best = OrderTrials.AreWorthwhile(graph, orders)
            ? OrderTrials.Best(graph, orders, window, budget)
            : orders.FirstOrDefault();
        return CutFunctionRule.For(FrontierWithin(CutFunctionRule.WidthLimit, graph, best), window, budget);
    }

    private Frontier FrontierWithin(int widthLimit, GraphPiece graph, VertexOrder? order)
    {
        Frontier? frontier = order is null ? null : new Frontier(graph, order.Vertices, budget);
        if (frontier is null || frontier.WorkWidth > widthLimit)
        {
            throw budget.Exceeded(
                Invariant(
                    $"No order of the links was found that keeps the frontier within the limit of {widthLimit} nodes."
                )
            );
        }

        return frontier;
    }
}
