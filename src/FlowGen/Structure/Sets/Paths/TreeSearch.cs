using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// The minimal paths to several sinks: the trees from the source whose leaves are all sinks. Each sink that the tree
/// lacks grows a branch backwards until that meets the tree, in every possible way. A tree splits into such branches in
/// only one way, and a branch takes only steps that can still meet the tree, so the delay is polynomial.
/// </summary>
internal sealed class TreeSearch : SetSearch
{
    private const int Free = -1;
    private const int Root = -2;

    private readonly Link[] _arcs;
    private readonly Adjacency _entering;
    private readonly Budget _budget;
    private readonly int[] _sinks;
    private readonly int[] _depths;

    // For each vertex of the tree, the position in _sinks of the sink whose branch it is on.
    private readonly int[] _branchOf;
    private readonly Frame[] _frames;
    private readonly Marks _seen;
    private readonly int[] _queue;
    private int _top = -1;

    public TreeSearch(FlowGraph graph, Budget budget)
    {
        int count = graph.VertexCount;
        _depths = graph.Depths;

        // Steps towards the source come first, since they need no search.
        _arcs = [.. graph.Arcs.OrderBy(arc => _depths[arc.From])];
        _entering = new Adjacency(count, [.. _arcs.Select((arc, index) => (arc.To, index))]);
        _budget = budget;
        _sinks = graph.SinksNearestFirst;
        _frames = new Frame[count];
        _seen = new Marks(count);
        _queue = new int[count];
        _branchOf = [.. Enumerable.Repeat(Free, count)];
        _branchOf[graph.Source] = Root;
        StartBranch(0);
    }

    public override bool MoveNext()
    {
        while (_top >= 0)
        {
            _budget.Tick(PathSearches.Stage);
            ref Frame frame = ref _frames[_top];
            if (frame.Next == _entering.Starts[frame.Vertex + 1])
            {
                _branchOf[frame.Vertex] = Free;
                _top--;
                continue;
            }

            int tail = _arcs[_entering.Items[frame.Next++]].From;
            if (_branchOf[tail] == Free)
            {
                if (CanMeetTheTree(tail, frame))
                {
                    Enter(tail, frame.Branch, Math.Min(frame.LeastDepth, _depths[tail]));
                }
            }
            else if (_branchOf[tail] != frame.Branch && !StartBranch(frame.Branch + 1))
            {
                return true;
            }
        }

        return false;
    }

    // Branch by branch, each from the tree to its sink.
    public override int Write(int[] members)
    {
        int branchStart = 0;
        for (int i = 0; i <= _top; i++)
        {
            members[i] = _arcs[_entering.Items[_frames[i].Next - 1]].Component;
            if (i == _top || _frames[i + 1].Branch != _frames[i].Branch)
            {
                members.AsSpan(branchStart, i + 1 - branchStart).Reverse();
                branchStart = i + 1;
            }
        }

        return _top + 1;
    }

    // Returns false if the tree has every sink from this one on.
    private bool StartBranch(int first)
    {
        for (int branch = first; branch < _sinks.Length; branch++)
        {
            int sink = _sinks[branch];
            if (_branchOf[sink] == Free)
            {
                Enter(sink, branch, _depths[sink]);
                return true;
            }
        }

        return false;
    }

    private void Enter(int vertex, int branch, int leastDepth)
    {
        _branchOf[vertex] = branch;
        _top++;
        _frames[_top] = new Frame
        {
            Vertex = vertex,
            Next = _entering.Starts[vertex],
            Branch = branch,
            LeastDepth = leastDepth,
        };
    }

    // Searches backwards, round the growing branch. From a vertex that is as near the source as any on that branch, a
    // shortest path gets there without touching it.
    private bool CanMeetTheTree(int start, in Frame frame)
    {
        _seen.Clear();
        _seen.Add(start);
        _queue[0] = start;
        int written = 1;
        for (int read = 0; read < written; read++)
        {
            int vertex = _queue[read];
            if (_branchOf[vertex] != Free || _depths[vertex] <= frame.LeastDepth)
            {
                return true;
            }

            _budget.Tick(PathSearches.Stage);
            foreach (int arc in _entering[vertex])
            {
                int tail = _arcs[arc].From;
                if (_branchOf[tail] != frame.Branch && !_seen.Has(tail))
                {
                    _seen.Add(tail);
                    _queue[written++] = tail;
                }
            }
        }

        return false;
    }

    private struct Frame
    {
        public int Vertex;

        /// <summary>The position of the next entering arc to try.</summary>
        public int Next;
        public int Branch;

        /// <summary>The least depth of the branch's vertices up to this one.</summary>
        public int LeastDepth;
    }
}
