using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// A graph with some arcs taken down, for judging a candidate cut. An arc may be down for several reasons.
/// </summary>
internal sealed class DamagedGraph(int vertexCount, Link[] arcs, int source, int[] sinks, CutLimits limits)
{
    private readonly int[] _reasons = new int[arcs.Length];
    private readonly Marks _reached = new(vertexCount);
    private readonly int[] _queue = new int[vertexCount];

    public Adjacency Leaving { get; } = new(vertexCount, [.. arcs.Select((arc, index) => (arc.From, index))]);

    /// <summary>How many times over the arc is down.</summary>
    public int Reasons(int arc) => _reasons[arc];

    public bool IsUp(int arc) => _reasons[arc] == 0;

    public void TakeDown(ReadOnlySpan<int> lost)
    {
        foreach (int arc in lost)
        {
            _reasons[arc]++;
        }
    }

    public void Restore(ReadOnlySpan<int> lost)
    {
        foreach (int arc in lost)
        {
            _reasons[arc]--;
        }
    }

    /// <summary>Whether undoing this one loss would let the source reach every sink again.</summary>
    public bool IsDecisive(ReadOnlySpan<int> lost)
    {
        Restore(lost);
        bool reconnects = FirstSinkCutOff() == Topology.None;
        TakeDown(lost);
        return reconnects;
    }

    /// <summary>The position of the first sink that the source cannot reach, or <see cref="Topology.None"/>.</summary>
    public int FirstSinkCutOff()
    {
        limits.TickTrial(arcs.Length);
        _reached.Clear();
        _reached.Add(source);
        _queue[0] = source;
        int written = 1;
        for (int read = 0; read < written; read++)
        {
            foreach (int arc in Leaving[_queue[read]])
            {
                int head = arcs[arc].To;
                if (IsUp(arc) && !_reached.Has(head))
                {
                    _reached.Add(head);
                    _queue[written++] = head;
                }
            }
        }

        for (int position = 0; position < sinks.Length; position++)
        {
            if (!_reached.Has(sinks[position]))
            {
                return position;
            }
        }

        return Topology.None;
    }
}
