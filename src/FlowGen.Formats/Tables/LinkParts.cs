namespace FlowGen.Formats.Tables;

/// <summary>What the columns of a link table can mean, and the usual headers of each.</summary>
internal static class LinkParts
{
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

    // These count only where none of the above is there, and the first that fits holds.
    private static readonly (string From, string To)[] s_rarerEnds =
    [
        ("fromnodeid", "tonodeid"),
        ("fromid", "toid"),
        ("sourceid", "targetid"),
        ("frombusid", "tobusid"),
        ("frombusnumber", "tobusnumber"),
        ("initnode", "termnode"),
        ("src", "dest"),
        ("src", "tgt"),
        ("bus1", "bus2"),
        ("busa", "busb"),
        ("node0", "node1"),
        ("anode", "bnode"),
        ("sitea", "siteb"),
        ("sitea", "sitez"),
        ("aend", "bend"),
        ("aend", "zend"),
        ("fromsite", "tosite"),
        ("fromjunction", "tojunction"),
        ("upstream", "downstream"),
        ("upstreamnode", "downstreamnode"),
        ("von", "nach"),
    ];

    public static readonly Part From = new("from", Content.Words)
    {
        Aliases = ["source"],
        Keys = [.. s_ends.Concat(s_rarerEnds).Select(pair => pair.From)],
    };
    public static readonly Part To = new("to", Content.Words)
    {
        Aliases = ["target"],
        Keys = [.. s_ends.Concat(s_rarerEnds).Select(pair => pair.To)],
    };

    public static readonly Part Name = new("name", Content.Words)
    {
        Keys = ["name", "linkname", "id", "uid", "linkid", "link", "edge", "line", "branch", "pipe", "label"],
    };

    public static readonly Part Directed = new("directed", Content.Words)
    {
        Keys = ["directed", "isdirected", "direction", "oneway"],
        Recognises = IsGephiType,
        Resembles = header =>
            header.HasWord("direction", "directional", "unidirectional")
            || header.Key is "dir" or "isoneway" or "checkvalve",
    };

    public static readonly Part TwoWay = new("bidirectional", Content.Words)
    {
        Aliases = ["twoway", "undirected"],
        Keys =
        [
            "bidirectional",
            "isbidirectional",
            "bidir",
            "twoway",
            "istwoway",
            "undirected",
            "bothways",
            "reversible",
        ],
    };

    public static readonly Part Capacity = new("capacity", Content.Amounts)
    {
        Aliases = ["capacities"],
        Keys = ["cap", "snom", "pnom"],
        Recognises = (header, _) => CommonParts.NamesCapacity(header),
        Resembles = header => CommonParts.NamesCapacity(header) || CommonParts.ResemblesCapacity(header),
    };

    public static readonly TableKind Kind = new(
        TableKind.Links,
        "link",
        [From, To, Name, Directed, TwoWay, Capacity, .. ProbabilityParts.All, .. CommonParts.All]
    )
    {
        Leading = [From, To],
        IsHeader = IsHeader,
        Needs = "the links' ends, such as from and to",
    };

    public static ColumnMap Find(Table table, ReadOptions options)
    {
        var choices = new ColumnChoices(options, Kind);
        var finder = new ColumnFinder(table, choices);
        if (!FindEnds(finder, s_ends, int.MaxValue) && !FindEnds(finder, s_rarerEnds, most: 1))
        {
            throw table.Error($"The links need two different columns for their ends. {Kind.HowToName}");
        }

        finder.Find(Directed);
        if (!finder.Has(Directed))
        {
            finder.FindIfAlone(TwoWay, TwoWay.HasKeyOf, cells =>
                cells.All(cell => cell.IsMissing || Switches.IsDirected(cell, yes: false) is not null)
            );
        }

        finder.Find(Capacity);
        int[] states = ProbabilityParts.Find(finder, choices, options);
        CommonParts.Find(finder);
        finder.FindNames(Name);
        return finder.Finish(states, options);
    }

    private static bool IsHeader(Header[] headers, ColumnChoices choices)
    {
        HashSet<string> keys = [.. headers.Select(header => header.Key)];
        string? from = choices.KeyFor(From);
        string? to = choices.KeyFor(To);
        return s_ends
            .Concat(s_rarerEnds)
            .Any(usual => keys.Contains(from ?? usual.From) && keys.Contains(to ?? usual.To));
    }

    private static bool FindEnds(ColumnFinder finder, (string From, string To)[] usual, int most)
    {
        bool IsThere(Part end, string key) => finder.Has(end) || finder.HasKey(key);

        (string From, string To)[] pairs =
        [
            .. usual.Where(pair => IsThere(From, pair.From) && IsThere(To, pair.To)).Take(most),
        ];
        finder.Find(From, pairs.Select(pair => pair.From));
        finder.Find(To, pairs.Select(pair => pair.To));
        return finder.Found.TryGetValue(From, out int from) && finder.Found.TryGetValue(To, out int to) && from != to;
    }

    // Other tables have a "Type" too, so the values must show it.
    private static bool IsGephiType(Header header, IEnumerable<Cell> cells) =>
        header.Key is "type" or "edgetype"
        && cells.All(cell => cell.Text?.ToLowerInvariant() is "directed" or "undirected");
}
