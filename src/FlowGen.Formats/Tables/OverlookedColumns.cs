namespace FlowGen.Formats.Tables;

/// <summary>
/// Names the columns of a further table that bear on the answer but can play no part in a table of its kind.
/// </summary>
internal static class OverlookedColumns
{
    private static readonly string[] s_occasions =
    [
        "hour",
        "time",
        "timestamp",
        "date",
        "year",
        "season",
        "period",
        "scenario",
        "snapshot",
    ];

    private static readonly string[] s_memberWords =
    [
        "member",
        "members",
        "links",
        "lines",
        "nodes",
        "supplies",
        "components",
    ];

    public static void WarnInDemands(Table table, ColumnMap map, ReadOptions options)
    {
        Part[] failing = [ProbabilityParts.Availability, ProbabilityParts.Failure, ProbabilityParts.Mttf];
        if (
            options.Nodes is null
            && Find(table, map, header => failing.Any(part => part.HasKeyOf(header))) is Header ofNodes
        )
        {
            table.Warn(
                $"The column {ofNodes.Quoted} is not used. "
                    + $"For nodes that fail, give the table with {ReadOption.Nodes} too."
            );
        }

        IEnumerable<string?> nodes = table.CellsIn(map.Parts[NodeParts.Node]).Select(cell => cell.Text);
        if (
            Find(table, map, header => s_occasions.Contains(header.Key)) is Header when
            && nodes.Distinct().Count() < table.RowCount
        )
        {
            table.Warn($"The column {when.Quoted} is not used: all the rows of a node are added up.");
        }
    }

    public static void WarnInNodes(Table table, ColumnMap map, ReadOptions options)
    {
        bool hasDemands = options.Demands is not null || table.Raw.Demands.Count > 0;
        if (!hasDemands && Find(table, map, NodeParts.Amount.HasKeyOf) is Header demand)
        {
            table.Warn(
                $"The column {demand.Quoted} is not used. To use it, give the table with {ReadOption.Demands} too."
            );
        }
        else if (map.Parts.Count == 1 && map.States.Length == 0 && table.Raw.Positions.Count == 0)
        {
            table.Warn(
                $"No column says more of a node than its name. "
                    + $"Name that of its availability with {NodeParts.Nodes.Choice(ProbabilityParts.Availability)}."
            );
        }
    }

    public static void WarnInRisks(Table table, ColumnMap map, int? members)
    {
        if (
            Find(table, map, header => CommonParts.Status.HasKeyOf(header) || CommonParts.OutOfService.HasKeyOf(header))
            is Header status
        )
        {
            table.Warn($"The column {status.Quoted} is not used: every risk in the table counts.");
        }

        // A list that was not quoted runs on into a column without a header.
        bool runsOn =
            members + 1 is int next
            && string.IsNullOrEmpty(table.Headers.ElementAtOrDefault(next)?.Text)
            && IsFilled(table, next);
        Header? further = Find(table, map, header => header.Words is [string word] && s_memberWords.Contains(word));
        if (members is not null && (runsOn || further is not null))
        {
            string column = further?.Quoted ?? "after the members";
            table.Warn($"The column {column} is not used. List a risk's members in one cell, parted by semicolons.");
        }
    }

    private static Header? Find(Table table, ColumnMap map, Func<Header, bool> fits) =>
        table
            .Columns.Where(column => !map.Uses(column) && fits(table.Headers[column]) && IsFilled(table, column))
            .Select(column => table.Headers[column])
            .FirstOrDefault();

    private static bool IsFilled(Table table, int column) => table.CellsIn(column).Any(cell => !cell.IsMissing);
}
