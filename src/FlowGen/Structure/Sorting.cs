using FlowGen.Execution;

namespace FlowGen.Structure;

/// <summary>Sorts long lists within a budget.</summary>
internal static class Sorting
{
    /// <summary>
    /// A stable sort for keys that take few values. It groups the items and sorts only the groups, so unlike a
    /// comparison sort it is quick, and can be stopped.
    /// </summary>
    public static IEnumerable<T> SortByGroups<T, TKey>(
        this IEnumerable<T> items,
        Func<T, TKey> keyOf,
        Budget budget,
        string stage
    )
    {
        TKey KeyOf(T item)
        {
            budget.Tick(stage);
            return keyOf(item);
        }

        return items.GroupBy(KeyOf).OrderBy(group => group.Key).SelectMany(group => group);
    }
}
