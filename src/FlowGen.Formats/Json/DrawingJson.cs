using System.Text.Json;
using FlowGen.Formats.Reading;

namespace FlowGen.Formats.Json;

/// <summary>
/// The keys that bear only on how results are shown. Every version may have them, so in a file that uses one of
/// these words for something else, it is an unknown key like any other.
/// </summary>
internal static class DrawingJson
{
    /// <summary>Each node's longitude and latitude.</summary>
    public const string Coordinates = "coordinates";

    /// <summary>Each node's x and y.</summary>
    public const string Positions = "positions";

    /// <summary>The components whose names were made up, or "all" for all links.</summary>
    public const string Unnamed = "unnamed";

    public const string AllLinks = "all";

    public static bool Holds(JsonValue item) =>
        item.Key switch
        {
            Coordinates or Positions => item.Type == JsonTokenType.StartObject && item.Items.All(IsPair),
            Unnamed => item.Scalar == AllLinks
                || (item.Type == JsonTokenType.StartArray && item.Items.All(name => name.Scalar is not null)),
            _ => false,
        };

    public static void Read(JsonValue root, RawNetwork raw)
    {
        foreach (JsonValue item in root.Items.Where(Holds))
        {
            if (item.Key == Unnamed)
            {
                raw.MadeUpNames.AddRange(
                    item.Scalar == AllLinks
                        ? raw.Links.Select(link => link.Name)
                        : item.Items.Select(name => name.Scalar!)
                );
            }
            else if (raw.Positions.Count == 0)
            {
                raw.PositionsAreDegrees = item.Key == Coordinates;
                foreach (JsonValue node in item.Items)
                {
                    raw.Positions[node.Key!] = new NodePosition(node.Items[0].AsDouble(), node.Items[1].AsDouble());
                }
            }
        }
    }

    private static bool IsPair(JsonValue value) =>
        value
            is {
                Type: JsonTokenType.StartArray,
                Items: [{ Type: JsonTokenType.Number }, { Type: JsonTokenType.Number }]
            };
}
