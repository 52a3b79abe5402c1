using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen;

/// <summary>Finds minimal paths or cuts one at a time, in constant memory. Use it once, with <c>foreach</c> or <see cref="Count"/>.</summary>
public sealed class ComponentSetCursor
{
    private readonly Network _network;
    private readonly SetSearch _search;
    private readonly int[] _members;

    internal ComponentSetCursor(Network network, SetSearch search)
    {
        _network = network;
        _search = search;
        _members = new int[network.Components.Length];
    }

    /// <summary>The set just found. It is a view that the next step overwrites.</summary>
    public ComponentSet Current => new(_network, _members, 0, _search.Write(_members));

    /// <summary>Finds the next set.</summary>
    /// <returns>False when there are no more.</returns>
    public bool MoveNext() => _search.MoveNext();

    /// <summary>Allows <c>foreach</c>.</summary>
    public ComponentSetCursor GetEnumerator() => this;

    /// <summary>Enumerates the remaining sets without storing them.</summary>
    /// <returns>How many there were.</returns>
    public long Count()
    {
        long count = 0;
        while (_search.MoveNext())
        {
            count++;
        }

        return count;
    }

    internal ComponentSets ToList(int limit, string what, Budget budget)
    {
        List<int> packed = [];
        for (int count = 1; MoveNext(); count++)
        {
            if (count > limit)
            {
                throw budget.Exceeded(
                    Invariant($"There are more {what} than the limit of {limit:N0} that a list may hold.")
                );
            }

            ComponentSets.Pack(packed, Current.Indices);
            budget.CheckMemory(3.0 * sizeof(int) * packed.Count, "The list");
        }

        return new ComponentSets(_network, [.. packed]);
    }
}
