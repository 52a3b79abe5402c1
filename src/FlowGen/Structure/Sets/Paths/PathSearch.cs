using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// Backtracking over nodes with distance pruning (Bai, "Efficient Evaluation of Multistate Network Reliability",
/// chapter 3): once the path holds every node at distance k from the sink, no node at distance k or more can lead
/// there.
/// </summary>
internal sealed class PathSearch : SetSearch
{
    private const int OnPath = int.MaxValue;

    // The steps without a path after which it is worth a pass over the graph to look for a dead end.
    private const int LeastPatience = 256;
    private const int PatiencePerArc = 8;

    private readonly Link[] _arcs;
    private readonly Adjacency _predecessors;
    private readonly Budget _budget;
    private readonly int _sink;
    private readonly int _patience;
    private readonly int[] _starts;
    private readonly int[] _head;
    private readonly int[] _distance;

    // A vertex's distance to the sink, or OnPath: one load then tells whether to enter it.
    private readonly int[] _open;
    private readonly int[] _unvisitedAt;
    private readonly int[] _rescueDistance;
    private readonly int[] _queue;
    private readonly Frame[] _frames;
    private int _depth;

    public PathSearch(FlowGraph graph, IEnumerable<Link> arcs, Budget budget)
    {
        int count = graph.VertexCount;
        Link[] given = [.. arcs];
        var leaving = new Adjacency(count, [.. given.Select((arc, index) => (arc.From, index))]);
        _arcs = Array.ConvertAll(leaving.Items, index => given[index]);
        _starts = leaving.Starts;
        _head = [.. _arcs.Select(arc => arc.To)];
        _predecessors = new Adjacency(count, [.. _arcs.Select(arc => (arc.To, arc.From))]);
        _sink = graph.Sink;
        _budget = budget;
        _patience = LeastPatience + (PatiencePerArc * _arcs.Length);
        _distance = new int[count];
        _open = new int[count];
        _rescueDistance = new int[count];
        _queue = new int[count];
        _unvisitedAt = new int[count];
        _frames = new Frame[count];

        _open[graph.Source] = OnPath;
        LabelDistances(_distance);
        _distance.CopyTo(_open, 0);
        foreach (int distance in _distance.Where(distance => distance != OnPath))
        {
            _unvisitedAt[distance]++;
        }

        _frames[0] = new Frame
        {
            Vertex = graph.Source,
            Next = _starts[graph.Source],
            Barrier = OnPath,
        };
    }

    public override int Write(int[] members)
    {
        int count = 0;
        for (int depth = 0; depth <= _depth; depth++)
        {
            int component = _arcs[_frames[depth].Next - 1].Component;
            if (component != Topology.None)
            {
                members[count++] = component;
            }
        }

        return count;
    }

    public override bool MoveNext()
    {
        while (_depth >= 0)
        {
            int left = Advance(_patience);
            _budget.Tick(PathSearches.Stage, 1 + ((_patience - left) >> 4));
            if (left > 0)
            {
                return _depth >= 0;
            }

            LeaveDeadEnd();
        }

        return false;
    }

    // Searches until a path is found, the search is over, or the steps run out. Returns the steps left.
    private int Advance(int steps)
    {
        int[] open = _open;
        int[] head = _head;
        int[] starts = _starts;
        int[] unvisitedAt = _unvisitedAt;
        Frame[] frames = _frames;
        int depth = _depth;
        int at = frames[depth].Next;
        int end = starts[frames[depth].Vertex + 1];
        int barrier = frames[depth].Barrier;
        while (true)
        {
            if (at < end)
            {
                int vertex = head[at++];
                int distance = open[vertex];
                if (distance >= barrier)
                {
                    continue;
                }

                frames[depth].Next = at;
                if (distance == 0)
                {
                    break;
                }

                open[vertex] = OnPath;
                unvisitedAt[distance]--;
                barrier = unvisitedAt[distance] == 0 ? distance : barrier;
                at = starts[vertex];
                end = starts[vertex + 1];
                depth++;
                frames[depth] = new Frame
                {
                    Vertex = vertex,
                    Next = at,
                    Barrier = barrier,
                };
                steps--;
                if (steps == 0)
                {
                    break;
                }
            }
            else
            {
                int vertex = frames[depth].Vertex;
                depth--;
                if (depth < 0)
                {
                    break;
                }

                int distance = _distance[vertex];
                open[vertex] = distance;
                unvisitedAt[distance]++;
                at = frames[depth].Next;
                end = starts[frames[depth].Vertex + 1];
                barrier = frames[depth].Barrier;
            }
        }

        _depth = depth;
        return steps;
    }

    // Distance pruning misses pockets that the path has walled off, and a large one would take exponential time to
    // exhaust. So after a long dry spell, skip every arc that no longer leads to the sink.
    private void LeaveDeadEnd()
    {
        LabelDistances(_rescueDistance);
        for (int depth = _depth; depth >= 0; depth--)
        {
            ref Frame frame = ref _frames[depth];
            bool leadsOn = false;
            for (int at = _starts[frame.Vertex]; at < _starts[frame.Vertex + 1]; at++)
            {
                if (_rescueDistance[_head[at]] != OnPath)
                {
                    leadsOn = true;
                }
                else if (at == frame.Next)
                {
                    frame.Next++;
                }
            }

            if (leadsOn)
            {
                return;
            }
        }
    }

    // The distance of each vertex to the sink, avoiding the path.
    private void LabelDistances(int[] distance)
    {
        distance.AsSpan().Fill(OnPath);
        distance[_sink] = 0;
        _queue[0] = _sink;
        int written = 1;
        for (int read = 0; read < written; read++)
        {
            foreach (int vertex in _predecessors[_queue[read]])
            {
                if (distance[vertex] == OnPath && _open[vertex] != OnPath)
                {
                    distance[vertex] = distance[_queue[read]] + 1;
                    _queue[written++] = vertex;
                }
            }
        }
    }

    private struct Frame
    {
        public int Vertex;

        /// <summary>The position of the next leaving arc to try.</summary>
        public int Next;

        /// <summary>The least distance at which the path holds every vertex.</summary>
        public int Barrier;
    }
}
