using System.Text.Json;
using FlowGen.Formats.Json;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Graphs;

/// <summary>Reads the node-link JSON of NetworkX and D3.</summary>
internal static class NodeLinkReader
{
    public static bool Recognises(JsonValue root) =>
        root["edges"] is not null
        || (root["links"]?.Items is [JsonValue first, ..] && first["source"] is not null && first["from"] is null);

    public static LinkTable Read(JsonValue root, string file)
    {
        if (root["edges"] is not null && root["links"] is JsonValue both)
        {
            throw both.Error("The file has both 'edges' and 'links'. Keep one.");
        }

        // Without ids, the links refer to the nodes by position.
        var table = new GraphTable(file, "node-link JSON");
        IReadOnlyList<JsonValue> nodes = root["nodes"]?.AsArray() ?? [];
        for (int i = 0; i < nodes.Count; i++)
        {
            JsonValue node = nodes[i].AsObject();
            table.AddNode(node["id"]?.AsName() ?? Invariant($"{i}"), Attributes(node), () => node.Place);
        }

        bool? directed = root["directed"]?.AsBoolean();
        foreach (JsonValue link in (root["edges"] ?? root.Required("links")).AsArray())
        {
            table.AddEdge(
                link.AsObject().Required("source").AsName(),
                link.Required("target").AsName(),
                link["directed"]?.AsBoolean() ?? directed,
                Attributes(link),
                () => link.Place
            );
        }

        return table.Finish();
    }

    private static IEnumerable<(string, Cell)> Attributes(JsonValue owner) =>
        owner
            .Items.Where(item => item.Type != JsonTokenType.StartObject)
            .Select(item =>
                (
                    item.Key!,
                    item.Type == JsonTokenType.StartArray
                        ? new Cell(
                            string.Join(';', item.Items.Select(element => element.Scalar ?? "?")),
                            item.Items.All(element => element.Type == JsonTokenType.Number)
                        )
                        : new Cell(item.Scalar?.Trim(), item.Type == JsonTokenType.Number)
                )
            );
}
