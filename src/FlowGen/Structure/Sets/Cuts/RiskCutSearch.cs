using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// The minimal cuts of a graph with risks. It grows the source side, and branches on an arc that leaves it: one of its
/// risks is in the cut, or its own component is, or none of those is and its head joins the source side. A branch ends
/// as soon as something chosen can no longer matter, so the sets of risks that it tries are few.
/// </summary>
/// <remarks>
/// With several sinks, each in turn is the first to be cut off, and the earlier ones are on the source side.
/// </remarks>
internal sealed partial class RiskCutSearch : SetSearch
{
    private const int NotBarred = 0;
    private const int BeforeFirst = -1;

    private readonly Link[] _arcs;
    private readonly int[] _sinks;
    private readonly CutLimits _limits;
    private readonly DamagedGraph _damaged;
    private readonly Adjacency _entering;

    // The components whose loss takes an arc down, risks first, and the reverse of that.
    private readonly Adjacency _causesOf;
    private readonly Adjacency _arcsOf;

    // For each component that may not be chosen, the number of frames there were when it was barred.
    private readonly int[] _barredAt;
    private readonly List<int> _chosen;
    private readonly List<int> _sourceSide;
    private readonly bool[] _isOnSourceSide;
    private readonly Marks _leadsToSink;
    private readonly int[] _queue;
    private readonly Frame[] _frames;
    private int _frameCount;
    private int _target = BeforeFirst;

    public RiskCutSearch(Network network, CutLimits limits)
    {
        FlowGraph graph = FlowGraph.Of(network);
        int count = graph.VertexCount;
        _arcs = graph.ComponentArcs(out bool sourceIsSink);
        _sinks = sourceIsSink ? [] : graph.SinksNearestFirst;
        _limits = limits;
        _damaged = new DamagedGraph(count, _arcs, graph.Source, _sinks, limits);
        _entering = new Adjacency(count, [.. _arcs.Select((arc, index) => (arc.To, index))]);

        List<(int Arc, int Cause)> causes = [];
        for (int arc = 0; arc < _arcs.Length; arc++)
        {
            Component component = network.Components[_arcs[arc].Component];
            foreach (int cause in component.Risks.Add(component.Index))
            {
                causes.Add((arc, cause));
            }
        }

        int componentCount = network.Components.Length;
        _causesOf = new Adjacency(_arcs.Length, causes);
        _arcsOf = new Adjacency(componentCount, causes.ConvertAll(entry => (entry.Cause, entry.Arc)));
        _barredAt = new int[componentCount];
        _chosen = new List<int>(componentCount);
        _sourceSide = new List<int>(count);
        _isOnSourceSide = new bool[count];
        _leadsToSink = new Marks(count);
        _queue = new int[count];
        _frames = new Frame[_arcs.Length];
        _hasOrderLimit = limits.MaxOrder < componentCount;
        _setAside = new List<int>(componentCount);
        _isSetAside = new Marks(componentCount);
        _seen = new Marks(count);
        _mustBeCutOff = new Marks(count);
        _via = new int[count];
        JoinSourceSide(graph.Source);
    }

    public override bool MoveNext()
    {
        while (_frameCount > 0 || _target + 1 < _sinks.Length)
        {
            if (_frameCount == 0)
            {
                AimAtNextSink();
            }
            else if (TakeNextBranch() && Examine())
            {
                return true;
            }
        }

        return false;
    }

    public override int Write(int[] members)
    {
        _chosen.CopyTo(members);
        Array.Sort(members, 0, _chosen.Count);
        return _chosen.Count;
    }

    private void AimAtNextSink()
    {
        if (_target != BeforeFirst)
        {
            JoinSourceSide(_sinks[_target]);
        }

        _target++;
        Deepen();
    }

    // Returns whether what is chosen is a result. If it is no cut yet, the search goes deeper.
    private bool Examine()
    {
        int cutOff = _damaged.FirstSinkCutOff();
        if (cutOff == Topology.None)
        {
            Deepen();
            return false;
        }

        bool isResult = cutOff == _target;
        for (int i = 0; isResult && i < _chosen.Count; i++)
        {
            isResult = _damaged.IsDecisive(_arcsOf[_chosen[i]]);
        }

        return isResult;
    }

