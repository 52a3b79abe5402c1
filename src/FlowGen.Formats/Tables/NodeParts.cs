namespace FlowGen.Formats.Tables;

/// <summary>
/// What the columns can mean in the tables of things at nodes: supplies, demands and the nodes themselves.
/// </summary>
internal static class NodeParts
{
    private static readonly string[] s_places =
    [
        "node",
        "nodeid",
        "bus",
        "busid",
        "busi",
        "busnumber",
        "busno",
        "genbus",
        "junction",
        "site",
        "location",
        "at",
        "nodename",
        "busname",
    ];

    /// <summary>The node at which a supply stands.</summary>
    public static readonly Part At = new("node", Content.Words) { Aliases = ["bus"], Keys = s_places };

    /// <summary>The node that a row is about, which may then be just its id or name.</summary>
    public static readonly Part Node = new("node", Content.Words)
    {
        Aliases = ["bus", "id"],
        Keys = [.. s_places, "id", "name"],
    };

    public static readonly Part Label = new("label", Content.Words) { Keys = ["label", "busname", "nodename"] };

    public static readonly Part Name = new("name", Content.Words)
    {
        Keys =
        [
            "name",
            "genuid",
            "uid",
            "id",
            "genid",
            "unitid",
            "unitname",
            "supply",
            "generator",
            "plant",
            "unit",
            "label",
        ],
    };

    public static readonly Part Output = new("capacity", Content.Amounts)
    {
        Aliases = ["capacities"],
        Keys = ["pmax", "maxp", "pnom", "cap", "size", "unitsize", "maxoutput"],
        Recognises = (header, _) => CommonParts.NamesCapacity(header),
        Resembles = CommonParts.ResemblesCapacity,
    };

    public static readonly Part Throughput = new("capacity", Content.Amounts)
    {
        Aliases = ["capacities"],
        Keys = ["cap", "throughput"],
        Recognises = (header, _) => CommonParts.NamesCapacity(header),
        Resembles = CommonParts.NamesCapacity,
    };

    public static readonly Part Amount = new("amount", Content.Amounts)
    {
        Aliases = ["demand", "load"],
        Keys = ["amount", "demand", "load", "pd", "pset", "peakload", "peakdemand", "basedemand", "consumption"],
        Recognises = (header, _) => header.Stem is "p" or "" && header.CapacityUnit is not null,
    };

    public static readonly TableKind Supplies = new(
        "supplies",
        "supply",
        [At, Name, Output, .. ProbabilityParts.WithoutLength, .. CommonParts.All]
    )
    {
        Leading = [At, Output],
        IsHeader = (headers, choices) => choices.IsAmong(At, headers),
        Needs = "a supply's node and capacity",
    };

    public static readonly TableKind Demands = new(
        "demands",
        "demand",
        [Node, Amount, Label, CommonParts.Status, CommonParts.OutOfService]
    )
    {
        Leading = [Node, Amount],
        IsHeader = (headers, choices) => choices.IsAmong(Node, headers),
        Needs = "a node and its demand",
    };

    public static readonly TableKind Nodes = new(
        "nodes",
        "node",
        [
            Node,
            Label,
            Throughput,
            .. ProbabilityParts.WithoutLength,
            CommonParts.Status,
            CommonParts.OutOfService,
            CommonParts.Risks,
        ]
    )
    {
        Leading = [Node],
        IsHeader = (headers, choices) => choices.IsAmong(Node, headers),
        Needs = "a node, such as node, bus or id",
    };
}
