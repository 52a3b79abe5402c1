using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Finds the nodes that the user names, by id or else by a label that is unique.</summary>
internal sealed class NodeFinder
{
    private const int MostListed = 8;
    private const int ShortestPartOfName = 3;

    private readonly RawNetwork _raw;
    private readonly CancellationToken _cancellationToken;
    private readonly HashSet<string> _ids;
    private readonly ILookup<string, string> _idsByLabel;

    /// <summary>Looks for all the names that will be asked for, in one pass over the file.</summary>
    public NodeFinder(RawNetwork raw, HashSet<string> names, CancellationToken cancellationToken)
    {
        _raw = raw;
        _cancellationToken = cancellationToken;
        _ids = [.. raw.LinkEnds.Concat(raw.Labels.Keys).Obeying(cancellationToken).Where(names.Contains)];
        _idsByLabel = raw
            .Labels.Where(node => names.Contains(node.Value))
            .ToLookup(node => node.Value, node => node.Key);
    }

    /// <summary>The node's id.</summary>
    public string Find(string name, Message place)
    {
        // A cut system has no nodes at all, which validation will say.
        if (_raw.Cuts.Count > 0 || _ids.Contains(name))
        {
            WarnOfLabel(name, place);
            return name;
        }

        string[] labelled = [.. _idsByLabel[name]];
        return labelled switch
        {
            [string only] => only,
            [] => throw new NetworkFileException(place, $"There is no node {Text.Quote(name)}.{Advice(name)}"),
            _ => throw new NetworkFileException(
                place,
                $"{Text.Count(labelled.Length, "node")} have the label {Text.Quote(name)}. "
                    + $"Name one by its id: {List(labelled)}."
            ),
        };
    }

    // Normalising would need the system's Unicode library, which the tool does without.
    private static bool HasLooseAccents(string text) => text.AsSpan().ContainsAnyInRange('\u0300', '\u036F');

    private static string List(string[] names) =>
        string.Join(", ", names.Take(MostListed).Select(Text.Quote)) + (names.Length > MostListed ? ", …" : "");

    // NetworkX numbers the nodes from 0, and keeps their own numbers as labels.
    private void WarnOfLabel(string id, Message place)
    {
        if (_raw.Labels.GetValueOrDefault(id) != id && _idsByLabel[id].FirstOrDefault() is string other)
        {
            _raw.Warnings.Add(
                $"{place}: {_raw.Show(id)} is taken by its id, but another node has the label {Text.Quote(id)}. "
                    + $"If that is meant, give its id, {Text.Quote(other)}."
            );
        }
    }

    private string Advice(string name)
    {
        string hint = Hint(name);
        if (HasLooseAccents(name) == HasLooseAccents(hint))
        {
            return hint;
        }

        return $"{hint} One of these stores its accents as separate characters (Unicode NFD), "
            + "so copy the name from this message.";
    }

    private string Hint(string name)
    {
        string[] known = [.. _raw.Labels.Values.Concat(_raw.LinkEnds).Obeying(_cancellationToken).Distinct()];
        string nearest = Spelling.Hint(name, known.Obeying(_cancellationToken));
        if (nearest.Length > 0)
        {
            return nearest;
        }

        string[] containing = Array.FindAll(known, other => other.Contains(name, StringComparison.OrdinalIgnoreCase));
        bool isPartOfSome = name.Length >= ShortestPartOfName && containing.Length > 0;
        return isPartOfSome ? $" Did you mean {List(containing)}?" : $" The nodes are {List(known)}.";
    }
}
