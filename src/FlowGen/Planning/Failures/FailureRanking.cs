using System.Collections.Immutable;

namespace FlowGen.Planning;

/// <summary>Keeps the likeliest of the failures found, and tells what is too unlikely to join them.</summary>
internal sealed class FailureRanking(int count)
{
    // Products of the same factors differ by this much with their order. They are equally likely.
    private const double Tie = 1e-13;

    private readonly PriorityQueue<NetworkFailure, double> _unlikeliestFirst = new();

    public int Count => _unlikeliestFirst.Count;

    public bool HasRoomFor(double probability) =>
        Count < count || probability > _unlikeliestFirst.Peek().Probability * (1 + Tie);

    public void Add(NetworkFailure failure)
    {
        _unlikeliestFirst.Enqueue(failure, failure.Probability);
        if (Count > count)
        {
            _unlikeliestFirst.Dequeue();
        }
    }

    public ImmutableArray<NetworkFailure> LikeliestFirst()
    {
        NetworkFailure[] failures = [.. _unlikeliestFirst.UnorderedItems.Select(item => item.Element)];
        Array.Sort(failures, Compare);
        return [.. failures];
    }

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
