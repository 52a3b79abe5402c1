namespace FlowGen.Structure;

/// <summary>A set of vertices that is emptied in constant time, for searches that see little of a large graph.</summary>
internal sealed class VertexMarks(int vertexCount)
{
    private readonly long[] _markedIn = new long[vertexCount];
    private long _round = 1;

    public bool Has(int vertex) => _markedIn[vertex] == _round;

    public void Add(int vertex) => _markedIn[vertex] = _round;

    public void Clear() => _round++;
}