    private void Deepen()
    {
        if (_chosen.Count == _limits.MaxOrder)
        {
            return;
        }

        MarkWhatLeadsToSink();
        if (CanAllChosenMatter() && FindLeavingArc() is int arc && IsWithinOrder())
        {
            _frames[_frameCount++] = new Frame { Arc = arc, Branch = BeforeFirst };
        }
    }

    // Undoes the last frame's branch and takes its next. When there is none, it drops the frame and returns false.
    private bool TakeNextBranch()
    {
        ref Frame frame = ref _frames[_frameCount - 1];
        ReadOnlySpan<int> causes = _causesOf[frame.Arc];
        if (frame.Branch == causes.Length)
        {
            LeaveSourceSide();
            DropFrame(causes);
            return false;
        }

        if (frame.Branch != BeforeFirst)
        {
            _damaged.Restore(_arcsOf[causes[frame.Branch]]);
            _chosen.RemoveAt(_chosen.Count - 1);
        }

        // A cause that was tried stays barred in the later branches, so that no cut is found twice.
        for (frame.Branch++; frame.Branch < causes.Length; frame.Branch++)
        {
            int cause = causes[frame.Branch];
            if (_barredAt[cause] == NotBarred)
            {
                _barredAt[cause] = _frameCount;
                _damaged.TakeDown(_arcsOf[cause]);
                _chosen.Add(cause);
                return true;
            }
        }

        int head = _arcs[frame.Arc].To;
        if (head == _sinks[_target])
        {
            DropFrame(causes);
            return false;
        }

        JoinSourceSide(head);
        return true;
    }

    private void DropFrame(ReadOnlySpan<int> causes)
    {
        foreach (int cause in causes)
        {
            if (_barredAt[cause] == _frameCount)
            {
                _barredAt[cause] = NotBarred;
            }
        }

        _frameCount--;
    }

    private void JoinSourceSide(int vertex)
    {
        _sourceSide.Add(vertex);
        _isOnSourceSide[vertex] = true;
    }

    private void LeaveSourceSide()
    {
        _isOnSourceSide[_sourceSide[_sourceSide.Count - 1]] = false;
        _sourceSide.RemoveAt(_sourceSide.Count - 1);
    }

    // By arcs that are up, and without touching the source side.
    private void MarkWhatLeadsToSink()
    {
        _limits.TickTrial(_arcs.Length);
        _leadsToSink.Clear();
        _leadsToSink.Add(_sinks[_target]);
        _queue[0] = _sinks[_target];
        int written = 1;
        for (int read = 0; read < written; read++)
        {
            foreach (int arc in _entering[_queue[read]])
            {
                int tail = _arcs[arc].From;
                if (_damaged.IsUp(arc) && !_isOnSourceSide[tail] && !_leadsToSink.Has(tail))
                {
                    _leadsToSink.Add(tail);
                    _queue[written++] = tail;
                }
            }
        }
    }

    // Restoring any one component of a minimal cut opens a path. The last arc of that component on the path is down for
    // no other reason, and its head leads to the sink.
    private bool CanAllChosenMatter()
    {
        foreach (int component in _chosen)
        {
            bool canMatter = false;
            foreach (int arc in _arcsOf[component])
            {
                canMatter |= _damaged.Reasons(arc) == 1 && _leadsToSink.Has(_arcs[arc].To);
            }

            if (!canMatter)
            {
                return false;
            }
        }

        return true;
    }

    private int? FindLeavingArc()
    {
        for (int i = _sourceSide.Count - 1; i >= 0; i--)
        {
            foreach (int arc in _damaged.Leaving[_sourceSide[i]])
            {
                if (_damaged.IsUp(arc) && _leadsToSink.Has(_arcs[arc].To))
                {
                    return arc;
                }
            }
        }

        return null;
    }

    private struct Frame
    {
        public int Arc;

        /// <summary>
        /// The position of the arc's cause that is chosen. One past the last means that the arc is up.
        /// </summary>
        public int Branch;
    }
}
