using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>Chooses the order and the kind of state for the sweep of a piece. It counts work, never time, so its choice is reproducible.</summary>
internal static class SweepPlanner
{
    // In units of an order's cost: what one partial order of the beam costs to extend, with a margin so that the search stays a
    // small part of the work. A connectivity state is far cheaper than a cut function.
    private const double ConnectivityEffort = 16_000;
    private const double CutFunctionEffort = 500;
    private const double WorthATrial = 2e6;
    private const double Hopeless = 1e13;
    private const double BeamStepLimit = 200_000;
    private const int Trials = 6;

    public static SweepRule Plan(Piece piece, FlowWindow window, Budget budget)
    {
        if (piece is CutPiece cuts)
        {
            return CutOrder
                .Candidates(cuts, budget)
                .Select(order => new CutSumRule(cuts, order, window, budget))
                .Aggregate((a, b) => b.Cost < a.Cost ? b : a);
        }

        var graph = (GraphPiece)piece;
        Variable[] variables = [.. graph.Links.Select(link => link.Variable), .. graph.Limits.OfType<Variable>()];
        bool allOrNothing = variables.All(variable =>
            variable.Values.All(value => value == 0 || value == window.Ceiling)
        );
        int limit = allOrNothing ? VertexOrderSearch.WidthLimit : CutFunctionRule.WidthLimit;
        List<VertexOrder> orders = Search(graph, allOrNothing, budget);
        bool tryOut =
            !allOrNothing
            && orders.Count > 1
            && orders[0].Cost is > WorthATrial and < Hopeless
            && variables.Any(variable => variable.Values.Length > 2);
        VertexOrder? best = tryOut ? TryOut(graph, orders, window, budget) : orders.FirstOrDefault();
        if (best is null || new Frontier(graph, best.Vertices) is not Frontier frontier || frontier.WorkWidth > limit)
        {
            throw budget.Exceeded(
                Invariant($"No order of the links was found that keeps the frontier within the limit of {limit} nodes.")
            );
        }

        if (!allOrNothing)
        {
            return CutFunctionRule.For(frontier, window, budget);
        }

        return frontier.IsUndirected && frontier.WorkWidth <= PartitionRule.WidthLimit
            ? new PartitionRule(frontier, window.Ceiling)
            : new ReachabilityRule(frontier, window.Ceiling);
    }

    // Ever wider beams from three kinds of start. Returns the orders found, cheapest first.
    private static List<VertexOrder> Search(GraphPiece graph, bool allOrNothing, Budget budget)
    {
        var search = new VertexOrderSearch(graph, allOrNothing ? 4 : 8, budget);
        List<VertexOrder> orders = [];
        double vertices = graph.Limits.Length;
        double least = double.PositiveInfinity;
        for (int beam = 1; beam == 1 || IsWorthwhile(beam); beam *= 4)
        {
            orders.AddRange(
                new int?[] { GraphPiece.Source, GraphPiece.Sink, null }
                    .Select(start => search.Search(beam, start))
                    .OfType<VertexOrder>()
            );
            least = orders.Count == 0 ? least : orders.Min(order => order.Cost);
        }

        return [.. orders.GroupBy(order => order.Cost, (_, alike) => alike.First()).OrderBy(order => order.Cost)];

        bool IsWorthwhile(int beam) =>
            beam * vertices <= BeamStepLimit
            && beam * vertices * vertices <= 2e8
            && (beam <= 64 || least < Hopeless)
            && beam * vertices * (allOrNothing ? ConnectivityEffort : CutFunctionEffort) <= least;
    }

    // The cost of an order is only a guess. A sweep with just each link's lowest and highest capacity ranks orders as the real
    // one does, with a small fraction of its states.
    private static VertexOrder TryOut(GraphPiece graph, List<VertexOrder> orders, FlowWindow window, Budget budget)
    {
        var coarse = new GraphPiece(
            [.. graph.Links.Select(link => link with { Variable = link.Variable.Extremes() })],
            [.. graph.Limits.Select(limit => limit?.Extremes())]
        );
        VertexOrder best = orders[0];
        long fewest = 400_000;
        foreach (VertexOrder order in orders.Take(Trials).Where(order => order.Cost <= 5 * orders[0].Cost))
        {
            var trial = new Budget(budget.Share() with { StateLimit = fewest, Progress = null })
            {
                WordLimit = budget.WordLimit / 16,
            };
            try
            {
                if (new Frontier(coarse, order.Vertices) is { WorkWidth: <= 10 } frontier)
                {
                    SweepRule rule = CutFunctionRule.For(frontier, window, trial);
                    var sweep = new Sweep(rule, trial);
                    Array.ForEach(rule.Variables, variable => sweep.Weigh(new double[variable.Values.Length]));
                    best = order;
                    fewest = Math.Max(1, trial.States);
                }
            }
            catch (LimitExceededException)
            {
                // This order is no better, unless it is the whole work's time that is up.
                budget.Check();
            }
        }

        return best;
    }
}
