using System.Text.RegularExpressions;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Graphs;

/// <summary>Reads a graph in GML. Parallel edges are kept with or without <c>multigraph 1</c>.</summary>
internal static partial class GmlReader
{
    private const int CharactersSearched = 1 << 16;

    public static bool Recognises(InputFile file) =>
        file.Extension == ".gml"
        || GraphOpening().IsMatch(file.Start[..Math.Min(file.Start.Length, CharactersSearched)]);

    public static Table Read(InputFile file)
    {
        if (GmlParser.Parse(file).FindAll(entry => entry.Is("graph")) is not [{ Items: List<GmlEntry> graph }])
        {
            throw new NetworkFileException(file.Name, "The file must hold exactly one graph [ … ].");
        }

        bool? allDirected = IsDirected(graph, file);
        var table = new GraphTable(file, "GML");
        foreach (GmlEntry entry in graph)
        {
            if (entry.Is("node"))
            {
                table.AddNode(Required(entry, "id", file), Attributes(entry), () => entry.PlaceIn(file));
            }
            else if (entry.Is("edge"))
            {
                string from = Required(entry, "source", file);
                string to = Required(entry, "target", file);
                bool? directed = IsDirected(entry.Items!, file) ?? allDirected;
                table.AddEdge(from, to, directed, Attributes(entry), () => entry.PlaceIn(file));
            }
        }

        return table.Finish();
    }

    private static IEnumerable<Datum> Attributes(GmlEntry owner) =>
        owner
            .Items!.Where(item => item.Items is null)
            .GroupBy(item => item.Key, item => item.Value)
            .Select(values => new Datum(values.Key, Join(values)));

    // A key that repeats makes a list, as NetworkX writes them.
    private static Cell Join(IEnumerable<Cell> values) =>
        new(string.Join(';', values.Select(value => value.Text)), values.All(value => value.IsTyped));

    private static bool? IsDirected(List<GmlEntry> entries, InputFile file) =>
        entries.Find(entry => entry.Is("directed")) switch
        {
            null => null,
            { Value.Text: "0" } => false,
            { Value.Text: "1" } => true,
            GmlEntry other => throw new NetworkFileException(other.PlaceIn(file), "'directed' must be 0 or 1."),
        };

    private static string Required(GmlEntry owner, string key, InputFile file) =>
        owner.Items?.FindAll(item => item.Is(key)) is [{ Value.Text: string value }]
            ? value
            : throw new NetworkFileException(owner.PlaceIn(file), $"The {owner.Key} needs exactly one {key}.");

    [GeneratedRegex(@"(?:^|\s)graph\s*\[", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex GraphOpening();
}
