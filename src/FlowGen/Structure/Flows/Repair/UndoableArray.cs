using System.Runtime.CompilerServices;

namespace FlowGen.Structure;

/// <summary>An array that can take back its latest changes, at a cost for those alone.</summary>
internal sealed class UndoableArray<T>(T[] values)
    where T : struct
{
    private const int FirstLogLength = 256;

    private (int Index, T Before)[] _log = new (int, T)[FirstLogLength];

    /// <summary>For reading only.</summary>
    public T[] Values { get; } = values;

    /// <summary>The number of changes that have not been taken back.</summary>
    public int Changes { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int index, T value)
    {
        if (Changes == _log.Length)
        {
            Array.Resize(ref _log, 2 * _log.Length);
        }

        _log[Changes] = (index, Values[index]);
        Changes++;
        Values[index] = value;
    }

    /// <summary>Takes back all changes but the first few.</summary>
    public void UndoTo(int changes)
    {
        T[] values = Values;
        (int Index, T Before)[] log = _log;
        for (int i = Changes - 1; i >= changes; i--)
        {
            values[log[i].Index] = log[i].Before;
        }

        Changes = changes;
    }
}
