namespace FlowGen.Structure;

/// <summary>A set of numbers that is emptied in constant time, for searches that see little of a large graph.</summary>
internal sealed class Marks(int count)
{
    private readonly long[] _markedIn = new long[count];
    private long _round = 1;

    public bool Has(int number) => _markedIn[number] == _round;

    public void Add(int number) => _markedIn[number] = _round;

    public void Clear() => _round++;
}
