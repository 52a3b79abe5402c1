using System.Collections;

namespace FlowGen;

/// <summary>A minimal path or cut: a view of some of a network's components.</summary>
public readonly struct ComponentSet : IReadOnlyList<Component>
{
    private readonly Network _network;
    private readonly int[] _indices;
    private readonly int _start;

    internal ComponentSet(Network network, int[] indices, int start, int count)
    {
        _network = network;
        _indices = indices;
        _start = start;
        Count = count;
    }

    /// <inheritdoc/>
    public int Count { get; }

    /// <summary>
    /// The members as indices into <see cref="Network.Components"/>. Those of a path run from source to sink, branch by
    /// branch if there are several sinks, and its risks come last.
    /// </summary>
    public ReadOnlySpan<int> Indices => _indices.AsSpan(_start, Count);

    /// <inheritdoc/>
    public Component this[int index] => _network.Components[Indices[index]];

    /// <summary>Enumerates the members without allocating.</summary>
    public ListEnumerator<ComponentSet, Component> GetEnumerator() => new(this);

    /// <summary>The members' names, as in <c>{a1, a5}</c>.</summary>
    public override string ToString() => $"{{{string.Join(", ", this.Select(component => component.Name))}}}";

    IEnumerator<Component> IEnumerable<Component>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
