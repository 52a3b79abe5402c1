using FlowGen.Model;

namespace FlowGen.Structure;

// The limit on a cut's order. Paths that share no component and no risk each need another member of the cut, so a
// branch ends when more of them are left than it may still choose. They are packed greedily, shortest first.
internal sealed partial class RiskCutSearch
{
    private readonly bool _hasOrderLimit;
    private readonly List<int> _setAside;
    private readonly Marks _isSetAside;
    private readonly Marks _seen;
    private readonly Marks _mustBeCutOff;
    private readonly int[] _via;

    private bool IsWithinOrder()
    {
        if (!_hasOrderLimit)
        {
            return true;
        }

        MarkWhatMustBeCutOff();
        int allowed = _limits.MaxOrder - _chosen.Count;
        bool isWithin = true;
        for (int paths = 1; isWithin && FindPathEnd() is int end; paths++)
        {
            isWithin = paths <= allowed && SetPathAside(end);
        }

        foreach (int cause in _setAside)
        {
            _damaged.Restore(_arcsOf[cause]);
        }

        _setAside.Clear();
        _isSetAside.Clear();
        return isWithin;
    }

    // The sink, and the head of each arc that is the only one through which something chosen can still matter.
    private void MarkWhatMustBeCutOff()
    {
        _mustBeCutOff.Clear();
        _mustBeCutOff.Add(_sinks[_target]);
        foreach (int component in _chosen)
        {
            int ways = 0;
            int head = Topology.None;
            foreach (int arc in _arcsOf[component])
            {
                if (_damaged.Reasons(arc) == 1 && _leadsToSink.Has(_arcs[arc].To))
                {
                    ways++;
                    head = _arcs[arc].To;
                }
            }

            if (ways == 1)
            {
                _mustBeCutOff.Add(head);
            }
        }
    }

    // The end of a shortest path from the source side to what must be cut off. Its arcs are left in _via.
    private int? FindPathEnd()
    {
        _limits.TickTrial(_arcs.Length);
        _seen.Clear();
        _sourceSide.CopyTo(_queue);
        int written = _sourceSide.Count;
        for (int read = 0; read < written; read++)
        {
            foreach (int arc in _damaged.Leaving[_queue[read]])
            {
                int head = _arcs[arc].To;
                if (!_damaged.IsUp(arc) || _isOnSourceSide[head] || _seen.Has(head))
                {
                    continue;
                }

                _via[head] = arc;
                if (_mustBeCutOff.Has(head))
                {
                    return head;
                }

                _seen.Add(head);
                _queue[written++] = head;
            }
        }

        return null;
    }

    // Takes down all that could cut the path. Returns false if nothing can.
    private bool SetPathAside(int end)
    {
        int before = _setAside.Count;
        for (int vertex = end; !_isOnSourceSide[vertex]; vertex = _arcs[_via[vertex]].From)
        {
            foreach (int cause in _causesOf[_via[vertex]])
            {
                if (_barredAt[cause] == NotBarred && !_isSetAside.Has(cause))
                {
                    _isSetAside.Add(cause);
                    _setAside.Add(cause);
                    _damaged.TakeDown(_arcsOf[cause]);
                }
            }
        }

        return _setAside.Count > before;
    }
}
