using System.Text.RegularExpressions;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>What a column can mean.</summary>
internal enum Part
{
    From,
    To,
    Name,
    Directed,
    Capacity,
    Availability,
    Failure,
    Mttf,
    Mttr,
    Probabilities,
}

/// <summary>Which column plays which part; and the columns p0, p1, …, if there are any.</summary>
internal sealed record ColumnMap(Dictionary<Part, int> Parts, int[] States)
{
    public int? this[Part part] => Parts.TryGetValue(part, out int column) ? column : null;
}

/// <summary>Finds the usual columns whatever their case and spacing, and never picks among several that would change the answer.</summary>
internal static partial class ColumnFinder
{
    private static readonly (string From, string To)[] s_ends =
    [
        ("from", "to"),
        ("source", "target"),
        ("frombus", "tobus"),
        ("bus0", "bus1"),
        ("fromnode", "tonode"),
        ("source", "destination"),
        ("source", "sink"),
        ("sourcenode", "targetnode"),
        ("src", "dst"),
        ("node1", "node2"),
        ("nodea", "nodeb"),
        ("startnode", "endnode"),
        ("start", "end"),
        ("origin", "destination"),
        ("tail", "head"),
        ("fbus", "tbus"),
        ("u", "v"),
    ];

    private static readonly string[] s_names =
    [
        "name",
        "linkname",
        "id",
        "uid",
        "linkid",
        "link",
        "edge",
        "line",
        "branch",
        "pipe",
        "label",
    ];
    private static readonly string[] s_capacityWords = ["capacity", "capacities", "rating", "bandwidth"];
    private static readonly string[] s_otherQuantities =
    [
        "factor",
        "cost",
        "price",
        "utilisation",
        "utilization",
        "used",
        "ratio",
        "unit",
        "units",
        "type",
        "class",
        "source",
    ];

    private static readonly Dictionary<Part, string[]> s_usual = new()
    {
        [Part.Directed] = ["directed", "isdirected", "direction", "oneway"],
        [Part.Capacity] = ["cap", "snom", "pnom"],
        [Part.Availability] = ["availability", "avail", "reliability", "linkavailability"],
        [Part.Failure] =
        [
            "failureprobability",
            "failureprob",
            "probabilityoffailure",
            "pfail",
            "pfailure",
            "unavailability",
            "unreliability",
            "forcedoutagerate",
        ],
        [Part.Mttf] = ["mttf", "mtbf", "meantimetofailure"],
        [Part.Mttr] = ["mttr", "meantimetorepair"],
        [Part.Probabilities] = ["probabilities", "stateprobabilities"],
    };

    /// <summary>A header without its unit, case and punctuation.</summary>
    public static string Key(string header) =>
        string.Concat(
                (
                    UnitPattern().Match(header) is { Success: true, Index: > 0 } unit ? header[..unit.Index] : header
                ).Where(char.IsLetterOrDigit)
            )
            .ToLowerInvariant();

    public static string Unit(string header) =>
        UnitPattern().Match(header).Groups["unit"].Value.Trim().ToLowerInvariant();

    public static bool IsHeader(IReadOnlyList<string> cells, ReadOptions options)
    {
        HashSet<string> keys = [.. cells.Select(Key)];
        Dictionary<Part, string> chosen = Chosen(options);
        string Wanted(Part part, string usual) => chosen.TryGetValue(part, out string? name) ? Key(name) : usual;
        return s_ends.Any(ends =>
            keys.Contains(Wanted(Part.From, ends.From)) && keys.Contains(Wanted(Part.To, ends.To))
        );
    }

    public static ColumnMap Find(LinkTable table, ReadOptions options)
    {
        string[] keys =
        [
            .. table.Columns.Select((header, column) => table.Fixed.ContainsValue(column) ? "" : Key(header)),
        ];
        Dictionary<Part, string> chosen = Chosen(options);
        var parts = new Dictionary<Part, int>(table.Fixed);
        foreach ((Part part, string name) in chosen.Where(choice => choice.Value.Length > 0))
        {
            parts[part] = Named(table, name, part);
        }

        void Look(Part part, Func<int, bool> matches)
        {
            int[] found =
            [
                .. Enumerable
                    .Range(0, keys.Length)
                    .Where(column => keys[column].Length > 0 && !parts.ContainsValue(column) && matches(column)),
            ];
            if (!parts.ContainsKey(part) && !chosen.ContainsKey(part) && found.Length > 0)
            {
                parts[part] = found.Length == 1 ? found[0] : throw Several(table, part, found);
            }
        }

        (string From, string To)[] ends =
        [
            .. s_ends.Where(pair =>
                (parts.ContainsKey(Part.From) || keys.Contains(pair.From))
                && (parts.ContainsKey(Part.To) || keys.Contains(pair.To))
            ),
        ];
        Look(Part.From, column => ends.Any(pair => pair.From == keys[column]));
        Look(Part.To, column => ends.Any(pair => pair.To == keys[column]));
        if (!parts.TryGetValue(Part.From, out int from) || !parts.TryGetValue(Part.To, out int to) || from == to)
        {
            throw new NetworkFileException(
                table.Raw.File,
                "The links need two different columns for their ends. Name them with --column from=NAME --column to=NAME."
            );
        }

        // Naming one source of probabilities rules the others out.
        Part[] sources =
        [
            .. chosen
                .Where(choice => choice.Key >= Part.Availability && choice.Value.Length > 0)
                .Select(choice => choice.Key),
        ];
        foreach (
            (Part part, string[] usual) in s_usual.Where(entry =>
                entry.Key < Part.Availability
                || sources.Length == 0
                || (entry.Key is Part.Mttf or Part.Mttr && sources[0] is Part.Mttf or Part.Mttr)
            )
        )
        {
            Look(part, column =>
                usual.Contains(keys[column])
                || (part == Part.Capacity && NamesCapacity(table.Columns[column]))
                || (
                    part == Part.Directed
                    && keys[column] is "type" or "edgetype"
                    && table.Rows.All(row => row[column].Text?.ToLowerInvariant() is "directed" or "undirected")
                )
            );
        }

        // Names change no number, so the first column whose values are unique will do.
        if (
            !chosen.ContainsKey(Part.Name)
            && s_names
                .Select(name => Array.IndexOf(keys, name))
                .Where(column => column >= 0 && !parts.ContainsValue(column) && IsUnique(table, column))
                .ToArray()
                is [int names, ..]
        )
        {
            parts[Part.Name] = names;
        }

        return new ColumnMap(parts, sources.Length > 0 ? [] : StateColumns(table, keys, parts));
    }

