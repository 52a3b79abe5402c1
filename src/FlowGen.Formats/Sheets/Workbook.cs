using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using Text = FlowGen.Model.Text;

namespace FlowGen.Formats.Sheets;

internal sealed record Worksheet(string Name, bool IsHidden, List<SheetRow> Rows);

/// <summary>Gets the cells out of a workbook, as its user sees them.</summary>
internal sealed class Workbook
{
    private const long CellLimit = 50_000_000;

    private readonly InputFile _file;
    private readonly IExcelDataReader _reader;
    private readonly Dictionary<string, NumberFormat> _formats = [];
    private long _cells;

    private Workbook(InputFile file, IExcelDataReader reader)
    {
        _file = file;
        _reader = reader;
    }

    public static List<Worksheet> Load(InputFile file, bool isOld)
    {
        try
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using Stream stream = Cancellation.OpenBytes(
                isOld ? file.Content : XlsxFaults.AsText(file),
                file.CancellationToken
            );
            using IExcelDataReader reader = isOld
                ? ExcelReaderFactory.CreateReader(stream)
                : ExcelReaderFactory.CreateOpenXmlReader(stream);
            return new Workbook(file, reader).ReadSheets();
        }
        catch (InvalidPasswordException)
        {
            throw new NetworkFileException(file.Name, "The workbook has a password. Save it without one.");
        }
        catch (Exception exception)
            when (exception is not (LimitExceededException or OperationCanceledException or OutOfMemoryException))
        {
            // The library has no one exception for a damaged workbook.
            throw new NetworkFileException(
                file.Name,
                $"This is not a readable {(isOld ? "xls" : "xlsx")} workbook. {Text.Printable(exception.Message)}"
            );
        }
    }

    private static Cell ErrorCell(CellError? error) =>
        error switch
        {
            null => default,
            CellError.NA => new Cell(Cell.NotAvailable),
            CellError.DIV0 => new Cell("#DIV/0!"),
            _ => new Cell($"#{error}!"),
        };

    private static string Spell(DateTime time)
    {
        // A serial number of days rarely falls on a whole second.
        DateTime rounded = time.Year < DateTime.MaxValue.Year ? time.AddSeconds(0.5) : time;
        return rounded.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
    }

    private static string Spell(TimeSpan span)
    {
        long minutes = (long)Math.Round(span.TotalMinutes);
        return Invariant($"{minutes / 60}:{minutes % 60:00}");
    }

    private List<Worksheet> ReadSheets()
    {
        List<Worksheet> sheets = [];
        do
        {
            // One column past the limit is enough to notice it.
            int width = Math.Min(_reader.FieldCount, Limits.Columns + 1);
            CountCells((long)_reader.RowCount * Math.Max(width, 1));
            List<SheetRow> rows = [.. Rows(width).Obeying(_file.CancellationToken)];
            foreach (CellRange range in _reader.MergeCells ?? [])
            {
                Spread(range, rows, width);
            }

            sheets.Add(new Worksheet(_reader.Name ?? "", _reader.VisibleState is "hidden" or "veryhidden", rows));
        } while (_reader.NextResult());
        return sheets;
    }

    private void CountCells(long cells)
    {
        _file.CancellationToken.ThrowIfCancellationRequested();
        _cells += cells;
        Limits.Check(_cells, CellLimit, _file.Name, "cells");
    }

    private IEnumerable<SheetRow> Rows(int width)
    {
        for (int number = 1; _reader.Read(); number++)
        {
            yield return new SheetRow(number, [.. Enumerable.Range(0, width).Select(CellAt)])
            {
                StartsWithValue = true,
                IsHidden = _reader.RowHeight == 0,
            };
        }
    }

    // A merged cell's value is stored in its first corner, and holds for all of it. A title across a row stays one
    // cell.
    private void Spread(CellRange range, List<SheetRow> rows, int width)
    {
        if (range.FromRow < 0 || range.FromRow >= rows.Count || range.FromColumn < 0 || range.FromColumn >= width)
        {
            return;
        }

        SheetRow first = rows[range.FromRow];
        if (first.Cells.Count(cell => !cell.IsEmpty) <= 1 && range.ToColumn > range.FromColumn)
        {
            return;
        }

        int columns = Math.Clamp(range.ToColumn + 1, range.FromColumn, width) - range.FromColumn;
        for (int index = range.FromRow; index <= Math.Min(range.ToRow, rows.Count - 1); index++)
        {
            CountCells(width);
            SheetRow row = rows[index];
            Array.Fill(row.Cells, first[range.FromColumn], range.FromColumn, columns);
            rows[index] = new SheetRow(row.Number, row.Cells) { StartsWithValue = true, IsHidden = row.IsHidden };
        }
    }

    private Cell CellAt(int column) =>
        _reader.GetValue(column) switch
        {
            null => ErrorCell(_reader.GetCellError(column)),
            double number => FormatAt(column).Show(number),
            int number => FormatAt(column).Show(number),
            DateTime time => new Cell(Spell(time)),
            TimeSpan span => new Cell(Spell(span)),
            object value => new Cell(Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim()),
        };

    private NumberFormat FormatAt(int column)
    {
        string code = _reader.GetNumberFormatString(column, CultureInfo.InvariantCulture) ?? "";
        if (!_formats.TryGetValue(code, out NumberFormat? format))
        {
            format = new NumberFormat(code);
            _formats[code] = format;
        }

        return format;
    }
}
