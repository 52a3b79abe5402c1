namespace FlowGen.Structure;

/// <summary>
/// The minimal sets that cut off some sink. Each has a first sink that it cuts off, and is a minimal cut between that
/// one and the source together with the earlier sinks. So those cuts are the candidates, sink by sink. When all nodes
/// of an undirected graph are sinks, every candidate is a result.
/// </summary>
internal sealed class SeveralSinksCutSearch : SetSearch
{
    private readonly int[] _sinks;
    private readonly CutSearch _candidates;
    private readonly DamagedGraph _damaged;
    private readonly int[] _cutArcs;
    private int _target;

    public SeveralSinksCutSearch(FlowGraph graph, CutLimits limits)
    {
        _sinks = graph.SinksNearestFirst;
        _candidates = new CutSearch(graph, _sinks[0], limits);
        _damaged = new DamagedGraph(graph.VertexCount, graph.Arcs, graph.Source, _sinks, limits);
        _cutArcs = new int[graph.Arcs.Length];
    }

    public override bool MoveNext()
    {
        while (true)
        {
            while (_candidates.MoveNext())
            {
                if (IsResult(_cutArcs.AsSpan(0, _candidates.WriteArcs(_cutArcs))))
                {
                    return true;
                }
            }

            if (_target + 1 == _sinks.Length)
            {
                return false;
            }

            _target++;
            _candidates.MoveOnTo(_sinks[_target]);
        }
    }

    public override int Write(int[] members) => _candidates.Write(members);

    private bool IsResult(ReadOnlySpan<int> cut)
    {
        _damaged.TakeDown(cut);
        bool isResult = _damaged.FirstSinkCutOff() == _target;
        for (int i = 0; isResult && i < cut.Length; i++)
        {
            isResult = _damaged.IsDecisive(cut.Slice(i, 1));
        }

        _damaged.Restore(cut);
        return isResult;
    }
}
