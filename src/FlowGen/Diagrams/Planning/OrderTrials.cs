using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// The cost of an order is only a guess. A sweep with just each link's lowest and highest capacity ranks orders as the
/// real one does, with a small fraction of its configurations.
/// </summary>
internal static class OrderTrials
{
    private const double LeastCostWorthATrial = 2e6;
    private const int MostTrials = 6;
    private const int WidthLimit = 10;
    private const long ConfigurationLimit = 400_000;
    private const int TrialsPerWordLimit = 16;

    // An order that is guessed to cost this many times the best one's is not tried.
    private const double CostSpread = 5;

    public static bool AreWorthwhile(GraphPiece graph, List<VertexOrder> orders)
    {
        bool hasAChoice = orders.Count > 1;
        bool isCoarserThanTheSweep = graph.AllVariables.Any(variable => variable.Values.Length > 2);

        // A trial would not see what the risks cost, and with ratings it would be as hopeless as the sweep.
        bool isLikeTheSweep = graph.AllVariables.All(variable => variable.Risks.IsEmpty && !variable.IsRating);
        return hasAChoice
            && isCoarserThanTheSweep
            && isLikeTheSweep
            && orders[0].Cost is > LeastCostWorthATrial and < VertexOrders.HopelessCost;
    }

    public static VertexOrder Best(GraphPiece graph, List<VertexOrder> orders, FlowWindow window, Budget budget)
    {
        GraphPiece coarse = graph.WithVariables(variable => variable.Extremes());
        VertexOrder best = orders[0];
        long fewest = ConfigurationLimit;
        foreach (VertexOrder order in orders.Take(MostTrials).Where(order => order.Cost <= CostSpread * orders[0].Cost))
        {
            var frontier = new Frontier(coarse, order.Vertices, budget);
            if (frontier.WorkWidth <= WidthLimit && CountUpTo(fewest, frontier, window, budget) is long count)
            {
                best = order;
                fewest = Math.Max(1, count);
            }
        }

        return best;
    }

    private static long? CountUpTo(long most, Frontier frontier, FlowWindow window, Budget budget)
    {
        var trial = new Budget(budget.Share() with { StateLimit = most, Progress = null })
        {
            WordLimit = budget.WordLimit / TrialsPerWordLimit,
        };
        try
        {
            Sweep.FindFlows(CutFunctionRule.For(frontier, window, trial), trial);
            return trial.States;
        }
        catch (LimitExceededException)
        {
            // This order is no better, unless it is the whole work's time that is up.
            budget.Check();
            return null;
        }
    }
}
