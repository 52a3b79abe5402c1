using System.Collections;
using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen;

/// <summary>An immutable list of minimal paths or cuts.</summary>
public sealed class ComponentSets : IReadOnlyList<ComponentSet>
{
    private readonly Network _network;
    private readonly int[] _packed;
    private readonly int[] _starts;

    /// <summary>Takes over an array that holds each set's size followed by its members.</summary>
    internal ComponentSets(Network network, int[] packed)
    {
        List<int> starts = [];
        for (int at = 0; at < packed.Length; at += packed[at] + 1)
        {
            starts.Add(at);
        }

        _network = network;
        _packed = packed;
        _starts = [.. starts];
    }

    /// <inheritdoc/>
    public int Count => _starts.Length;

    /// <inheritdoc/>
    public ComponentSet this[int index] => new(_network, _packed, _starts[index] + 1, _packed[_starts[index]]);

    /// <summary>Enumerates the sets without allocating.</summary>
    public ListEnumerator<ComponentSets, ComponentSet> GetEnumerator() => new(this);

    IEnumerator<ComponentSet> IEnumerable<ComponentSet>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static void Pack(List<int> packed, ReadOnlySpan<int> set)
    {
        packed.Add(set.Length);
        foreach (int member in set)
        {
            packed.Add(member);
        }
    }

    /// <summary>The sets, smallest first, and otherwise in their order.</summary>
    internal IEnumerable<ComponentSet> SmallestFirst(Budget budget) =>
        this.SortByGroups(set => set.Count, budget, "Sorting sets");

    internal ComponentSets With(IEnumerable<ComponentSet> sets, Budget budget)
    {
        List<int> packed = [];
        foreach (ComponentSet set in sets)
        {
            budget.Tick("Sorting sets", set.Count);
            Pack(packed, set.Indices);
        }

        return new ComponentSets(_network, [.. packed]);
    }
}
