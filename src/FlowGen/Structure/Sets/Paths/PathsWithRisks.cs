namespace FlowGen.Structure;

/// <summary>
/// A path works only while every risk of its members is clear. So the minimal paths with risks are those without, each
/// followed by those risks.
/// </summary>
internal sealed class PathsWithRisks(Network network, SetSearch paths) : SetSearch
{
    private readonly Marks _listed = new(network.Components.Length);

    public override bool MoveNext() => paths.MoveNext();

    public override int Write(int[] members)
    {
        int length = paths.Write(members);
        int count = length;
        _listed.Clear();
        foreach (int member in members.AsSpan(0, length))
        {
            foreach (int risk in network.Components[member].Risks)
            {
                if (!_listed.Has(risk))
                {
                    _listed.Add(risk);
                    members[count++] = risk;
                }
            }
        }

        Array.Sort(members, length, count - length);
        return count;
    }
}
