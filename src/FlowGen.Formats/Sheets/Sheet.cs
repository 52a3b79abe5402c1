using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Sheets;

/// <summary>A row of a spreadsheet or a delimited file, numbered from 1.</summary>
internal sealed record SheetRow(int Number, Cell[] Cells)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Length { get; } = Array.FindLastIndex(Cells, cell => !cell.IsEmpty) + 1;

    public IEnumerable<string> Texts => Cells.Select(cell => cell.Text ?? "");

    // "#1" may be a name, so a comment needs a space after its mark, or the row to itself.
    public bool IsComment => Cells[0].Text is ['#', ' ', ..] || (Length == 1 && Cells[0].Text is ['#', ..]);

    public bool Repeats(SheetRow other) => Cells.AsSpan(0, Length).SequenceEqual(other.Cells.AsSpan(0, other.Length));
}

/// <summary>Finds a sheet's table: below any titles, and without blank rows, comments and repeated headers.</summary>
internal static class Sheet
{
    /// <summary>The header must be among this many rows that are not blank.</summary>
    public const int HeaderSearchRows = 50;

    public static SheetRow? FindHeader(IEnumerable<SheetRow> rows, ReadOptions options) =>
        rows.Where(row => row.Length > 0)
            .Take(HeaderSearchRows)
            .FirstOrDefault(row => row.Length > 1 && LinkParts.IsHeader(row.Texts, options));

    public static NetworkFileException NoHeader(string file, IEnumerable<SheetRow> rows)
    {
        SheetRow? widest = rows.Take(HeaderSearchRows).MaxBy(row => row.Length);
        return new NetworkFileException(
            file,
            $"This is no network file that FlowGen knows, or no row has headers for the links' ends, "
                + $"such as from and to. {LinkParts.HowToNameEnds} "
                + $"The widest row begins {Header.List(widest?.Texts ?? [])}."
        );
    }

    /// <summary>Fills a table with the rows below the header.</summary>
    /// <param name="table">The empty table.</param>
    /// <param name="where">The file and perhaps the sheet, for messages.</param>
    /// <param name="header">The header.</param>
    /// <param name="rows">All rows of the sheet.</param>
    public static void Fill(Table table, string where, SheetRow header, IEnumerable<SheetRow> rows)
    {
        Limits.Check(header.Length, Limits.Columns, where, "columns");
        table.Headers.AddRange(header.Texts.Take(header.Length).Select(text => new Header(text)));
        foreach (SheetRow row in rows)
        {
            if (row.Number <= header.Number || row.Length == 0 || row.IsComment || row.Repeats(header))
            {
                continue;
            }

            int number = row.Number;
            var entry = new Row(row.Cells, column => Place(table, where, number, column));

            // Every row of a workbook is as wide as its header, so a remark beside the table does no harm there.
            if (row.Length > header.Cells.Length)
            {
                throw entry.Error(
                    null,
                    $"The row has {row.Length} cells, but the header has {header.Length}. "
                        + $"A value that holds the delimiter needs quotes."
                );
            }

            table.Add(entry);
        }
    }

    private static string Place(Table table, string where, int row, int? column)
    {
        if (column is not int index)
        {
            return Invariant($"{where}, row {row}");
        }

        string header = table.Headers.ElementAtOrDefault(index)?.Text ?? "";
        return Invariant($"{where}, row {row}, column {index + 1} ({Text.Printable(header)})");
    }
}
