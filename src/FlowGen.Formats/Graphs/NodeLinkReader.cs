using System.Text.Json;
using FlowGen.Formats.Json;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Graphs;

/// <summary>Reads the node-link JSON of NetworkX and D3.</summary>
internal static class NodeLinkReader
{
    public static bool Recognises(InputFile file) =>
        file.IsJson && (file.Json["edges"] is not null || HasForeignLinks(file.Json));

    public static Table Read(InputFile file)
    {
        JsonValue root = file.Json;
        if (root["edges"] is not null && root["links"] is JsonValue both)
        {
            throw both.Error("The file has both 'edges' and 'links'. Keep one.");
        }

        var table = new GraphTable(file, "node-link JSON");
        IReadOnlyList<JsonValue> nodes = root["nodes"]?.AsArray() ?? [];
        for (int position = 0; position < nodes.Count; position++)
        {
            // Without ids, the links refer to the nodes by position.
            JsonValue node = nodes[position].AsObject();
            string id = node["id"]?.AsName() ?? Invariant($"{position}");
            table.AddNode(id, Attributes(node), () => node.Place);
        }

        bool? allDirected = root["directed"]?.AsBoolean();
        foreach (JsonValue link in (root["edges"] ?? root.Required("links")).AsArray())
        {
            string from = link.AsObject().Required("source").AsName();
            string to = link.Required("target").AsName();
            bool? directed = link["directed"]?.AsBoolean() ?? allDirected;
            table.AddEdge(from, to, directed, Attributes(link), () => link.Place);
        }

        return table.Finish();
    }

    // FlowGen's own format has "links" too, but calls their ends "from" and "to".
    private static bool HasForeignLinks(JsonValue root) =>
        root["links"]?.Items is [JsonValue first, ..] && first["source"] is not null && first["from"] is null;

    private static IEnumerable<Datum> Attributes(JsonValue owner) =>
        owner
            .Items.Where(item => item.Type != JsonTokenType.StartObject)
            .Select(item => new Datum(item.Key!, CellOf(item)));

    private static Cell CellOf(JsonValue value)
    {
        if (value.Type != JsonTokenType.StartArray)
        {
            return new Cell(value.Scalar?.Trim(), value.Type == JsonTokenType.Number);
        }

        string list = string.Join(';', value.Items.Select(item => item.Scalar ?? "?"));
        return new Cell(list, value.Items.All(item => item.Type == JsonTokenType.Number));
    }
}
