using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen;

/// <summary>
/// Finds minimal paths or cuts one at a time, in constant memory. Use it once, with <c>foreach</c> or
/// <see cref="Count"/>.
/// </summary>
public sealed class ComponentSetCursor
{
    // A list takes up to twice its size while it grows, and is then copied.
    private const double BytesPerMember = 3 * sizeof(int);

    private readonly Network _network;
    private readonly SetSearch _search;
    private readonly Budget _budget;
    private readonly string _stage;
    private readonly int[] _members;
    private int _written;

    internal ComponentSetCursor(Network network, SetSearch search, Budget budget, string stage)
    {
        _network = network;
        _search = search;
        _budget = budget;
        _stage = stage;
        _members = new int[network.Components.Length];
    }

    /// <summary>The set just found. It is a view that the next step overwrites.</summary>
    public ComponentSet Current
    {
        get
        {
            _written = _search.Write(_members);
            return new ComponentSet(_network, _members, 0, _written);
        }
    }

    /// <summary>Finds the next set.</summary>
    /// <returns>False when there are no more.</returns>
    public bool MoveNext()
    {
        // A long set can take far longer to use than to find.
        _budget.Tick(_stage, _written);
        return _search.MoveNext();
    }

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

    internal ComponentSets ToList(int limit, string what)
    {
        List<int> packed = [];
        for (int count = 1; MoveNext(); count++)
        {
            if (count > limit)
            {
                throw _budget.Exceeded(
                    Invariant($"There are more {what} than the limit of {limit:N0} that a list may hold.")
                );
            }

            ComponentSets.Pack(packed, Current.Indices);
            _budget.CheckMemory(BytesPerMember * packed.Count, "The list");
        }

        return new ComponentSets(_network, [.. packed]);
    }
}
