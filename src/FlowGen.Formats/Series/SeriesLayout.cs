using FlowGen.Formats.Reading;
using FlowGen.Formats.Sheets;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Series;

/// <summary>
/// Finds a table of numbers in a file. It may have one column and no header, so its numbers must show it.
/// </summary>
internal static class SeriesLayout
{
    private const int RowsSampled = 200;

    public static Table Read(InputFile file, string? sheet)
    {
        Grid grid = WorkbookReader.Recognises(file) ? ChooseSheet(file, sheet) : ChooseDialect(file);
        SheetRow[] sample = Sample(grid);
        int[] numeric = NumericColumns(sample);
        int first = Array.FindIndex(sample, row => IsData(row, numeric));
        if (numeric.Length == 0 || first < 0)
        {
            throw new NetworkFileException(grid.Where, "There is no column of numbers, as a load series needs.");
        }

        // An hour whose load is mistyped must not pass for the header.
        while (first > 0 && IsMistypedHour(sample, first - 1))
        {
            first--;
        }

        var table = new Table(new RawNetwork(file.Name, grid.Format), file.CancellationToken)
        {
            Where = grid.Where,
            UsualSeparator = grid.UsualSeparator,
        };
        SheetRow header = HeaderOf(sample, first, numeric[^1]);
        Sheet.Fill(table, grid, header);
        if (table.Headers.Count == 1)
        {
            WarnOfBlankRow(table, grid, header.IsMadeUp ? sample[first].Number : header.Number);
        }

        return table;
    }

    /// <summary>Whether most of some cells, leaving aside those without a value, are numbers.</summary>
    public static bool AreMostlyNumbers(IEnumerable<Cell> cells)
    {
        Cell[] filled = [.. cells.Where(cell => !cell.IsMissing).Take(RowsSampled)];
        return filled.Length > 0 && 2 * filled.Count(IsAmount) >= filled.Length;
    }

    // In a single column, nothing else shows that an hour is missing.
    private static void WarnOfBlankRow(Table table, Grid grid, int firstRow)
    {
        IEnumerable<SheetRow> fromBlank = grid.Rows(null)
            .Where(row => row.Number > firstRow)
            .SkipWhile(row => row.Length > 0);
        if (fromBlank.Any(row => row.Length > 0))
        {
            table.Raw.Warnings.Add(
                $"{grid.Where}, row {fromBlank.First().Number}: Blank rows are skipped, and count as no hour."
            );
        }
    }

    private static bool IsAmount(Cell cell)
    {
        (string number, string unit) = CapacityUnit.Split(cell.Text ?? "");
        return NumberStyle.IsNumber(number) && (unit.Length == 0 || CapacityUnit.IsUnit(unit));
    }

    private static SheetRow[] Sample(Grid grid) =>
        [.. grid.Rows(null).Where(row => row.Length > 0 && !row.IsComment).Take(RowsSampled)];

    // Titles stand at the top, so the lower half shows the table's shape.
    private static SheetRow[] Body(SheetRow[] sample) => sample[(sample.Length / 2)..];

    private static int[] NumericColumns(SheetRow[] sample)
    {
        SheetRow[] body = Body(sample);
        int width = Math.Min(body.Select(row => row.Length).DefaultIfEmpty().Max(), Limits.Columns + 1);
        return [.. Enumerable.Range(0, width).Where(column => AreMostlyNumbers(body.Select(row => row[column])))];
    }

    // The header ",0" is what pandas writes above a series without a name.
    private static bool IsData(SheetRow row, int[] numeric) =>
        row.Cells is not [{ IsEmpty: true }, { Text: "0" }]
        && numeric.Any(column => !row[column].IsEmpty)
        && numeric.All(column => row[column].IsMissing || row[column].Fault is not null || IsAmount(row[column]));

    private static bool IsMistypedHour(SheetRow[] sample, int index)
    {
        SheetRow row = sample[index];
        string start = row[0].Text ?? "";
        if (row.Cells.Length > 1)
        {
            bool isWhen = NumberStyle.IsNumber(start) || TimeColumns.IsTime(start);
            if (isWhen || row.Length > 1)
            {
                return isWhen && row.Cells.Length == sample[index + 1].Cells.Length;
            }
        }

        // In a single column, "Load 2026" is a header, but "1530 x" and "about 99.5" are not.
        bool hasFraction = start.Split('.', ',') is [[.., >= '0' and <= '9'], [>= '0' and <= '9', ..]];
        bool isValue =
            hasFraction || Numbers.IsUnlimited(start) || !start.Any(char.IsLetter) || start is [>= '0' and <= '9', ..];
        return sample[index + 1].Length == 1 && isValue && !row.HoldsOnlyUnits && !IsYearInTitle(start);
    }

    private static bool IsYearInTitle(string text) =>
        text.Split(' ') is [{ Length: 4 } year, [>= 'A', _, _, ..], ..] && year.All(char.IsAsciiDigit);

    private static SheetRow HeaderOf(SheetRow[] sample, int first, int lastNumeric)
    {
        if (first == 0 || sample[first - 1].Length <= lastNumeric)
        {
            return SheetRow.Numbered(Body(sample).Max(row => row.Length), above: sample[first].Number);
        }

        SheetRow header = sample[first - 1];
        return first > 1 && header.HoldsOnlyUnits ? sample[first - 2].WithUnits(header) : header;
    }

    private static Grid ChooseSheet(InputFile file, string? sheet)
    {
        Grid[] grids = [.. WorkbookReader.Sheets(file, sheet).Where(grid => sheet is not null || !grid.IsHidden)];
        Grid[] withNumbers = Array.FindAll(grids, grid => NumericColumns(Sample(grid)).Length > 0);
        return withNumbers switch
        {
            [Grid only] => only,
            [] => throw new NetworkFileException(
                file.Name,
                "No sheet has a column of numbers, as a load series needs."
            ),
            _ => throw new NetworkFileException(
                file.Name,
                $"Several sheets hold numbers: {Header.List(withNumbers.Select(grid => grid.Sheet!))}. "
                    + $"Name one after the file, as in {file.Name}#{Text.Printable(withNumbers[0].Sheet!)}."
            ),
        };
    }

    private static Grid ChooseDialect(InputFile file)
    {
        Grid lines = DelimitedReader.Open(file, Dialect.Lines);
        SheetRow[] wholeLines = Sample(lines);
        bool linesAreNumbers = Body(wholeLines).All(row => IsAmount(row[0]) || row[0].IsMissing);
        foreach (Dialect dialect in Dialect.RarestFirst)
        {
            Grid grid = DelimitedReader.Open(file, dialect);
            SheetRow[] sample = Sample(grid);
            SheetRow[] body = Body(sample);
            bool parts = 2 * body.Count(row => row.Cells.Length > 1) > body.Length;

            // In "1,530" the comma may belong to the number, unless a header or counted hours show two columns.
            if (parts && (!linesAreNumbers || ShowsColumns(sample, dialect)))
            {
                return grid;
            }
        }

        return lines;
    }

    private static bool ShowsColumns(SheetRow[] sample, Dialect dialect)
    {
        SheetRow[] data = Array.FindAll(sample, row => IsAmount(row[0]));
        SheetRow? header = sample.TakeWhile(row => !IsAmount(row[0])).LastOrDefault();
        bool hasWideHeader =
            header is { Length: > 1 }
            && !header.Cells.Skip(1).All(cell => CapacityUnit.Known(cell.Text ?? "") is not null);
        return (hasWideHeader && dialect != Dialect.Spaces) || TimeColumns.Counts(data.Select(row => row[0]));
    }
}
