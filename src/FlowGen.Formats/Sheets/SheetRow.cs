using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Sheets;

/// <summary>A row of a spreadsheet or a delimited file, numbered from 1.</summary>
internal sealed record SheetRow(int Number, Cell[] Cells)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Length { get; } = Array.FindLastIndex(Cells, cell => !cell.IsEmpty) + 1;

    /// <summary>
    /// Whether its first cell is quoted or a workbook's, and so may be a name whatever it starts with.
    /// </summary>
    public bool StartsWithValue { get; init; }

    /// <summary>Whether it is a header that the file lacks, and that numbers the columns.</summary>
    public bool IsMadeUp { get; private init; }

    public bool IsHidden { get; init; }

    public IEnumerable<string> Texts => Cells.Take(Length).Select(cell => cell.Text ?? "");

    // "#1" may be a name, so a comment needs a space after its mark, or the row to itself.
    public bool IsComment =>
        Length == 1
            ? Cells[0].Text is ['#', ..] && Cells[0].Fault is null
            : !StartsWithValue && this[0].Text is ['#', ' ', ..];

    /// <summary>Whether it is a row of units, as stands below some headers.</summary>
    public bool HoldsOnlyUnits =>
        Length > 0
        && Texts.All(text => text is "" or "-" || Header.IsUnit(text))
        && Texts.Any(text => text.Length > 1 || text == "%");

    public Cell this[int column] => column < Cells.Length ? Cells[column] : default;

    /// <summary>A header that numbers the columns from 1.</summary>
    public static SheetRow Numbered(int width, int above) =>
        new(above - 1, [.. Enumerable.Range(1, width).Select(column => new Cell(Invariant($"{column}")))])
        {
            IsMadeUp = true,
        };

    public bool Repeats(SheetRow other) =>
        !other.IsMadeUp && Cells.AsSpan(0, Length).SequenceEqual(other.Cells.AsSpan(0, other.Length));

    /// <summary>This header and the row of units below it, as one.</summary>
    public SheetRow WithUnits(SheetRow units)
    {
        Cell Join(Cell heading, int column)
        {
            string unit = units[column].Text?.Trim('(', ')', '[', ']', '-') ?? "";
            return unit.Length == 0 ? heading : new Cell($"{heading.Text} ({unit})");
        }

        return new SheetRow(units.Number, [.. Cells.Select(Join)]);
    }
}
