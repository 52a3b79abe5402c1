using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>
/// Names the columns that look as if they bear on the answer and are not used, with the option to use them.
/// </summary>
internal static class UnusedColumns
{
    public static void Warn(Table table, ColumnMap map)
    {
        List<int> unused = [.. table.Columns.Where(column => !map.Uses(column) && !table.Fixed.ContainsValue(column))];
        TableKind kind = map.Choices.Kind;
        if (table.IsNumbered && unused.Count > 0)
        {
            Add(
                table,
                unused,
                $"Name a column's part by its number, "
                    + $"as in {kind.Choice(LinkParts.Capacity, table.Headers[unused[0]].Text)}."
            );
            return;
        }

        foreach (Part part in kind.Parts.Where(part => IsWanting(part, map)))
        {
            // Beside a column that is used, only a header that says plainly what it is deserves a warning.
            bool isGiven = ProbabilityParts.All.Contains(part) && map.GivesProbabilities;
            List<int> alike = unused.FindAll(column =>
                IsAlike(part, table.Headers[column], isGiven)
                    ? table.CellsIn(column).Any(cell => !cell.IsMissing)
                    : part == CommonParts.Status && SaysOutOfService(table, column)
            );
            if (alike.Count > 0)
            {
                unused.RemoveAll(alike.Contains);
                Header likeliest = alike
                    .Select(column => table.Headers[column])
                    .MaxBy(header => header.CapacityUnit is not null)!;
                Add(
                    table,
                    alike,
                    $"To use it, give {kind.Choice(part, likeliest.Text)}{Companion(part, map)}; "
                        + $"to say that it doesn't count, {kind.Omission(part)}."
                );
            }
        }
    }

    private static bool IsWanting(Part part, ColumnMap map)
    {
        bool changesNoNumber = part.Content == Content.Words && !CommonParts.All.Contains(part);
        bool isRuledOut = ProbabilityParts.All.Contains(part) && ProbabilityParts.All.Any(map.Choices.Names);
        bool hasColumn = map[part] is not null && part != CommonParts.Status;
        return !changesNoNumber && !isRuledOut && !hasColumn && !map.Choices.Settles(part);
    }

    private static bool IsAlike(Part part, Header header, bool isGiven)
    {
        bool isPlain = part.HasKeyOf(header) || part == ProbabilityParts.Rate || part == ProbabilityParts.Cuts;
        return (part.HasKeyOf(header) || part.Resembles?.Invoke(header) == true) && (isPlain || !isGiven);
    }

    // "State" may as well be a province, so only its words can show that it is a status.
    private static bool SaysOutOfService(Table table, int column) =>
        table.Headers[column].HasWord("state", "condition", "lifecycle", "service")
        && table
            .CellsIn(column)
            .Any(cell => Switches.IsTrue(cell) is null && Switches.IsInService(cell, yes: true) == false);

    private static Message Companion(Part part, ColumnMap map)
    {
        TableKind kind = map.Choices.Kind;
        if (part == CommonParts.Risks)
        {
            return $" and {ReadOption.Risks}";
        }

        bool needsDuration =
            part == ProbabilityParts.Mttf || part == ProbabilityParts.Rate || part == ProbabilityParts.Cuts;
        return needsDuration
            ? $" with a repair time ({kind.Choice(ProbabilityParts.Mttr)} or {ReadOption.RepairTime})"
            : (Message)"";
    }

    private static void Add(Table table, List<int> columns, Message advice)
    {
        string names = Header.List(columns.Select(column => table.Headers[column].Text));
        string subject = columns.Count == 1 ? $"The column {names} is" : $"The columns {names} are";
        Message warning = $"{table.Where}: {subject} not used. {advice}";
        table.Raw.Warnings.Add(warning);
        table.Raw.UnusedColumns.Add(warning);
    }
}
