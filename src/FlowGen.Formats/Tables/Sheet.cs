using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>A row of a spreadsheet or a delimited file, numbered from 1.</summary>
internal readonly record struct SheetRow(int Number, Cell[] Cells)
{
    public string[] Texts => Array.ConvertAll(Cells, cell => cell.Text ?? "");

    public int Length => Array.FindLastIndex(Cells, cell => !string.IsNullOrEmpty(cell.Text)) + 1;
}

/// <summary>Finds the table in a sheet: below any titles, and without blank rows, comments and repeated headers.</summary>
internal static class Sheet
{
    /// <summary>The header must be among this many rows that are not blank.</summary>
    public const int HeaderSearchRows = 50;

    public static SheetRow? FindHeader(IEnumerable<SheetRow> rows, ReadOptions options) =>
        rows.Where(row => row.Length > 0)
            .Take(HeaderSearchRows)
            .Where(row => row.Length > 1 && ColumnFinder.IsHeader(row.Texts, options))
            .Cast<SheetRow?>()
            .FirstOrDefault();

    public static NetworkFileException NoHeader(string file, IEnumerable<SheetRow> rows) =>
        new(
            file,
            "This is no network file that FlowGen knows, or no row has headers for the links' ends, such as from and to. Name them with --column from=NAME --column to=NAME. "
                + $"The widest row begins {ColumnFinder.Show(rows.Take(HeaderSearchRows).OrderByDescending(row => row.Length).Take(1).SelectMany(row => row.Texts))}."
        );

    public static LinkTable Read(
        LinkTable table,
        string where,
        SheetRow header,
        IEnumerable<SheetRow> rows,
        CancellationToken cancellationToken
    )
    {
        Limits.Check(header.Length, Limits.Columns, where, "columns");
        table.Columns.AddRange(header.Texts[..header.Length]);
        foreach ((int number, Cell[] cells) in rows.Where(row => row.Number > header.Number && row.Length > 0))
        {
            cancellationToken.ThrowIfCancellationRequested();
            string Place(int? column) =>
                Invariant($"{where}, row {number}")
                + (
                    column is int at
                        ? Invariant($", column {at + 1} ({Text.Printable(table.Columns.ElementAtOrDefault(at) ?? "")})")
                        : ""
                );
            int length = new SheetRow(number, cells).Length;
            if (
                cells[0].Text is ['#', ' ', ..]
                || (length == 1 && cells[0].Text is ['#', ..])
                || cells.AsSpan(0, length).SequenceEqual(header.Cells.AsSpan(0, header.Length))
            )
            {
                continue;
            }

            // Every row of a workbook is as wide as its header, so a remark beside the table does no harm there.
            table.Add(
                length <= header.Cells.Length
                    ? new LinkRow(cells, Place)
                    : throw new NetworkFileException(
                        Place(null),
                        Invariant(
                            $"The row has {length} cells, but the header has {header.Length}. A value that holds the delimiter needs quotes."
                        )
                    )
            );
        }

        return table;
    }
}
