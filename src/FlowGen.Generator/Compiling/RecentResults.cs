namespace FlowGen.Generator.Compiling;

/// <summary>
/// The last few results of a pure function. Roslyn keeps only a step's last result, and drops it while the input is
/// invalid, as a list of probabilities is for most of the time that it is being typed.
/// </summary>
internal sealed class RecentResults<TKey, TResult>(int capacity)
    where TKey : IEquatable<TKey>
    where TResult : class
{
    // The latest is last.
    private readonly List<(TKey Key, TResult Result)> _entries = [];

    public TResult Get(TKey key, Func<TResult> compute)
    {
        TResult result = Find(key) ?? compute();
        lock (_entries)
        {
            _entries.RemoveAll(entry => entry.Key.Equals(key));
            _entries.Add((key, result));
            if (_entries.Count > capacity)
            {
                _entries.RemoveAt(0);
            }
        }

        return result;
    }

    private TResult? Find(TKey key)
    {
        lock (_entries)
        {
            return _entries.FindLast(entry => entry.Key.Equals(key)).Result;
        }
    }
}
