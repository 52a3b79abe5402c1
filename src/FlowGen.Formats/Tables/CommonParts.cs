namespace FlowGen.Formats.Tables;

/// <summary>What a column can mean in a table of any kind of component.</summary>
internal static class CommonParts
{
    public static readonly Part Status = new("status", Content.Words)
    {
        Aliases = ["inservice", "active"],
        Keys =
        [
            "inservice",
            "status",
            "active",
            "isactive",
            "enabled",
            "online",
            "brstatus",
            "genstatus",
            "operational",
        ],
        Resembles = header =>
            header.HasWord("status", "planned")
            || header.Key == "underconstruction"
            || header.Key.EndsWith("inservice", StringComparison.Ordinal),
    };

    public static readonly Part OutOfService = new("outofservice", Content.Words)
    {
        Keys = ["outofservice", "outserv", "disabled", "inactive", "offline", "decommissioned", "retired"],
    };

    public static readonly Part Count = new("count", Content.Amounts)
    {
        Keys = ["count", "copies", "numberofunits", "noofunits", "numunits", "nunits", "unitcount"],
        Resembles = header =>
            header.Key is "circuits" or "numberofcircuits" or "parallel" or "quantity" or "qty" or "multiplicity",
    };

    public static readonly Part Risks = new("risks", Content.Words)
    {
        Aliases = ["risk", "srlg"],
        Keys =
        [
            "risks",
            "risk",
            "srlg",
            "srlgs",
            "srlgid",
            "srlgids",
            "riskgroup",
            "riskgroups",
            "sharedrisk",
            "sharedrisks",
            "sharedriskgroup",
            "sharedrisklinkgroup",
            "commoncause",
        ],
        Resembles = header =>
            header.HasWord("srlg", "risk", "risks", "duct", "ducts", "conduit", "trench", "corridor", "ccf")
            || header.Key == "fiberpathindex",
    };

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
        "voltage",
        "volt",
        "volts",
        "temperature",
        "pressure",
        "insulation",
        "condition",
        "risk",
        "credit",
        "loss",
        "losses",
    ];

    private static readonly string[] s_otherUnits = ["kv", "v", "°c", "°f", "bar", "psi", "kpa", "mpa", "hz"];

    public static IEnumerable<Part> All => [Status, OutOfService, Count, Risks];

    public static bool NamesCapacity(Header header) => header.HasWord(s_capacityWords) && !IsOtherQuantity(header);

    public static bool ResemblesCapacity(Header header)
    {
        bool isSpeed = header.HasWord("speed") && header.HasWord("link", "line", "port", "interface", "if");
        bool isLimit =
            header.HasWord("limit", "max", "maximum") && header.HasWord("flow", "thermal", "power", "transfer");
        bool hasUsualName =
            header.Key
            is "limit"
                or "bw"
                or "throughput"
                or "bitrate"
                or "datarate"
                or "ratea"
                or "ntc"
                or "ampacity"
                or "maxika";
        return (isSpeed || isLimit || hasUsualName || header.CapacityUnit is { IsKnown: true })
            && !IsOtherQuantity(header);
    }

    /// <summary>Finds these parts. A column whose values show that it means something else is left alone.</summary>
    public static void Find(ColumnFinder finder)
    {
        finder.FindIfAlone(Status, Status.HasKeyOf, cells => SaysWhatIsInService(cells, yes: true));
        finder.FindIfAlone(OutOfService, OutOfService.HasKeyOf, cells => SaysWhatIsInService(cells, yes: false));
        finder.FindIfAlone(Count, Count.HasKeyOf, cells => cells.All(cell => cell.IsMissing || IsCount(cell)));
        finder.FindIfAlone(Risks, Risks.HasKeyOf);
    }

    private static bool IsCount(Cell cell) =>
        Reading.Numbers.TryParse(cell.Text!, out double count)
        && double.IsInteger(count)
        && count is >= 0 and <= Model.Validation.CountRules.CountLimit;

    // Among codes such as 0, 1 and 2, nothing tells what 0 means.
    private static bool SaysWhatIsInService(IEnumerable<Cell> cells, bool yes) =>
        cells.Any(cell => Switches.IsInService(cell, yes) is not null)
        && !cells.Any(cell => cell.Text is [>= '0' and <= '9', ..] && Switches.IsTrue(cell) is null);

    private static bool IsOtherQuantity(Header header) =>
        header.HasWord(s_otherQuantities)
        || s_otherUnits.Contains(header.Unit)
        || header.Key.EndsWith("kv", StringComparison.Ordinal)
        || header.Key is ['k', 'v', not 'a', ..]
        || header.Text.Contains('%', StringComparison.Ordinal);
}
