using System.Collections;
using System.ComponentModel;

namespace FlowGen;

/// <summary>Lets <c>foreach</c> run over FlowGen's lists without allocating.</summary>
/// <typeparam name="TList">The list.</typeparam>
/// <typeparam name="TItem">Its items.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct ListEnumerator<TList, TItem> : IEnumerator<TItem>
    where TList : IReadOnlyList<TItem>
{
    private readonly TList _list;
    private int _next;

    internal ListEnumerator(TList list) => _list = list;

    /// <inheritdoc/>
    public readonly TItem Current => _list[_next - 1];

    readonly object? IEnumerator.Current => Current;

    /// <inheritdoc/>
    public bool MoveNext() => _next++ < _list.Count;

    void IEnumerator.Reset() => _next = 0;

    readonly void IDisposable.Dispose() { }
}
