using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Diagrams;

/// <summary>An order of a piece's inner vertices, and the work that a sweep in it is guessed to take.</summary>
internal sealed record VertexOrder(int[] Vertices, double Cost);

/// <summary>A beam search for an order of the inner vertices that keeps the frontier narrow. A link costs growth^width.</summary>
internal sealed class VertexOrderSearch
{
    /// <summary>No sweep can hold a wider frontier, so the search gives up there.</summary>
    public const int WidthLimit = 30;

    // Offering all of a hub's neighbours at every step would take quadratic time.
    private const int HubDegree = 64;

    private readonly Adjacency _neighbours;
    private readonly int[] _weight;
    private readonly int[] _terminals;
    private readonly int[] _offeredAt;
    private readonly double[] _power;
    private readonly Budget _budget;
    private int _stamp;

    public VertexOrderSearch(GraphPiece piece, double growth, Budget budget)
    {
        _terminals = new int[piece.Limits.Length];
        List<(int, int)> pairs = [];
        foreach (
            (int low, int high) in piece
                .Links.Select(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To)))
                .Distinct()
        )
        {
            if (low < GraphPiece.FirstInner)
            {
                _terminals[high] |= 1 << low;
            }
            else
            {
                pairs.AddRange([(low, high), (high, low)]);
            }
        }

        _neighbours = new Adjacency(piece.Limits.Length, pairs);
        _weight = [.. piece.Limits.Select(limit => limit is null ? 1 : 2)];
        _offeredAt = new int[piece.Limits.Length];
        _power = new double[WidthLimit + 8];
        for (int width = 0; width < _power.Length; width++)
        {
            _power[width] = width == 0 ? 1 : _power[width - 1] * growth;
        }

        _budget = budget;
    }

    /// <summary>The best order found; null if every one is too wide.</summary>
    /// <param name="beamWidth">How many partial orders to keep.</param>
    /// <param name="start">The terminal to start beside, or null to start anywhere.</param>
    public VertexOrder? Search(int beamWidth, int? start)
    {
        int count = _weight.Length;
        int[] starts =
        [
            .. Enumerable
                .Range(GraphPiece.FirstInner, count - GraphPiece.FirstInner)
                .OrderBy(vertex => start is int terminal && (_terminals[vertex] >> terminal & 1) == 0),
        ];
        List<Partial> beam =
        [
            new Partial([.. Enumerable.Range(0, count).Select(vertex => ~_neighbours[vertex].Length)], []),
        ];
        List<Move> moves = [];
        for (int step = 0; step < starts.Length && beam.Count > 0; step++)
        {
            moves.Clear();
            foreach (Partial partial in beam)
            {
                Offer(partial, starts, start, beamWidth, moves);
            }

            _budget.Tick("Ordering links", moves.Count);
            beam = Choose(moves, beamWidth);
        }

        if (beam.Count == 0)
        {
            return null;
        }

        int[] order = new int[starts.Length];
        int at = order.Length;
        for (Trail? trail = beam[0].Trail; trail is not null; trail = trail.Earlier)
        {
            order[--at] = trail.Vertex;
        }

        return new VertexOrder(order, beam[0].Cost);
    }

    private void Offer(Partial partial, int[] starts, int? start, int beamWidth, List<Move> moves)
    {
        _stamp++;
        int before = moves.Count;
        foreach (int member in partial.Frontier)
        {
            if (_neighbours[member].Length <= HubDegree)
            {
                foreach (int vertex in _neighbours[member])
                {
                    Offer(partial, vertex, moves);
                }
            }
        }

        if (moves.Count > before)
        {
            return;
        }

        while (partial.IsPlaced(starts[partial.FirstUnplaced]))
        {
            partial.FirstUnplaced++;
        }

        for (int i = partial.FirstUnplaced; i < Math.Min(starts.Length, partial.FirstUnplaced + (4 * beamWidth)); i++)
        {
            if (i == partial.FirstUnplaced || start is not int terminal || (_terminals[starts[i]] >> terminal & 1) != 0)
            {
                Offer(partial, starts[i], moves);
            }
        }
    }

    private void Offer(Partial partial, int vertex, List<Move> moves)
    {
        if (partial.IsPlaced(vertex) || _offeredAt[vertex] == _stamp)
        {
            return;
        }

        _offeredAt[vertex] = _stamp;
        int width = partial.Width + _weight[vertex];
        int staying = 0;
        int done = 0;
        double cost = 0;
        foreach (int other in _neighbours[vertex])
        {
            if (partial.IsPlaced(other))
            {
                done++;
                if (partial.Undone[other] == 1)
                {
                    cost += _power[width -= _weight[other]];
                }
                else
                {
                    staying++;
                }
            }
        }

        cost += (staying + (_terminals[vertex] == 0 ? 0 : 1)) * _power[width];
        width -= done == _neighbours[vertex].Length ? _weight[vertex] : 0;

        // Once both terminals are behind the frontier, a state must also remember the flow that has already arrived.
        int touched = partial.Touched | _terminals[vertex];
        double factor = touched == 3 ? 4 : 1;
        if (width <= WidthLimit)
        {
            cost = partial.Cost + (factor * cost);
            moves.Add(
                new Move(partial, vertex, width, touched, cost, cost + (2 * factor * _power[width]), moves.Count)
            );
        }
    }

    private List<Partial> Choose(List<Move> moves, int beamWidth)
    {
        moves.Sort(static (a, b) => a.Rank != b.Rank ? a.Rank.CompareTo(b.Rank) : a.Arrival.CompareTo(b.Arrival));
        HashSet<ulong> seen = [];
        List<Move> chosen =
        [
            .. moves.Where(move => seen.Add(move.From.Key ^ KeyTable.Mix((ulong)move.Vertex))).Take(beamWidth),
        ];
        foreach (Move move in chosen)
        {
            move.From.Heirs++;
        }

        return chosen.ConvertAll(Apply);
    }

    private Partial Apply(Move move)
    {
        // The last heir takes over the array, which keeps a beam of one linear.
        Partial from = move.From;
        int[] undone = --from.Heirs == 0 ? from.Undone : (int[])from.Undone.Clone();
        undone[move.Vertex] = ~undone[move.Vertex];
        foreach (int other in _neighbours[move.Vertex])
        {
            undone[other] += undone[other] < 0 ? 1 : -1;
        }

        return new Partial(undone, [.. from.Frontier.Append(move.Vertex).Where(vertex => undone[vertex] > 0)])
        {
            Width = move.Width,
            Touched = move.Touched,
            Cost = move.Cost,
            Key = from.Key ^ KeyTable.Mix((ulong)move.Vertex),
            Trail = new Trail(move.Vertex, from.Trail),
            FirstUnplaced = from.FirstUnplaced,
        };
    }

    private readonly record struct Move(
        Partial From,
        int Vertex,
        int Width,
        int Touched,
        double Cost,
        double Rank,
        int Arrival
    );

    private sealed class Trail(int vertex, Trail? earlier)
    {
        public int Vertex => vertex;

        public Trail? Earlier => earlier;
    }

    private sealed class Partial(int[] undone, int[] frontier)
    {
        /// <summary>Each vertex's number of unplaced neighbours; complemented while it is unplaced itself.</summary>
        public int[] Undone => undone;

        public int[] Frontier => frontier;

        public int Width { get; init; }

        public int Touched { get; init; }

        public double Cost { get; init; }

        public ulong Key { get; init; }

        public Trail? Trail { get; init; }

        public int FirstUnplaced { get; set; }

        public int Heirs { get; set; }

        public bool IsPlaced(int vertex) => undone[vertex] >= 0;
    }
}
