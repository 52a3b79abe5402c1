using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Structure;

/// <summary>Finds a path with room between two vertices, and looks at little else of the graph.</summary>
/// <remarks>
/// It searches breadth-first from both ends, each time from the one that has cost less so far. A short detour is found
/// at once, and if there is none, that shows as soon as the smaller side of the cut is used up.
/// </remarks>
internal sealed class DetourSearch
{
    // A vertex with more arcs, such as the source of all supplies, is searched only when nothing else is left.
    private const int HubDegree = 16;

    private const int None = -1;

    private readonly int[] _head;
    private readonly int[] _starts;
    private readonly int[] _arcs;
    private readonly Side _forward;
    private readonly Side _backward;

    // The last search that saw each vertex, doubled, plus the direction that it came from.
    private readonly long[] _seenBy;

    // The arc by which it came, in the direction of the path.
    private readonly int[] _via;
    private readonly int[] _path;
    private long _search;

    public DetourSearch(FlowGraph graph)
    {
        _head = graph.Residual.Head;
        _starts = graph.Residual.Leaving.Starts;
        _arcs = graph.Residual.Leaving.Items;
        _forward = new Side(graph.VertexCount, direction: 0);
        _backward = new Side(graph.VertexCount, direction: 1);
        _seenBy = new long[graph.VertexCount];
        _via = new int[graph.VertexCount];
        _path = new int[graph.VertexCount];
    }

    /// <summary>The arcs that the last search looked at.</summary>
    public int Work => _forward.Work + _backward.Work;

    /// <summary>The arcs of a path between two different vertices, in no order. Empty if there is none.</summary>
    [MethodImpl(Hot.Optimised)]
    public ReadOnlySpan<int> Find(int from, int to, ReadOnlySpan<long> room)
    {
        _search += 2;
        Start(_forward, from);
        Start(_backward, to);
        while (!_forward.IsEmpty && !_backward.IsEmpty)
        {
            bool forwardIsCheaper = _forward.Work + Degree(_forward.Next) <= _backward.Work + Degree(_backward.Next);
            int meeting = Expand(forwardIsCheaper ? _forward : _backward, room);
            if (meeting != None)
            {
                return Trace(meeting, from, to);
            }
        }

        return [];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Degree(int vertex) => _starts[vertex + 1] - _starts[vertex];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(Side side, int root)
    {
        side.Clear();
        side.Add(root, isHub: false);
        _seenBy[root] = _search + side.Direction;
    }

    /// <summary>
    /// Searches on from the side's next vertex. Returns the arc that meets the other side, if one does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Expand(Side side, ReadOnlySpan<long> room)
    {
        int[] head = _head;
        long[] seenBy = _seenBy;
        int direction = side.Direction;
        long own = _search + direction;
        int vertex = side.Take();
        ReadOnlySpan<int> leaving = _arcs.AsSpan(_starts[vertex], Degree(vertex));
        side.Work += leaving.Length;
        foreach (int outward in leaving)
        {
            int arc = outward ^ direction;
            int neighbour = head[outward];
            long seen = seenBy[neighbour];
            if (seen == own || room[arc] == 0)
            {
                continue;
            }

            if (seen >= _search)
            {
                return arc;
            }

            seenBy[neighbour] = own;
            _via[neighbour] = arc;
            side.Add(neighbour, Degree(neighbour) > HubDegree);
        }

        return None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Trace(int meeting, int from, int to)
    {
        int length = 0;
        _path[length++] = meeting;
        for (int vertex = _head[meeting ^ 1]; vertex != from; vertex = _head[_via[vertex] ^ 1])
        {
            _path[length++] = _via[vertex];
        }

        for (int vertex = _head[meeting]; vertex != to; vertex = _head[_via[vertex]])
        {
            _path[length++] = _via[vertex];
        }

        return _path.AsSpan(0, length);
    }

    /// <summary>
    /// The vertices that one end has yet to search from: a queue, and at the array's end a stack of hubs.
    /// </summary>
    private sealed class Side(int vertexCount, int direction)
    {
        private readonly int[] _vertices = new int[vertexCount];
        private int _taken;
        private int _added;
        private int _hubs;

        /// <summary>0 along the arcs and 1 against them, so that <c>arc ^ Direction</c> needs the room.</summary>
        public int Direction { get; } = direction;

        public int Work { get; set; }

        public bool IsEmpty => _taken == _added && _hubs == 0;

        public int Next => _taken < _added ? _vertices[_taken] : _vertices[^_hubs];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Clear()
        {
            _taken = 0;
            _added = 0;
            _hubs = 0;
            Work = 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int vertex, bool isHub)
        {
            int place = isHub ? _vertices.Length - ++_hubs : _added++;
            _vertices[place] = vertex;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Take() => _taken < _added ? _vertices[_taken++] : _vertices[^_hubs--];
    }
}
