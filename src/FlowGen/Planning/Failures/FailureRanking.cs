using System.Collections.Immutable;

namespace FlowGen.Planning;

/// <summary>Keeps the likeliest of the failures found, and tells what is too unlikely to join them.</summary>
internal sealed class FailureRanking(int count)
{
    // Products of the same factors differ by this much with their order. They are equally likely.
    private const double Tie = 1e-13;

    private readonly SortedSet<NetworkFailure> _likeliestFirst = new(Comparer<NetworkFailure>.Create(Compare));
    private double _least;

    public int Count => _likeliestFirst.Count;

    public bool HasRoomFor(double probability) => Count < count || probability > _least * (1 + Tie);

    /// <summary>Adds a failure, unless it is there already or too unlikely.</summary>
    public void Add(NetworkFailure failure)
    {
        if (HasRoomFor(failure.Probability) && _likeliestFirst.Add(failure) && Count > count)
        {
            _likeliestFirst.Remove(_likeliestFirst.Max);
        }

        _least = _likeliestFirst.Max.Probability;
    }

    public ImmutableArray<NetworkFailure> LikeliestFirst() => [.. _likeliestFirst];

    private static int Compare(NetworkFailure first, NetworkFailure second)
    {
        int order = (second.Probability, first.Down.Length).CompareTo((first.Probability, second.Down.Length));
        for (int i = 0; order == 0 && i < first.Down.Length; i++)
        {
            order = KeyOf(first.Down[i]).CompareTo(KeyOf(second.Down[i]));
        }

        return order;
    }

    private static int KeyOf(ComponentState down) => down.Component.Offset + down.State;
}
