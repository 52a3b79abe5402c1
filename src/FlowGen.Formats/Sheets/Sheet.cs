using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Sheets;

/// <summary>Takes the rows below a header into a table, without blank rows, comments and repeated headers.</summary>
internal static class Sheet
{
    public static void Fill(Table table, Grid grid, SheetRow header)
    {
        Limits.Check(header.Length, Limits.Columns, grid.Where, "columns");
        table.Headers.AddRange(header.Texts.Select(text => new Header(text)));
        table.IsNumbered = header.IsMadeUp;
        int hidden = 0;
        foreach (SheetRow row in grid.Rows(new FoundTable(header.Number, table.Raw)))
        {
            if (row.Number <= header.Number || row.Length == 0 || row.Repeats(header))
            {
                continue;
            }

            int number = row.Number;
            var entry = new Row(row.Cells, column => Place(table, number, column));
            if (!row.IsComment)
            {
                CheckWidth(row, header, grid, entry);
                table.Add(entry);
                hidden += row.IsHidden ? 1 : 0;
            }
            else if (row.Length > 1 && row.Cells.Length == header.Cells.Length)
            {
                table.Drop(
                    entry,
                    "The row starts with #, and is skipped as a comment. If that is a name, put it in quotes."
                );
            }
        }

        if (hidden > 0)
        {
            table.Warn(
                $"Hidden or filtered rows are read like the others ({hidden:N0} found). Delete those that don't belong."
            );
        }
    }

    // Every row of a workbook is as wide as its header, so a remark beside the table does no harm there.
    private static void CheckWidth(SheetRow row, SheetRow header, Grid grid, Row entry)
    {
        bool cellsMayHaveShifted = grid.HasNoEmptyCells && row.Length < header.Length;
        if (row.Length > header.Cells.Length || cellsMayHaveShifted)
        {
            string advice = cellsMayHaveShifted
                ? "Between spaces, write - for an empty cell."
                : "A value that holds the delimiter needs quotes.";
            string others = header.IsMadeUp ? "other rows have" : "the header has";
            throw entry.Error(
                null,
                $"The row has {Text.Count(row.Length, "cell")}, but {others} {header.Length}. {advice}"
            );
        }
    }

    private static string Place(Table table, int row, int? column)
    {
        if (column is not int index)
        {
            return Invariant($"{table.Where}, row {row}");
        }

        string header = table.Headers.ElementAtOrDefault(index)?.Text ?? "";
        string heading = table.IsNumbered ? "" : $" ({Text.Printable(header)})";
        return Invariant($"{table.Where}, row {row}, column {index + 1}{heading}");
    }
}
