using System.Runtime.CompilerServices;

namespace FlowGen.Guided;

/// <summary>A piece's own front, and the groups of undone variables that a risk has struck.</summary>
internal readonly record struct Front(int Own, ulong StruckGroups);

/// <summary>Numbers the fronts of one layer as they are reached.</summary>
internal sealed class FrontNumbering
{
    private const int None = -1;

    private readonly List<Front> _fronts = [];
    private readonly Dictionary<Front, int> _indexOfStruck = [];
    private int[] _indexOfClear = [];

    public int Count => _fronts.Count;

    /// <summary>A number above every own front.</summary>
    public int Limit { get; private set; }

    /// <summary>The most that a cut needs when it reaches each front.</summary>
    public List<long> MostNeeds { get; } = [];

    public Front this[int index] => _fronts[index];

    public void Reset(int limit)
    {
        Limit = limit;
        _fronts.Clear();
        MostNeeds.Clear();
        _indexOfStruck.Clear();
        if (_indexOfClear.Length < limit)
        {
            _indexOfClear = new int[limit];
        }

        _indexOfClear.AsSpan(0, limit).Fill(None);
    }

    /// <summary>The front's number, or -1 if it was not reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(Front front)
    {
        if (front.StruckGroups == 0)
        {
            return _indexOfClear[front.Own];
        }

        return _indexOfStruck.TryGetValue(front, out int index) ? index : None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Reach(Front front, long need)
    {
        int index = IndexOf(front);
        if (index == None)
        {
            return Append(front, need);
        }

        MostNeeds[index] = Math.Max(MostNeeds[index], need);
        return index;
    }

    private int Append(Front front, long need)
    {
        if (front.StruckGroups == 0)
        {
            _indexOfClear[front.Own] = Count;
        }
        else
        {
            _indexOfStruck.Add(front, Count);
        }

        _fronts.Add(front);
        MostNeeds.Add(need);
        return Count - 1;
    }
}
