namespace FlowGen.Model;

/// <summary>Finds the components whose names start with a prefix. Risks are left out, since none is a member.</summary>
internal sealed class PrefixIndex
{
    private readonly string[] _sortedNames;
    private readonly int[] _indices;

    public PrefixIndex(ComponentDeclaration[] components)
    {
        _indices = [.. Enumerable.Range(0, components.Length).Where(i => components[i].Kind != ComponentKind.Risk)];
        _sortedNames = Array.ConvertAll(_indices, index => components[index].Name);
        Array.Sort(_sortedNames, _indices, StringComparer.Ordinal);
    }

    /// <summary>Their indices, ascending. The prefix may be given with or without its last dot.</summary>
    public int[] Find(string prefix)
    {
        string start = prefix is [.., '.'] ? prefix : prefix + ".";
        int found = Array.BinarySearch(_sortedNames, start, StringComparer.Ordinal);

        List<int> covered = [];
        for (int at = found < 0 ? ~found : found; at < _sortedNames.Length; at++)
        {
            if (!_sortedNames[at].StartsWith(start, StringComparison.Ordinal))
            {
                break;
            }

            covered.Add(_indices[at]);
        }

        covered.Sort();
        return [.. covered];
    }
}
