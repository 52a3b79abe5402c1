using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Json;

/// <summary>
/// Holds a file to the keys of its version. A misspelt key would silently change the answer, so it is an error. Any
/// other is the user's own business, even one that a later version has since given a meaning.
/// </summary>
internal sealed class KeyChecker(JsonValue root, RawNetwork raw)
{
    private const int MostWarnings = 10;

    private readonly HashSet<string> _warnedOf = [];

    public bool HasVersion2 { get; } = ReadVersion(root) >= 2;

    public static NetworkFileException NeedsVersion2(JsonValue item) =>
        item.Error($"The key {Text.Quote(item.Key!)} needs \"version\": 2 at the top of the file.");

    /// <summary>An object's value under a key of version 2; null in a file of version 1.</summary>
    public JsonValue? OfVersion2(JsonValue owner, string key) => HasVersion2 ? owner[key] : null;

    public void Check(JsonValue value, JsonKeys keys)
    {
        foreach (JsonValue item in value.AsObject().Items)
        {
            bool isKnown = keys.OfVersion1.Contains(item.Key) || (HasVersion2 && keys.OfVersion2.Contains(item.Key));
            if (!isKnown && !(value == root && DrawingJson.Holds(item)))
            {
                Report(item, value, keys);
            }
        }
    }

    private static double ReadVersion(JsonValue root)
    {
        JsonValue? version = root["version"];
        double number = version?.AsDouble() ?? JsonKeys.FirstVersion;
        if (!double.IsInteger(number) || number is < JsonKeys.FirstVersion or > JsonKeys.LatestVersion)
        {
            throw version!.Error(
                $"The file has format version {version.Scalar}, and this FlowGen reads versions "
                    + $"{JsonKeys.FirstVersion} to {JsonKeys.LatestVersion}. A later FlowGen may read it."
            );
        }

        return number;
    }

    private static string Hint(string key, string[] absent)
    {
        // "capacity" is too far from "capacities" to count as a slip, but "capacitie" is not.
        string hint = key.EndsWith('y') ? Spelling.Hint(key[..^1] + "ie", absent) : "";
        return hint.Length > 0 ? hint : Spelling.Hint(key, absent);
    }

    private void Report(JsonValue item, JsonValue owner, JsonKeys keys)
    {
        string key = item.Key!;
        bool isOfVersion2 = keys.OfVersion2.Contains(key);
        IEnumerable<string> known = HasVersion2 ? keys.OfVersion1.Concat(keys.OfVersion2) : keys.OfVersion1;
        string hint = Hint(key, [.. known.Where(name => owner[name] is null)]);
        if (hint.Length > 0)
        {
            throw isOfVersion2 ? NeedsVersion2(item) : item.Error($"The key {Text.Quote(key)} is unknown.{hint}");
        }

        // However many other keys there are, an ignored risk must not go unsaid.
        if ((isOfVersion2 || _warnedOf.Count < MostWarnings) && _warnedOf.Add(key))
        {
            string remedy = isOfVersion2 ? " To use it, put \"version\": 2 at the top of the file." : "";
            raw.Warnings.Add($"{item.Place}: The key {Text.Quote(key)} is unknown, and is ignored.{remedy}");
        }
    }
}
