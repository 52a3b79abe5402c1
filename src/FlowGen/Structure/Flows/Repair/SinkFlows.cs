using System.Diagnostics;
using System.Runtime.CompilerServices;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>A link's new capacity, which may be no lower than the one that it has.</summary>
internal readonly record struct Narrowing(int Link, long Capacity);

/// <summary>A flow to each sink that stays a maximum one, or enough, while links lose capacity.</summary>
/// <remarks>
/// Say a link from u to v carries 5 and is narrowed to 1. Then u has 4 too much and v lacks 4. If detours from u to v
/// take 3 of that, the last unit goes back from u to the source, and from the sink to v. The flow is one less, and no
/// more is possible: what u can reach holds the source but not the sink, and no arc out of it has room.
/// </remarks>
internal sealed class SinkFlows
{
    // A repair is given up when it has looked at every arc this often, since a fresh solve is then quicker.
    private const int MostPasses = 16;

    // Repairs are judged once there were this many. Their scattered searches take longer for each arc than a solve.
    private const int RepairsToJudge = 64;
    private const double MostWorkOfASolve = 0.6;

    private readonly long _setUpWork;
    private readonly Link[] _links;
    private readonly int[] _head;
    private readonly int _source;
    private readonly int[] _sinks;
    private readonly long _needed;
    private readonly DetourSearch _search;
    private readonly SolverClock _clock;

    // A row for each sink: the room on every arc, and then the flow's value.
    private readonly UndoableArray<long> _cells;

    // Where the row that is being repaired starts.
    private int _row;
    private long _workLeft;
    private long _repairs;

    /// <summary>Starts from the flows with everything up.</summary>
    public SinkFlows(Network network, long needed, long enough, SolverClock clock)
    {
        FlowGraph graph = FlowGraph.Of(network);
        _links = graph.Links;
        _head = graph.Residual.Head;
        _source = graph.Source;
        _sinks = graph.Terminals.Sinks;
        _needed = needed;
        _search = new DetourSearch(graph);
        _clock = clock;
        long[] cells = new long[_sinks.Length * RowLength];
        int[] tops = FlowSolver.TopStates(network);
        for (int i = 0; i < _sinks.Length; i++)
        {
            var solver = new MaxFlowSolver(network, _sinks.Length == 1 ? graph : graph.WithSinks(_sinks[i]), clock);
            Span<long> row = cells.AsSpan(i * RowLength, RowLength);
            row[^1] = solver.Solve(tops, enough);
            solver.RoomLeft.CopyTo(row);
        }

        _cells = new UndoableArray<long>(cells);
        _setUpWork = clock.Work;
    }

    /// <summary>The number of changes so far, to go back to.</summary>
    public int Changes => _cells.Changes;

    /// <summary>Whether the repairs so far were quicker than fresh solves, each like the set-up of one sink.</summary>
    public bool RepairsPay =>
        _repairs < RepairsToJudge
        || (_clock.Work - _setUpWork) * _sinks.Length <= MostWorkOfASolve * _repairs * _setUpWork;

    private int RowLength => _head.Length + 1;

    private Span<long> Room => _cells.Values.AsSpan(_row, _head.Length);

    private long Value
    {
        get => _cells.Values[_row + _head.Length];
        set => _cells.Set(_row + _head.Length, value);
    }

    public void UndoTo(int changes) => _cells.UndoTo(changes);

    /// <summary>
    /// Narrows links, and gives the least flow to a sink. If that is below what is needed, or the repair is given up,
    /// the flows are left half mended and must be undone.
    /// </summary>
    /// <returns>False if it was given up.</returns>
    [MethodImpl(Hot.Optimised)]
    public bool TryNarrow(ReadOnlySpan<Narrowing> narrowings, out long least)
    {
        _clock.Count((long)_sinks.Length * narrowings.Length);
        _repairs++;
        least = long.MaxValue;
        for (int i = 0; i < _sinks.Length && least >= _needed; i++)
        {
            _row = i * RowLength;
            _workLeft = (long)MostPasses * _head.Length;

            // Idle capacity goes first, so that no detour takes a link that is about to fail.
            foreach (Narrowing narrowing in narrowings)
            {
                RemoveIdleCapacity(narrowing);
            }

            for (int next = 0; next < narrowings.Length && Value >= _needed; next++)
            {
                MoveExcessFlow(narrowings[next], _sinks[i]);
                if (_workLeft < 0)
                {
                    return false;
                }
            }

            least = Math.Min(least, Value);
        }

        return true;
    }

    /// <summary>Narrows a link as far as its flow allows. Returns by how much that flow is still too large.</summary>
    [MethodImpl(Hot.Optimised)]
    private long RemoveIdleCapacity(Narrowing narrowing)
    {
        int arc = 2 * narrowing.Link;
        long along = Room[arc];
        long against = Room[arc + 1];
        bool isDirected = _links[narrowing.Link].Directed;
        long capacity = isDirected ? along + against : (along + against) / 2;
        long loss = capacity - narrowing.Capacity;
        long idle = Math.Min(loss, isDirected ? along : Math.Min(along, against));
        if (idle <= 0)
        {
            return loss;
        }

        _cells.Set(_row + arc, along - idle);
        if (!isDirected)
        {
            _cells.Set(_row + arc + 1, against - idle);
        }

        return loss - idle;
    }

    [MethodImpl(Hot.Optimised)]
    private void MoveExcessFlow(Narrowing narrowing, int sink)
    {
        long excess = RemoveIdleCapacity(narrowing);
        if (excess <= 0)
        {
            return;
        }

        int along = 2 * narrowing.Link;
        int full = Room[along] == 0 ? along : along + 1;
        _cells.Set(_row + (full ^ 1), _links[narrowing.Link].Directed ? narrowing.Capacity : 2 * narrowing.Capacity);
        int tail = _head[full ^ 1];
        int head = _head[full];
        long lost = Send(tail, head, excess);
        if (lost == 0)
        {
            return;
        }

        Value -= lost;
        if (Value >= _needed)
        {
            long stranded = Send(tail, _source, lost) + Send(sink, head, lost);
            Debug.Assert(stranded == 0 || _workLeft < 0, "Flow can always go back the way that it came.");
        }
    }

    /// <summary>Sends an amount over paths with room, and returns what is left of it.</summary>
    [MethodImpl(Hot.Optimised)]
    private long Send(int from, int to, long amount)
    {
        if (from == to)
        {
            return 0;
        }

        Span<long> room = Room;
        while (amount > 0 && _workLeft >= 0)
        {
            ReadOnlySpan<int> path = _search.Find(from, to, room);
            _workLeft -= _search.Work;
            _clock.Count(_search.Work);
            if (path.IsEmpty)
            {
                break;
            }

            long sent = amount;
            foreach (int arc in path)
            {
                sent = Math.Min(sent, room[arc]);
            }

            foreach (int arc in path)
            {
                _cells.Set(_row + arc, room[arc] - sent);
                _cells.Set(_row + (arc ^ 1), room[arc ^ 1] + sent);
            }

            amount -= sent;
        }

        return amount;
    }
}
