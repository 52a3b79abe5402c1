using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>How the work of a sweep grows with the frontier, which sets how hard to search for an order.</summary>
/// <param name="Growth">The factor that each slot costs.</param>
/// <param name="SearchEffort">
/// What extending one partial order costs in those units, with a margin so that the search stays a small part of the
/// work.
/// </param>
/// <param name="LeastBeam">The beam to reach whatever the cost.</param>
/// <param name="MostBeam">The beam not to pass.</param>
internal sealed record CostModel(double Growth, double SearchEffort, int LeastBeam = 1, int MostBeam = int.MaxValue)
{
    /// <summary>For configurations that say only what connects to what, which are few and cheap.</summary>
    public static CostModel Connectivity { get; } = new(Growth: 4, SearchEffort: 16_000);

    public static CostModel CutFunction { get; } = new(Growth: 8, SearchEffort: 500);

    /// <summary>
    /// With real ratings it is their sums that make a sweep too large, and the best order cannot save it.
    /// </summary>
    public static CostModel Ratings { get; } = CutFunction with { MostBeam = 16 };

    /// <summary>
    /// For the guided sweep, whose work the frontier says less about, and which wants several orders to try.
    /// </summary>
    public static CostModel Guided { get; } = new(Growth: 3, SearchEffort: 2_000, LeastBeam: 16, MostBeam: 64);
}

/// <summary>Searches for orders with ever wider beams, for as long as that is likely to pay.</summary>
internal static class VertexOrders
{
    /// <summary>No machine could sweep in an order of this cost.</summary>
    public const double HopelessCost = 1e13;

    private const int BeamGrowth = 4;
    private const int WidestHopelessBeam = 64;
    private const double StepLimit = 200_000;

    // Each partial order holds an array as long as the graph.
    private const double CopiedWordLimit = 2e8;

    // A skeleton is worth a search of its own if it has at most this share of the vertices.
    private const double SkeletonShare = 0.75;
    private const int LeastVerticesForSkeleton = 20;

    private static readonly TerminalSet[] s_starts = [TerminalSet.Source, TerminalSet.Sink, TerminalSet.None];

    /// <summary>The orders found, cheapest first; none if all were too wide.</summary>
    public static List<VertexOrder> Find(GraphPiece piece, CostModel model, Budget budget)
    {
        var search = new VertexOrderSearch(piece, model.Growth, budget);
        List<VertexOrder> orders = [];
        if (SkeletonOf(piece, search.Graph) is Skeleton skeleton)
        {
            var skeletonSearch = new VertexOrderSearch(skeleton.Piece, model.Growth, budget);
            VertexOrder? Expand(VertexOrder? order) =>
                order is null ? null : search.Rate(skeleton.Expand(order.Vertices));
            Widen((beam, start) => Expand(skeletonSearch.Search(beam, start)), skeleton.Piece, model, orders);
            model = model with { LeastBeam = 1 };
        }

        Widen(search.Search, piece, model, orders);
        return [.. orders.GroupBy(order => order.Cost, (_, alike) => alike.First()).OrderBy(order => order.Cost)];
    }

    private static Skeleton? SkeletonOf(GraphPiece piece, OrderGraph graph)
    {
        int chainVertices = Enumerable
            .Range(0, piece.VertexCount)
            .Count(vertex => graph.Neighbours[vertex].Length is 1 or 2);
        bool hasManyChains = piece.VertexCount - chainVertices <= SkeletonShare * piece.VertexCount;
        return hasManyChains && piece.VertexCount >= LeastVerticesForSkeleton ? new Skeleton(piece, graph) : null;
    }

    private static void Widen(
        Func<int, TerminalSet, VertexOrder?> search,
        GraphPiece piece,
        CostModel model,
        List<VertexOrder> orders
    )
    {
        TerminalSet[] starts = piece.Goal == Goal.JoinSinks ? [TerminalSet.None] : s_starts;
        int beam = 1;
        do
        {
            orders.AddRange(starts.Select(start => search(beam, start)).OfType<VertexOrder>());
            beam *= BeamGrowth;
        } while (IsWorthwhile(beam, piece.VertexCount, model, orders));
    }

    private static bool IsWorthwhile(int beam, double vertices, CostModel model, List<VertexOrder> orders)
    {
        double leastCost = orders.Count == 0 ? double.PositiveInfinity : orders.Min(order => order.Cost);
        double steps = beam * vertices;
        bool fitsTheSearchBudget = beam <= model.MostBeam && steps <= StepLimit && steps * vertices <= CopiedWordLimit;
        bool couldStillHelp = beam <= WidestHopelessBeam || leastCost < HopelessCost;
        bool costsLessThanTheSweep = beam <= model.LeastBeam || steps * model.SearchEffort <= leastCost;
        return fitsTheSearchBudget && couldStillHelp && costsLessThanTheSweep;
    }
}
