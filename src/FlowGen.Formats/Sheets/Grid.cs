namespace FlowGen.Formats.Sheets;

/// <summary>Cells in rows, in which a table is yet to be found: a workbook's sheet, or a text in one dialect.</summary>
/// <param name="Format">What to call it in the summary.</param>
/// <param name="Where">The file and perhaps the sheet, for messages.</param>
/// <param name="Rows">
/// Gives the rows. Once the table is known, it is told of it, and checks the rows below the header.
/// </param>
internal sealed record Grid(string Format, string Where, Func<FoundTable?, IEnumerable<SheetRow>> Rows)
{
    /// <summary>The delimiter's decimal separator, for numbers that don't show theirs.</summary>
    public char? UsualSeparator { get; init; }

    /// <summary>Whether spaces part the cells, so that one left out shifts those after it.</summary>
    public bool HasNoEmptyCells { get; init; }

    public string? Sheet { get; init; }

    public bool IsHidden { get; init; }
}

/// <summary>The number of a table's last row of headers, and where its warnings go.</summary>
internal sealed record FoundTable(int HeaderRow, Reading.RawNetwork Raw);
