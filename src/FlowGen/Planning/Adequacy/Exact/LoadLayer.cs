using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Planning;

/// <summary>
/// The configurations of a <see cref="LoadSweep"/> after a step: struck risks and lines. Equal ones merge.
/// </summary>
internal sealed class LoadLayer
{
    private const int BytesPerLine = 24;
    private const int BytesPerConfiguration = 80;

    private readonly Dictionary<ulong, int> _lastWithHash = [];
    private LoadLine[] _lines = [];
    private Entry[] _entries = [];

    public int Count { get; private set; }

    public int LineCount { get; private set; }

    public double Bytes => ((double)BytesPerLine * _lines.Length) + ((double)BytesPerConfiguration * Count);

    public ReadOnlySpan<LoadLine> LinesOf(int index) => _lines.AsSpan(_entries[index].Start, _entries[index].Length);

    public ulong StruckIn(int index) => _entries[index].Struck;

    public Mass MassOf(int index) => _entries[index].Mass;

    public void Clear()
    {
        _lastWithHash.Clear();
        Count = 0;
        LineCount = 0;
    }

    [MethodImpl(Hot.Optimised)]
    public void Add(ReadOnlySpan<LoadLine> lines, ulong struck, Mass mass)
    {
        ulong hash = KeyTable.Mix(struck);
        foreach (LoadLine line in lines)
        {
            hash = KeyTable.Mix(
                KeyTable.Mix(hash + (ulong)line.Front + ((ulong)line.Demand << 16)) + (ulong)line.Capacity
            );
        }

        int last = _lastWithHash.TryGetValue(hash, out int found) ? found : -1;
        for (int index = last; index >= 0; index = _entries[index].Earlier)
        {
            if (_entries[index].Struck == struck && LinesOf(index).SequenceEqual(lines))
            {
                _entries[index].Mass += mass;
                return;
            }
        }

        Memory.Grow(ref _lines, LineCount + lines.Length);
        Memory.Grow(ref _entries, Count + 1);
        lines.CopyTo(_lines.AsSpan(LineCount));
        _entries[Count] = new Entry(LineCount, lines.Length, struck, mass, Earlier: last);
        _lastWithHash[hash] = Count;
        LineCount += lines.Length;
        Count++;
    }

    private record struct Entry(int Start, int Length, ulong Struck, Mass Mass, int Earlier);
}
