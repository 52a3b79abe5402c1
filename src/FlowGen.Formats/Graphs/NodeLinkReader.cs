using System.Text.Json;
using FlowGen.Formats.Json;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Graphs;

/// <summary>
/// Reads graphs in JSON: the node-link form of NetworkX and D3, Cytoscape's elements, the JSON Graph Format, and edges
/// alone, in a list or keyed by their ids.
/// </summary>
internal sealed class NodeLinkReader
{
    private static readonly (string From, string To)[] s_ends = [("source", "target"), ("from", "to"), ("src", "dst")];

    private readonly GraphTable _table;
    private readonly bool? _allDirected;

    private NodeLinkReader(InputFile file, string format, JsonValue graph)
    {
        _table = new GraphTable(file, format);
        _allDirected = graph.Type == JsonTokenType.StartObject ? graph["directed"]?.AsBoolean() : null;
    }

    public static bool Recognises(InputFile file) =>
        file.IsJson
        && (
            GraphOf(file.Json)["edges"] is not null
            || HasForeignLinks(file.Json)
            || IsCytoscape(file.Json)
            || ListsEdges(file.Json)
        );

    public static Table Read(InputFile file)
    {
        JsonValue graph = GraphOf(file.Json);
        bool isCytoscape = graph["edges"] is null && IsCytoscape(graph);
        var reader = new NodeLinkReader(file, isCytoscape ? "Cytoscape JSON" : "node-link JSON", graph);
        if (isCytoscape)
        {
            reader.ReadElements(graph["elements"]!);
        }
        else if (graph["edges"] is not null && graph["links"] is JsonValue both)
        {
            throw both.Error("The file has both 'edges' and 'links'. Keep one.");
        }
        else
        {
            reader.Add(ItemsOf(graph["nodes"]), ItemsOf(graph["edges"] ?? graph["links"] ?? graph));
        }

        return reader._table.Finish();
    }

    private static JsonValue GraphOf(JsonValue root) =>
        root["edges"] is null && root["links"] is null && root["graph"] is JsonValue inner && inner["edges"] is not null
            ? inner
            : root;

    // FlowGen's own format has a list of "links" too, but calls their ends "from" and "to".
    private static bool HasForeignLinks(JsonValue root) =>
        root["links"] is { Items: [JsonValue first, ..] } links
        && HasEnds(first)
        && (first["from"] is null || links.Type == JsonTokenType.StartObject);

    private static bool IsCytoscape(JsonValue root) =>
        root["links"] is null && root["elements"] is { Items.Count: > 0 };

    private static bool ListsEdges(JsonValue root) => root.Items is [JsonValue first, ..] && HasEnds(first);

    private static bool HasEnds(JsonValue edge) => EndsOf(edge) is not null;

    private static (JsonValue From, JsonValue To)? EndsOf(JsonValue edge)
    {
        foreach ((string from, string to) in s_ends)
        {
            if (edge[from] is JsonValue start && edge[to] is JsonValue end)
            {
                return (start, end);
            }
        }

        return null;
    }

    private static IReadOnlyList<JsonValue> ItemsOf(JsonValue? list) =>
        list?.Type == JsonTokenType.StartObject ? list.Items : list?.AsArray() ?? [];

    // Cytoscape wraps what an element says in "data".
    private static JsonValue DataOf(JsonValue element) =>
        element["id"] is null && !HasEnds(element) && element["data"] is { Type: JsonTokenType.StartObject } data
            ? data
            : element;

    // A tuple is spelt as Python prints it, since that is how its user knows it.
    private static string NameOf(JsonValue id)
    {
        string Item(JsonValue item) => item.Type == JsonTokenType.String ? $"'{item.Scalar}'" : NameOf(item);

        return id.Type == JsonTokenType.StartArray ? $"({string.Join(", ", id.Items.Select(Item))})" : id.AsName();
    }

    private static IEnumerable<Datum> Attributes(JsonValue owner, string prefix = "") =>
        owner.Items.SelectMany(item =>
            item.Type == JsonTokenType.StartObject
                ? Attributes(item, $"{prefix}{Shorten(item.Key!)}.")
                : [new Datum(prefix + item.Key, CellOf(item)) { IsNested = prefix.Length > 0 }]
        );

    // Each inner attribute repeats it, so a long one would make the work quadratic.
    private static string Shorten(string key) => key[..Math.Min(key.Length, Datum.LongestPrefix)];

    private static Cell CellOf(JsonValue value)
    {
        if (value.Type != JsonTokenType.StartArray)
        {
            return new Cell(value.Scalar?.Trim(), value.Type == JsonTokenType.Number);
        }

        string list = string.Join(';', value.Items.Select(item => item.Scalar ?? "?"));
        return new Cell(list, value.Items.All(item => item.Type == JsonTokenType.Number));
    }

    private void ReadElements(JsonValue elements)
    {
        if (elements.Type == JsonTokenType.StartObject)
        {
            Add(ItemsOf(elements["nodes"]), ItemsOf(elements["edges"]));
            return;
        }

        ILookup<bool, JsonValue> byIsEdge = elements.Items.ToLookup(element =>
            element["group"]?.Scalar == "edges" || HasEnds(DataOf(element))
        );
        Add([.. byIsEdge[false]], [.. byIsEdge[true]]);
    }

    private void Add(IReadOnlyList<JsonValue> nodes, IReadOnlyList<JsonValue> edges)
    {
        for (int position = 0; position < nodes.Count; position++)
        {
            AddNode(nodes[position], position);
        }

        foreach (JsonValue edge in edges)
        {
            AddEdge(edge);
        }
    }

    private void AddNode(JsonValue node, int position)
    {
        if (node.Type != JsonTokenType.StartObject)
        {
            _table.AddNode(node.Key ?? NameOf(node), [], () => node.Place);
            return;
        }

        // Without ids, the links refer to the nodes by position.
        JsonValue data = DataOf(node);
        string id = node.Key ?? (data["id"] is JsonValue given ? NameOf(given) : Invariant($"{position}"));
        IEnumerable<Datum> drawn =
            data != node && node["position"] is { Type: JsonTokenType.StartObject } place
                ? Attributes(place, "graphics.")
                : [];
        _table.AddNode(id, Attributes(data).Concat(drawn), () => node.Place);
    }

    private void AddEdge(JsonValue edge)
    {
        // NetworkX lists an edge as its two ends, and perhaps its attributes.
        if (edge is { Type: JsonTokenType.StartArray, Items: [_, _] or [_, _, { Type: JsonTokenType.StartObject }] })
        {
            _table.AddEdge(
                NameOf(edge.Items[0]),
                NameOf(edge.Items[1]),
                _allDirected,
                edge.Items.Skip(2).SelectMany(data => Attributes(data)),
                () => edge.Place
            );
            return;
        }

        JsonValue data = DataOf(edge.AsObject());
        (JsonValue from, JsonValue to) = EndsOf(data) ?? (data.Required("source"), data.Required("target"));
        IEnumerable<Datum> attributes = edge.Key is null
            ? Attributes(data)
            : Attributes(data).Append(new Datum("id", new Cell(edge.Key)));
        _table.AddEdge(NameOf(from), NameOf(to), data["directed"]?.AsBoolean() ?? _allDirected, attributes, () =>
            edge.Place
        );
    }
}
