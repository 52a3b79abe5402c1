using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Finds the terminals that the user names, by id or else by a label that is unique.</summary>
internal static class Terminals
{
    public static void Apply(RawNetwork raw, ReadOptions options)
    {
        if (options.Source is not null)
        {
            string place = $"{raw.File}, --source";
            raw.Source = new SourceDeclaration(Resolve(raw, options.Source, place)) { Locate = (_, _) => place };
            foreach (
                ComponentDeclaration supply in raw.Components.Where(component => component.Kind == ComponentKind.Supply)
            )
            {
                raw.Processes.Remove(supply.Name);
            }

            if (raw.Components.RemoveAll(component => component.Kind == ComponentKind.Supply) > 0)
            {
                raw.Notes.Add("the source given replaces the file's supplies");
            }
        }

        if (options.Sink is not null)
        {
            string place = $"{raw.File}, --sink";
            raw.Sink = new SinkDeclaration(Resolve(raw, options.Sink, place)) { Locate = (_, _) => place };
            if (raw.Demands.Count > 0)
            {
                raw.Demands.Clear();
                raw.Notes.Add("the sink given replaces the file's demands");
            }
        }
    }

    private static string Resolve(RawNetwork raw, string name, string place)
    {
        IEnumerable<string> ids = raw
            .Components.Where(component => component.IsLink)
            .SelectMany(link => new[] { link.From!, link.To! });
        if (raw.Cuts.Count > 0 || ids.Contains(name) || raw.Labels.ContainsKey(name))
        {
            return name;
        }

        string[] labelled = [.. raw.Labels.Where(node => node.Value == name).Select(node => node.Key)];
        if (labelled.Length > 1)
        {
            throw new NetworkFileException(
                place,
                $"{Text.Count(labelled.Length, "node")} have the label {Text.Quote(name)}. Name one by its id: {Show(labelled)}."
            );
        }

        if (labelled.Length == 1)
        {
            return labelled[0];
        }

        string[] names = [.. raw.Labels.Values.Concat(ids).Distinct()];
        string[] containing =
        [
            .. names.Where(known => name.Length > 2 && known.Contains(name, StringComparison.OrdinalIgnoreCase)),
        ];
        string hint =
            Spelling.Hint(name, names) is { Length: > 0 } near ? near
            : containing.Length > 0 ? $" Did you mean {Show(containing)}?"
            : $" The nodes are {Show(names)}.";
        string accents =
            HasLooseAccents(name) == HasLooseAccents(hint)
                ? ""
                : " One of these stores its accents as separate characters (Unicode NFD), so copy the name from this message.";
        throw new NetworkFileException(place, $"There is no node {Text.Quote(name)}.{hint}{accents}");
    }

    // Normalising would need the system's Unicode library, which the tool does without.
    private static bool HasLooseAccents(string text) => text.AsSpan().ContainsAnyInRange('\u0300', '\u036F');

    private static string Show(string[] names) =>
        string.Join(", ", names.Take(8).Select(Text.Quote)) + (names.Length > 8 ? ", …" : "");
}
