using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>What the columns of a link table can mean, and the usual headers of each.</summary>
internal static class LinkParts
{
    public static readonly Part From = new("from", Content.Words) { Aliases = ["source"] };

    public static readonly Part To = new("to", Content.Words) { Aliases = ["target"] };

    public static readonly Part Name = new("name", Content.Words)
    {
        Keys = ["name", "linkname", "id", "uid", "linkid", "link", "edge", "line", "branch", "pipe", "label"],
    };

    public static readonly Part Directed = new("directed", Content.Words)
    {
        Keys = ["directed", "isdirected", "direction", "oneway"],
        Recognises = IsGephiType,
    };

    public static readonly Part Capacity = new("capacity", Content.Amounts)
    {
        Aliases = ["capacities"],
        Keys = ["cap", "snom", "pnom"],
        Recognises = (header, _) => NamesCapacity(header),
    };

    public static readonly IReadOnlyList<Part> All = [From, To, Name, Directed, Capacity, .. ProbabilityParts.All];

    public static readonly Message HowToNameEnds = $"Name them with {From.Choice} {To.Choice}.";

    // The ends go in pairs, since "source" or "start" alone often means something else.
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

    private static readonly string[] s_capacityWords = ["capacity", "capacities", "rating", "bandwidth"];

    // Beside one of these, as in "capacity factor", the column holds something else.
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

    /// <summary>Whether a row names the two ends of a link.</summary>
    public static bool IsHeader(IEnumerable<string> cells, ReadOptions options)
    {
        HashSet<string> keys = [.. cells.Select(Header.KeyOf)];
        var choices = new ColumnChoices(options, All);
        string? from = choices.KeyFor(From);
        string? to = choices.KeyFor(To);
        return s_ends.Any(usual => keys.Contains(from ?? usual.From) && keys.Contains(to ?? usual.To));
    }

    public static ColumnMap Find(Table table, ReadOptions options)
    {
        var choices = new ColumnChoices(options, All);
        var finder = new ColumnFinder(table, choices);
        if (!FindEnds(finder))
        {
            throw table.Error($"The links need two different columns for their ends. {HowToNameEnds}");
        }

        finder.Find(Directed);
        finder.Find(Capacity);
        int[] states = ProbabilityParts.Find(finder, choices);
        finder.FindNames(Name);
        return new ColumnMap(finder.Found, states);
    }

    private static bool FindEnds(ColumnFinder finder)
    {
        bool IsThere(Part end, string key) => finder.Found.ContainsKey(end) || finder.HasKey(key);

        (string From, string To)[] pairs = Array.FindAll(s_ends, pair =>
            IsThere(From, pair.From) && IsThere(To, pair.To)
        );
        finder.Find(From, pairs.Select(pair => pair.From));
        finder.Find(To, pairs.Select(pair => pair.To));
        return finder.Found.TryGetValue(From, out int from) && finder.Found.TryGetValue(To, out int to) && from != to;
    }

    // Other tables have a "Type" too, so the values must show it.
    private static bool IsGephiType(Header header, IEnumerable<Cell> cells) =>
        header.Key is "type" or "edgetype"
        && cells.All(cell => cell.Text?.ToLowerInvariant() is "directed" or "undirected");

    private static bool NamesCapacity(Header header) =>
        header.Words.Any(s_capacityWords.Contains)
        && !header.Words.Any(s_otherQuantities.Contains)
        && !header.Text.Contains('%', StringComparison.Ordinal);
}
