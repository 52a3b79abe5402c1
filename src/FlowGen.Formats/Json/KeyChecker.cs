using System.Text.Json;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Json;

/// <summary>
/// Holds a file to the keys of its version. A misspelt key would silently change the answer, so it is an error. Any
/// other is the user's own business, unless it is plainly one of version 2 in a file that forgot to say so.
/// </summary>
internal sealed class KeyChecker(JsonValue root, RawNetwork raw)
{
    private const int MostWarnings = 10;

    private readonly HashSet<string> _warnedOf = [];

    public bool HasVersion2 { get; } = ReadVersion(root) >= 2;

    // It says so, or it has a use of its own for a word of version 2.
    private bool IsPlainlyVersion1 { get; } =
        root["version"] is not null || root["risks"] is { Type: not JsonTokenType.StartArray };

    public static NetworkFileException NeedsVersion2(JsonValue item) =>
        item.Error($"The key {Text.Quote(item.Key!)} needs \"version\": 2 at the top of the file.");

    /// <summary>An object's value under a key of version 2; null where the key has not that meaning.</summary>
    public JsonValue? OfVersion2(JsonValue owner, string key) =>
        owner[key] is JsonValue value && (HasVersion2 || IsPlainlyMeant(value, owner)) ? value : null;

    public void Check(JsonValue value, JsonKeys keys)
    {
        // A risk is read only if it is one of version 2.
        bool hasVersion2 = HasVersion2 || keys == JsonKeys.Risk;
        foreach (JsonValue item in value.AsObject().Items)
        {
            bool isOfVersion2 = keys.OfVersion2.Contains(item.Key);
            if (
                keys.OfVersion1.Contains(item.Key)
                || (isOfVersion2 && hasVersion2)
                || (value == root && DrawingJson.Holds(item))
            )
            {
                continue;
            }

            if (isOfVersion2 && IsPlainlyMeant(item, value))
            {
                WarnOfUse(item);
            }
            else
            {
                Report(item, value, keys, hasVersion2);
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

    private static bool IsNumber(JsonValue? value) => value?.Type == JsonTokenType.Number;

    // A count has no shape that tells it from a user's own number, so version 1 is believed where it is plain.
    private bool IsPlainlyMeant(JsonValue item, JsonValue owner) =>
        item.Key switch
        {
            "risks" => item.Type == JsonTokenType.StartArray && item.Items.Any(risk => risk["members"] is not null),
            "sinks" => (item.Type == JsonTokenType.StartArray || item.Scalar == JsonKeys.AllNodes)
                && owner["sink"] is null
                && owner["demands"] is null,
            "mttf" or "mttr" => IsNumber(owner["mttf"]) && IsNumber(owner["mttr"]) && owner["probabilities"] is null,
            "count" => !IsPlainlyVersion1
                && IsNumber(item)
                && item.Scalar is not ("0" or "1")
                && item.Scalar!.All(char.IsAsciiDigit),
            _ => false,
        };

    private void WarnOfUse(JsonValue item)
    {
        if (_warnedOf.Add($"used {item.Key}"))
        {
            string otherwise = item.Key == "count" ? "put \"version\": 1 there" : "rename it";
            raw.Warnings.Add(
                $"{item.Place}: The key {Text.Quote(item.Key!)} is used as in version 2, where FlowGen 1.0 ignored it. "
                    + $"Put \"version\": 2 at the top of the file; if the key means something else, {otherwise}."
            );
        }
    }

    private void Report(JsonValue item, JsonValue owner, JsonKeys keys, bool hasVersion2)
    {
        string key = item.Key!;
        bool isOfVersion2 = keys.OfVersion2.Contains(key);
        IEnumerable<string> known = hasVersion2 ? keys.OfVersion1.Concat(keys.OfVersion2) : keys.OfVersion1;
        string hint = Hint(key, [.. known.Where(name => owner[name] is null)]);
        if (hint.Length > 0)
        {
            throw isOfVersion2 ? NeedsVersion2(item) : item.Error($"The key {Text.Quote(key)} is unknown.{hint}");
        }

        // However many other keys there are, an ignored count must not go unsaid.
        if ((isOfVersion2 || _warnedOf.Count < MostWarnings) && _warnedOf.Add(key))
        {
            string effect = key == "count" ? " The answer is for one copy of each component." : "";
            string remedy = isOfVersion2 ? " To use it, put \"version\": 2 at the top of the file." : "";
            raw.Warnings.Add($"{item.Place}: The key {Text.Quote(key)} is unknown, and is ignored.{effect}{remedy}");
        }
    }
}
