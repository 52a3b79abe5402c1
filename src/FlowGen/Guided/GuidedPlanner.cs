using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Guided;

/// <summary>A sweep that is ready to run.</summary>
/// <param name="Number">Which of the planner's plans it is.</param>
/// <param name="BinShift">A bin of its threats has 2^shift needs.</param>
/// <param name="Sweep">The sweep.</param>
/// <param name="Rounding">How far rounding can move what it finds, relatively.</param>
/// <param name="Work">About what preparing it cost, in a sweep's units.</param>
internal sealed record GuidedPlan(int Number, int BinShift, GuidedSweep Sweep, double Rounding, double Work);

/// <summary>Simplifies a network for one demand, and prepares guided sweeps of it in several orders.</summary>
internal sealed class GuidedPlanner
{
    /// <summary>A table of threats has a row for each subset of the frontier.</summary>
    public const int WidthLimit = 18;

    // Enough for small sweeps, and quick to fill.
    private const long FirstCellLimit = 1_000_000;
    private const long BytesOfMemoryPerCell = 32;
    private const int VertexOrdersTried = 6;
    private const int RoundingsPerStep = 8;
    private const double WorkPerFront = 10;
    private const double WorkPerCell = 1;

    private readonly Network _network;
    private readonly IEnumerable<double> _probabilities;
    private readonly Loss _loss;
    private readonly FlowWindow _window;
    private readonly (Piece Piece, List<PieceLink[]> Orders)[] _pieces;

    /// <summary>Plans for a positive demand that the network can meet.</summary>
    public GuidedPlanner(Network network, long demand, IEnumerable<double> probabilities, Loss loss, Budget budget)
    {
        // A shortfall is counted from the demand itself, which may lie between two flows.
        long unit = loss == Loss.Shortfall ? CommonFactor(network.FlowUnit(), demand) : network.FlowUnit();
        _network = network;
        _probabilities = probabilities;
        _loss = loss;
        _window = FlowWindow.Between(unit, network.MaxFlow(budget), 0, demand);
        if (_window.Ceiling > PartialCut.NeedLimit)
        {
            string limit = Invariant($"{PartialCut.NeedLimit:N0} times the capacities' common factor");
            throw budget.Exceeded($"The demand is over the guided sweep's limit of {limit}.");
        }

        _pieces =
        [
            .. ExactEngine
                .Simplify(network, _window, budget)
                .SelectMany(piece => piece is RiskyPieces risky ? risky.Parts : [piece])
                .Select(piece => (piece, piece is GraphPiece graph ? OrdersOf(graph, budget) : [])),
        ];
    }

    /// <summary>What a shortfall of 1 in the sweep is in the network's capacities.</summary>
    public long Unit => _window.Unit;

    /// <summary>The number of plans that differ.</summary>
    public int PlanCount => _pieces.Max(piece => Math.Max(1, piece.Orders.Count));

    /// <summary>Prepares one of the plans.</summary>
    /// <param name="number">Which one.</param>
    /// <param name="binShift">A bin of its threats has 2^shift needs. By default as many as make a small table.</param>
    /// <param name="budget">The limits.</param>
    public GuidedPlan Plan(int number, int? binShift, Budget budget)
    {
        CutFamily[] families = [.. _pieces.Select(entry => FamilyOf(entry.Piece, entry.Orders, number, budget))];
        CutAutomaton automaton = AutomatonBuilder.Build(_network, families, _window.Ceiling, budget);
        var calculator = new Calculator(_probabilities, budget);
        double[][] probabilities = [.. automaton.Steps.Select(step => calculator.ProbabilitiesOf(step.Variable))];
        var builder = new ThreatBuilder(automaton, budget);
        int shift = binShift
            ?? builder.BinShiftFor(Math.Min(FirstCellLimit, budget.Options.MemoryLimit / BytesOfMemoryPerCell));
        ThreatTable threats = builder.Build(probabilities, _loss, shift);

        double work = threats.Layers.Sum(layer =>
            (WorkPerFront * layer.Rows.Length) + (WorkPerCell * layer.Cells.Length)
        );
        double rounding = Rounding.OfTerms(calculator.TermCount + (RoundingsPerStep * automaton.Steps.Length));
        return new GuidedPlan(number, shift, new GuidedSweep(automaton, probabilities, threats), rounding, work);
    }

    private static long CommonFactor(long a, long b) => b == 0 ? a : CommonFactor(b, a % b);

    private static CutFamily FamilyOf(Piece piece, List<PieceLink[]> orders, int number, Budget budget) =>
        piece switch
        {
            FoldedPiece folded => new SingleCut(folded.Variable),
            CutPiece cuts => new ListedCuts(CutOrder.Best(cuts, budget)),
            _ => new GraphCuts(new Frontier((GraphPiece)piece, orders[Math.Min(number, orders.Count - 1)], budget)),
        };

    // An order and its reverse are as narrow, but can differ several times in the lists that they need.
    private static List<PieceLink[]> OrdersOf(GraphPiece graph, Budget budget)
    {
        List<PieceLink[]> orders = [];
        foreach (VertexOrder order in VertexOrders.Find(graph, CostModel.Guided, budget).Take(VertexOrdersTried))
        {
            PieceLink[] links = LinkOrder.Of(graph, order.Vertices);
            if (new Frontier(graph, links, budget).WorkWidth <= WidthLimit)
            {
                orders.Add(links);
                orders.Add([.. links.AsEnumerable().Reverse()]);
            }
        }

        return orders.Count > 0
            ? orders
            : throw budget.Exceeded(
                Invariant(
                    $"No order of the links was found that keeps the frontier within the limit of {WidthLimit} nodes."
                )
            );
    }
}
