namespace FlowGen.Formats.Json;

/// <summary>The keys that one kind of object has in FlowGen's JSON format, by the version that brought them.</summary>
internal sealed record JsonKeys(string[] OfVersion1, string[] OfVersion2)
{
    public const int FirstVersion = 1;
    public const int LatestVersion = 2;

    /// <summary>The value of "sinks" that stands for all nodes.</summary>
    public const string AllNodes = "all";

    public static readonly JsonKeys Network = new(
        [
            "$schema",
            "version",
            "description",
            "source",
            "sink",
            "links",
            "nodes",
            "supplies",
            "demands",
            "components",
            "cuts",
            "process",
            "labels",
        ],
        ["unit", "sinks", "risks"]
    );

    public static readonly JsonKeys Component = new(
        ["name", "probabilities", "capacities", "process"],
        ["mttf", "mttr", "count"]
    );

    public static readonly JsonKeys Link = Component with
    {
        OfVersion1 = [.. Component.OfVersion1, "from", "to", "directed"],
    };

    public static readonly JsonKeys Supply = Component with { OfVersion1 = [.. Component.OfVersion1, "node"] };

    public static readonly JsonKeys Risk = new([], ["name", "probability", "members", "mttf", "mttr", "process"]);

    public static readonly JsonKeys Demand = new(["node", "amount"], []);

    public static readonly JsonKeys Process = new(["kind", "rates", "holding", "shape"], []);
}
