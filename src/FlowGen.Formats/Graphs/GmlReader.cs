using System.Text.RegularExpressions;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Graphs;

/// <summary>Reads a graph in GML. Parallel edges are kept with or without <c>multigraph 1</c>.</summary>
internal static partial class GmlReader
{
    // NetworkX puts this before a list of one, to tell it from a plain value.
    private const string ListStart = "_networkx_list_start";

    public static bool Recognises(InputFile file) =>
        file.Extension == ".gml" || (!file.IsJson && file.Start[0] != '<' && GraphOpening().IsMatch(file.Head));

    public static Table Read(InputFile file)
    {
        List<GmlEntry> entries = GmlParser.Parse(file);
        if (entries.FindAll(entry => entry.Is("graph")) is not [{ Items: List<GmlEntry> graph }])
        {
            throw new NetworkFileException(file.Name, "The file must hold exactly one graph [ … ].");
        }

        bool? allDirected = IsDirected(graph, file);
        bool isOfYed = entries.Exists(entry => entry.Is("Creator") && entry.Value.Text == "yFiles");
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
                IEnumerable<Datum> attributes = Attributes(entry);
                if (isOfYed && entry.Items!.Find(item => item.Is("graphics"))?.Items is List<GmlEntry> drawing)
                {
                    attributes = attributes.Append(
                        table.Drawn(directed, HasArrow(drawing, "source", "first"), HasArrow(drawing, "target", "last"))
                    );
                }

                table.AddEdge(from, to, directed, attributes, () => entry.PlaceIn(file));
            }
        }

        return table.Finish();
    }

    private static bool HasArrow(List<GmlEntry> drawing, string end, string position) =>
        drawing.Exists(item =>
            (item.Is($"{end}Arrow") && item.Value.Text != "none")
            || (item.Is("arrow") && (item.Value.Text == position || item.Value.Text == "both"))
        );

    private static IEnumerable<Datum> Attributes(GmlEntry owner, string prefix = "")
    {
        IEnumerable<Datum> own = owner
            .Items!.Where(item => item.Items is null && item.Value.Text != ListStart)
            .GroupBy(item => item.Key, item => item.Value)
            .Select(values => new Datum(prefix + values.Key, Join(values)) { IsNested = prefix.Length > 0 });
        IEnumerable<GmlEntry> lists = owner.Items!.Where(item =>
            item.Items is not null && item.Key.Length <= Datum.LongestPrefix
        );
        return own.Concat(lists.SelectMany(list => Attributes(list, $"{prefix}{list.Key}.")));
    }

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
