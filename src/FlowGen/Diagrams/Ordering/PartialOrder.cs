using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>What placing a vertex next would make of a partial order.</summary>
/// <param name="From">The partial order.</param>
/// <param name="Vertex">The vertex.</param>
/// <param name="Width">The slots of the frontier afterwards.</param>
/// <param name="Cost">The cost of all links done by then.</param>
/// <param name="Rank">That, and a guess at the cost of the next few links.</param>
internal readonly record struct Move(PartialOrder From, int Vertex, int Width, double Cost, double Rank)
{
    /// <summary>A hash of the set of vertices placed afterwards.</summary>
    public ulong Key => From.Key ^ KeyTable.Mix((ulong)Vertex);
}

/// <summary>The first vertices of an order, with what the search needs to go on from them.</summary>
internal sealed class PartialOrder
{
    private readonly OrderGraph _graph;

    // For each vertex its unplaced neighbours, complemented while it is unplaced itself. Then for each risk its undone
    // links.
    private readonly int[] _undone;
    private Trail? _trail;

    public PartialOrder(OrderGraph graph)
    {
        _graph = graph;
        _undone =
        [
            .. Enumerable.Range(0, graph.VertexCount).Select(vertex => ~graph.Neighbours[vertex].Length),
            .. graph.RiskSizes,
        ];
    }

    private PartialOrder(OrderGraph graph, int[] undone)
    {
        _graph = graph;
        _undone = undone;
    }

    public int[] Frontier { get; private set; } = [];

    public int Width { get; private init; }

    /// <summary>The risks that have both done and undone links.</summary>
    public int OpenRisks { get; private set; }

    public TerminalSet Touched { get; private init; }

    public double Cost { get; private init; }

    public ulong Key { get; private init; }

    /// <summary>How many of the search's starting vertices are known to be placed.</summary>
    public int StartsPlaced { get; set; }

    /// <summary>The chosen moves from it that are still to be made.</summary>
    public int Heirs { get; set; }

    public bool IsPlaced(int vertex) => _undone[vertex] >= 0;

    public int UnplacedNeighbours(int placed) => _undone[placed];

    /// <summary>The risks that would begin with the links of this vertex.</summary>
    public int RisksOpenedBy(int vertex) =>
        _graph.RiskyLinks[vertex] is List<RiskyLink> links ? CountOpened(vertex, links) : 0;

    public PartialOrder Make(Move move)
    {
        // The last heir takes over the array, which keeps a beam of one linear.
        Heirs--;
        var next = new PartialOrder(_graph, Heirs > 0 ? (int[])_undone.Clone() : _undone)
        {
            Width = move.Width,
            OpenRisks = OpenRisks,
            Touched = Touched | _graph.Terminals[move.Vertex],
            Cost = move.Cost,
            Key = move.Key,
            StartsPlaced = StartsPlaced,
            _trail = new Trail(move.Vertex, _trail),
        };
        next.Place(move.Vertex);
        next.Frontier = Array.FindAll([.. Frontier, move.Vertex], next.HasUndoneLinks);
        return next;
    }

    public int[] ToArray()
    {
        var vertices = new Stack<int>();
        for (Trail? trail = _trail; trail is not null; trail = trail.Earlier)
        {
            vertices.Push(trail.Vertex);
        }

        return [.. vertices];
    }

    private bool HasUndoneLinks(int placed) => _undone[placed] > 0;

    private bool IsUntouched(int risk) => _undone[_graph.VertexCount + risk] == _graph.RiskSizes[risk];

    private bool IsDoneWith(int vertex, RiskyLink link) =>
        link.Other == vertex || GraphPiece.IsTerminal(link.Other) || IsPlaced(link.Other);

    private int CountOpened(int vertex, List<RiskyLink> links)
    {
        int opened = 0;
        int lastRisk = -1;
        foreach (RiskyLink link in links)
        {
            if (link.Risk != lastRisk && IsDoneWith(vertex, link) && IsUntouched(link.Risk))
            {
                opened++;
                lastRisk = link.Risk;
            }
        }

        return opened;
    }

    private void Place(int vertex)
    {
        _undone[vertex] = ~_undone[vertex];
        foreach (int other in _graph.Neighbours[vertex])
        {
            _undone[other] += IsPlaced(other) ? -1 : 1;
        }

        if (_graph.RiskyLinks[vertex] is not List<RiskyLink> links)
        {
            return;
        }

        foreach (RiskyLink link in links)
        {
            if (IsDoneWith(vertex, link))
            {
                OpenRisks += IsUntouched(link.Risk) ? 1 : 0;
                OpenRisks -= --_undone[_graph.VertexCount + link.Risk] == 0 ? 1 : 0;
            }
        }
    }

    private sealed class Trail(int vertex, Trail? earlier)
    {
        public int Vertex => vertex;

        public Trail? Earlier => earlier;
    }
}
