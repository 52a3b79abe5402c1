namespace FlowGen.Structure;

/// <summary>A search for sets of components that can pause after each result.</summary>
internal abstract class SetSearch
{
    public abstract bool MoveNext();

    /// <summary>Writes the current set's members and returns their number.</summary>
    public abstract int Write(int[] members);
}

/// <summary>Replays sets that are already known.</summary>
internal sealed class StoredSetSearch(ComponentSets sets, int maxOrder = int.MaxValue) : SetSearch
{
    private int _index = -1;

    public override bool MoveNext()
    {
        do
        {
            _index++;
        } while (_index < sets.Count && sets[_index].Count > maxOrder);

        return _index < sets.Count;
    }

    public override int Write(int[] members)
    {
        sets[_index].Indices.CopyTo(members);
        return sets[_index].Count;
    }
}

/// <summary>The results of some searches, one search after another.</summary>
internal sealed class SearchSequence(SetSearch[] searches) : SetSearch
{
    private int _current;

    public override bool MoveNext()
    {
        while (_current < searches.Length && !searches[_current].MoveNext())
        {
            _current++;
        }

        return _current < searches.Length;
    }

    public override int Write(int[] members) => searches[_current].Write(members);
}
