using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>An order of a piece's inner vertices, and the work that a sweep in it is guessed to take.</summary>
internal sealed record VertexOrder(int[] Vertices, double Cost);

/// <summary>
/// A beam search for an order of the inner vertices that keeps the frontier narrow. A link costs growth^width, and
/// twice that for each risk that the sweep must carry past it.
/// </summary>
internal sealed class VertexOrderSearch
{
    /// <summary>No sweep can hold a wider frontier, so the search gives up there.</summary>
    public const int WidthLimit = 30;

    // Offering all of a hub's neighbours at every step would take quadratic time.
    private const int HubDegree = 64;

    // Once both terminals are behind the frontier, a configuration must also remember the flow that has arrived.
    private const double ArrivedFlowFactor = 4;

    // A partial order is ranked as if this many more links were done at its present width.
    private const double LinksAhead = 2;

    private const int StartsPerBeamPlace = 4;
    private const int MostRisksCounted = 62;
    private const int MoveNumberBits = 26;

    private readonly OrderGraph _graph;
    private readonly Budget _budget;
    private readonly double[] _costAtWidth = new double[WidthLimit + 8];
    private readonly List<Move> _moves = [];
    private readonly int[] _offeredAt;
    private int _offer;

    public VertexOrderSearch(GraphPiece piece, double growth, Budget budget)
    {
        _graph = new OrderGraph(piece);
        _budget = budget;
        _offeredAt = new int[piece.VertexCount];
        _costAtWidth[0] = 1;
        for (int width = 1; width < _costAtWidth.Length; width++)
        {
            _costAtWidth[width] = _costAtWidth[width - 1] * growth;
        }
    }

    public OrderGraph Graph => _graph;

    /// <summary>The best order found; null if every one is too wide.</summary>
    /// <param name="beamWidth">How many partial orders to keep.</param>
    /// <param name="beside">The terminal to start beside, or none to start anywhere.</param>
    public VertexOrder? Search(int beamWidth, TerminalSet beside)
    {
        IEnumerable<int> inner = Enumerable.Range(GraphPiece.FirstInner, _graph.VertexCount - GraphPiece.FirstInner);
        int[] starts = [.. inner.OrderBy(vertex => !IsBeside(vertex, beside))];
        List<PartialOrder> beam = [new PartialOrder(_graph)];
        for (int placed = 0; placed < starts.Length && beam.Count > 0; placed++)
        {
            _moves.Clear();
            foreach (PartialOrder partial in beam)
            {
                _offer++;
                if (!OfferNeighbours(partial))
                {
                    OfferStarts(partial, starts, beside, StartsPerBeamPlace * beamWidth);
                }
            }

            _budget.Tick("Ordering links", _moves.Count);
            beam = Choose(beamWidth);
        }

        return beam.Count == 0 ? null : new VertexOrder(beam[0].ToArray(), beam[0].Cost);
    }

    /// <summary>An order from elsewhere with its cost; null if it is too wide.</summary>
    public VertexOrder? Rate(int[] vertices)
    {
        var partial = new PartialOrder(_graph);
        foreach (int vertex in vertices)
        {
            _budget.Tick("Ordering links");
            _moves.Clear();
            _offer++;
            Offer(partial, vertex);
            if (_moves.Count == 0)
            {
                return null;
            }

            partial = partial.Make(_moves[0]);
        }

        return new VertexOrder(vertices, partial.Cost);
    }

    private bool IsBeside(int vertex, TerminalSet terminals) => (_graph.Terminals[vertex] & terminals) == terminals;

    [MethodImpl(Hot.Optimised)]
    private bool OfferNeighbours(PartialOrder partial)
    {
        int before = _moves.Count;
        foreach (int member in partial.Frontier)
        {
            if (_graph.Neighbours[member].Length <= HubDegree)
            {
                foreach (int vertex in _graph.Neighbours[member])
                {
                    Offer(partial, vertex);
                }
            }
        }

        return _moves.Count > before;
    }

    private void OfferStarts(PartialOrder partial, int[] starts, TerminalSet beside, int most)
    {
        while (partial.IsPlaced(starts[partial.StartsPlaced]))
        {
            partial.StartsPlaced++;
        }

        int first = partial.StartsPlaced;
        for (int i = first; i < Math.Min(starts.Length, first + most); i++)
        {
            if (i == first || IsBeside(starts[i], beside))
            {
                Offer(partial, starts[i]);
            }
        }
    }

    [MethodImpl(Hot.Optimised)]
    private void Offer(PartialOrder partial, int vertex)
    {
        if (partial.IsPlaced(vertex) || _offeredAt[vertex] == _offer)
        {
            return;
        }

        _offeredAt[vertex] = _offer;
        double cost = CostOfLinks(partial, vertex, out int width);
        if (width > WidthLimit)
        {
            return;
        }

        bool hasFlowArrived = (partial.Touched | _graph.Terminals[vertex]) == TerminalSet.Both;
        int openRisks = Math.Min(MostRisksCounted, partial.OpenRisks + partial.RisksOpenedBy(vertex));
        double factor = (hasFlowArrived ? ArrivedFlowFactor : 1) * (1L << openRisks);
        double total = partial.Cost + (factor * cost);
        double rank = total + (LinksAhead * factor * _costAtWidth[width]);
        _moves.Add(new Move(partial, vertex, width, total, rank));
    }

    // The links that let a neighbour leave come first, as in LinkOrder, so the others are done at a smaller width.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostOfLinks(PartialOrder partial, int vertex, out int width)
    {
        width = partial.Width + _graph.Slots[vertex];
        int otherLinks = _graph.Terminals[vertex] == TerminalSet.None ? 0 : 1;
        bool stays = false;
        double cost = 0;
        foreach (int neighbour in _graph.Neighbours[vertex])
        {
            if (!partial.IsPlaced(neighbour))
            {
                stays = true;
            }
            else if (partial.UnplacedNeighbours(neighbour) == 1)
            {
                width -= _graph.Slots[neighbour];
                cost += _costAtWidth[width];
            }
            else
            {
                otherLinks++;
            }
        }

        cost += otherLinks * _costAtWidth[width];
        width -= stays ? 0 : _graph.Slots[vertex];
        return cost;
    }

    // Of the moves that lead to the same set of vertices, only the best is kept.
    [MethodImpl(Hot.Optimised)]
    private List<PartialOrder> Choose(int beamWidth)
    {
        // Positive doubles sort as their bits do. The move's number takes the lowest of those, and so breaks ties.
        const long NumberMask = (1L << MoveNumberBits) - 1;
        long[] ranking = new long[_moves.Count];
        for (int number = 0; number < ranking.Length; number++)
        {
            ranking[number] = (BitConverter.DoubleToInt64Bits(_moves[number].Rank) & ~NumberMask) + number;
        }

        Array.Sort(ranking);
        HashSet<long> seen = [];
        List<Move> chosen = [];
        for (int place = 0; place < ranking.Length && chosen.Count < beamWidth; place++)
        {
            Move move = _moves[(int)(ranking[place] & NumberMask)];
            if (seen.Add((long)move.Key))
            {
                move.From.Heirs++;
                chosen.Add(move);
            }
        }

        return chosen.ConvertAll(move => move.From.Make(move));
    }
}
