using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// The links of a piece in sweep order, with the frontier's slots worked out. The frontier is the inner vertices that
/// touch both done and undone links. A vertex with a limit is split into an entry and an exit.
/// </summary>
internal sealed class Frontier
{
    public const int SourceSlot = -1;
    public const int SinkSlot = -2;

    /// <summary>
    /// A cut must have some sink on its sink side. Under <see cref="Goal.EverySink"/>, slot 0 holds no vertex, and its
    /// bit in a subset says that the cut still owes that.
    /// </summary>
    public const int OwesASink = 1;

    private readonly GraphPiece _piece;
    private readonly List<int> _slots = [];
    private readonly int[] _undoneArcs;
    private readonly long[] _outward;
    private readonly long[] _inward;
    private int _sinksToEnter;

    public Frontier(GraphPiece piece, int[] vertexOrder, Budget budget)
        : this(piece, LinkOrder.Of(piece, vertexOrder), budget) { }

    public Frontier(GraphPiece piece, PieceLink[] links, Budget budget)
    {
        _piece = piece;
        _undoneArcs = new int[2 * piece.VertexCount];
        _outward = new long[2 * piece.VertexCount];
        _inward = new long[2 * piece.VertexCount];
        _sinksToEnter = piece.InnerSinks.Count;

        Array.ForEach(links, link => CountUndone(link, +1));
        Steps = new FrontierStep[links.Length];
        for (int i = 0; i < links.Length; i++)
        {
            budget.Tick("Ordering links");
            Steps[i] = Take(links[i], isLast: i == links.Length - 1);
        }

        WorkWidth = Steps.Max(step => step.WorkWidth);
    }

    public FrontierStep[] Steps { get; }

    /// <summary>The most slots ever in use.</summary>
    public int WorkWidth { get; }

    public Goal Goal => _piece.Goal;

    /// <summary>Whether every inner vertex is a sink.</summary>
    public bool HasOnlySinks => _piece.InnerSinks.Count == _piece.VertexCount - GraphPiece.FirstInner;

    public Variable[] Variables => [.. Steps.Select(step => step.Variable)];

    /// <summary>The number of slots in use before a step, or after the last.</summary>
    public int Width(int layer) => layer == 0 ? 0 : Steps[layer - 1].Width;

    private int ExitOf(int vertex) => _piece.Limits[vertex] is null ? vertex : _piece.VertexCount + vertex;

    private (int Tail, int Head)[] ArcsOf(PieceLink link)
    {
        if (link.From == link.To)
        {
            return [(link.From, ExitOf(link.From))];
        }

        (int, int) forward = (ExitOf(link.From), link.To);
        return link.Directed ? [forward] : [forward, (ExitOf(link.To), link.From)];
    }

    private void CountUndone(PieceLink link, int change)
    {
        foreach ((int tail, int head) in ArcsOf(link))
        {
            _undoneArcs[tail] += change;
            _undoneArcs[head] += change;
            _outward[tail] += change * link.Variable.Top;
            _inward[head] += change * link.Variable.Top;
        }
    }

    private FrontierStep Take(PieceLink link, bool isLast)
    {
        int earlierWidth = _slots.Count;
        if (Goal == Goal.EverySink && earlierWidth == 0)
        {
            _slots.Add(GraphPiece.Sink);
        }

        CountUndone(link, -1);
        SlotArc[] arcs = [.. ArcsOf(link).Select(arc => new SlotArc(Enter(arc.Tail), Enter(arc.Head)))];
        int[] working = [.. _slots];
        long enteringSinks = 0;
        for (int slot = earlierWidth; slot < working.Length; slot++)
        {
            if (_piece.InnerSinks.Contains(working[slot]))
            {
                enteringSinks |= 1L << slot;
                _sinksToEnter--;
            }
        }

        int[] leaving = Leave(isLast);
        return new FrontierStep
        {
            Variable = link.Variable,
            Arcs = arcs,
            IsLimit = link.From == link.To,
            EarlierWidth = earlierWidth,
            WorkWidth = working.Length,
            Leaving = leaving,
            Origins = [.. _slots.Select(vertex => Array.IndexOf(working, vertex))],
            Slacks = [.. _slots.Select(vertex => new Slack(_outward[vertex], _inward[vertex]))],
            Terminals = new Slack(_outward[GraphPiece.Source], _inward[GraphPiece.Sink]),
            EnteringSinks = enteringSinks,
            HaveAllSinksEntered = Goal != Goal.OneSink && _sinksToEnter == 0,
        };
    }

    private int Enter(int vertex)
    {
        if (GraphPiece.IsTerminal(vertex))
        {
            return vertex == GraphPiece.Source ? SourceSlot : SinkSlot;
        }

        if (!_slots.Contains(vertex))
        {
            _slots.Add(vertex);
        }

        return _slots.IndexOf(vertex);
    }

    private int[] Leave(bool isLast)
    {
        List<int> leaving = [];
        for (int slot = _slots.Count - 1; slot >= 0; slot--)
        {
            bool isDone = _slots[slot] == GraphPiece.Sink ? isLast : _undoneArcs[_slots[slot]] == 0;
            if (isDone)
            {
                leaving.Add(slot);
                _slots[slot] = _slots[_slots.Count - 1];
                _slots.RemoveAt(_slots.Count - 1);
            }
        }

        return [.. leaving];
    }
}