    private static Dictionary<Part, string> Chosen(ReadOptions options)
    {
        Dictionary<Part, string> chosen = [];
        foreach ((string given, string name) in options.Columns ?? new Dictionary<string, string>())
        {
            string key = Key(given) switch
            {
                "source" => "from",
                "target" => "to",
                "capacities" => "capacity",
                "failureprobability" or "unavailability" => "failure",
                var other => other,
            };
            chosen[
                key.All(char.IsLetter) && Enum.TryParse(key, ignoreCase: true, out Part part)
                    ? part
                    : throw new NetworkFileException(
                        "--column",
                        $"{Text.Quote(given)} is no part. The parts are {string.Join(", ", Enum.GetNames<Part>()).ToLowerInvariant()}."
                    )
            ] = name.Trim();
        }

        return chosen;
    }

    private static int Named(LinkTable table, string name, Part part)
    {
        int[] Where(Func<string, bool> matches) =>
            [.. Enumerable.Range(0, table.Columns.Count).Where(column => matches(table.Columns[column]))];
        int[] found = Where(header => header == name) is [_, ..] exact
            ? exact
            : Where(header => Key(header) == Key(name));
        if (found.Length == 1)
        {
            return found[0];
        }

        return found.Length > 1
            ? throw Several(table, part, found)
            : throw new NetworkFileException(
                table.Raw.File,
                $"There is no column or attribute {Text.Quote(name)}.{Spelling.Hint(name, table.Columns)} There are {Show(table.Columns)}."
            );
    }

    public static string Show(IEnumerable<string> headers) =>
        string.Join(
            ", ",
            headers
                .Where(header => header.Length > 0)
                .Take(30)
                .Select(header => Text.Quote(header.Length > 60 ? header[..60] + "…" : header))
        );

    private static NetworkFileException Several(LinkTable table, Part part, int[] columns) =>
        new(
            table.Raw.File,
            $"Several columns could be '{part.ToString().ToLowerInvariant()}': {Show(columns.Select(column => table.Columns[column]))}. Choose one with --column {part.ToString().ToLowerInvariant()}=NAME."
        );

    private static bool NamesCapacity(string header)
    {
        string[] words = [.. WordPattern().Matches(header).Select(word => word.Value.ToLowerInvariant())];
        return words.Intersect(s_capacityWords).Any()
            && !words.Intersect(s_otherQuantities).Any()
            && !header.Contains('%', StringComparison.Ordinal);
    }

    private static bool IsUnique(LinkTable table, int column)
    {
        HashSet<string> seen = [];
        return table.Rows.All(row => string.IsNullOrEmpty(row[column].Text) || seen.Add(row[column].Text!))
            && seen.Count > 0;
    }

    private static int[] StateColumns(LinkTable table, string[] keys, Dictionary<Part, int> parts)
    {
        int[] columns =
        [
            .. Enumerable
                .Range(0, keys.Length)
                .Where(column =>
                    keys[column] is ['p', _, ..] key
                    && key.Skip(1).All(char.IsAsciiDigit)
                    && !parts.ContainsValue(column)
                )
                .OrderBy(column => keys[column].Length)
                .ThenBy(column => keys[column], StringComparer.Ordinal),
        ];
        if (!keys.Contains("p0"))
        {
            return [];
        }

        return columns.Select((column, state) => keys[column] == Invariant($"p{state}")).All(fits => fits)
            ? columns
            : throw new NetworkFileException(
                table.Raw.File,
                $"The columns {Show(columns.Select(column => table.Columns[column]))} must run p0, p1, … without a gap or a repeat."
            );
    }

    [GeneratedRegex(
        @"(?:[(\[](?<unit>[^()\[\]]{0,40})[)\]]|(?<unit>%)|[\s_](?<unit>percent|pct|ppm|min|minutes?|h|hrs?|hours?|days?|yrs?|years?))\s{0,9}$",
        RegexOptions.RightToLeft | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnitPattern();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+")]
    private static partial Regex WordPattern();
}
