using System.Collections;

namespace FlowGen;

/// <summary>The path or cut vectors to one demand.</summary>
/// <param name="Demand">The demand.</param>
/// <param name="Vectors">The vectors.</param>
public sealed record LevelVectors(long Demand, StateVectors Vectors);

/// <summary>
/// An immutable list of vectors, each with a state for every component. <see cref="Component.Capacities"/> turns a
/// state into a capacity.
/// </summary>
public sealed class StateVectors : IReadOnlyList<ReadOnlyMemory<int>>
{
    private readonly int[] _states;

    /// <summary>Makes a list from vectors that come from elsewhere.</summary>
    /// <param name="kind">Whether they are path or cut vectors.</param>
    /// <param name="vectors">The vectors, all of the same length.</param>
    /// <exception cref="ArgumentException">A vector has another length than the first, or a negative state.</exception>
    public StateVectors(VectorKind kind, IEnumerable<IReadOnlyList<int>> vectors)
    {
        ArgumentNullException.ThrowIfNull(vectors);
        List<int> states = [];
        foreach (IReadOnlyList<int> vector in vectors)
        {
            Width = Count == 0 ? vector.Count : Width;
            if (vector.Count != Width || vector.Count == 0 || vector.Any(state => state < 0))
            {
                throw new ArgumentException(
                    Invariant($"Vector {Count} must have {Math.Max(1, Width)} states, none of them negative."),
                    nameof(vectors)
                );
            }

            states.AddRange(vector);
            Count++;
        }

        Kind = kind;
        _states = [.. states];
    }

    internal StateVectors(VectorKind kind, int width, int[] states)
    {
        Kind = kind;
        Width = width;
        Count = states.Length / Math.Max(1, width);
        _states = states;
    }

    /// <summary>Whether they are path or cut vectors.</summary>
    public VectorKind Kind { get; }

    /// <inheritdoc/>
    public int Count { get; }

    /// <summary>The number of components.</summary>
    public int Width { get; }

    /// <inheritdoc/>
    public ReadOnlyMemory<int> this[int index] =>
        (uint)index < Count
            ? _states.AsMemory(index * Width, Width)
            : throw new ArgumentOutOfRangeException(nameof(index));

    /// <summary>Enumerates the vectors without allocating.</summary>
    public ListEnumerator<StateVectors, ReadOnlyMemory<int>> GetEnumerator() => new(this);

    IEnumerator<ReadOnlyMemory<int>> IEnumerable<ReadOnlyMemory<int>>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
