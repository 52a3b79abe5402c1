using System.Runtime.InteropServices;
using FlowGen.Execution;

namespace FlowGen.Structure;

/// <summary>Remembers which state vectors have come up.</summary>
internal sealed class VectorSet
{
    private readonly KeyTable _table = new();

    // Two states to a word.
    private readonly ulong[] _key;

    public VectorSet(int width)
    {
        _key = new ulong[(width + 1) / 2];
        Clear(expected: 0);
    }

    public int Count => _table.Count;

    public void Clear(int expected) => _table.Reset(_key.Length, expected);

    /// <summary>Returns whether the vector is new.</summary>
    public bool Add(ReadOnlySpan<int> states)
    {
        int known = _table.Count;
        states.CopyTo(MemoryMarshal.Cast<ulong, int>(_key.AsSpan()));
        return _table.Add(ref _key[0], KeyTable.Hash(ref _key[0], _key.Length)) == known;
    }
}
