using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>Reads the one sheet of an xlsx workbook that holds a link table, or the one named.</summary>
internal static class WorkbookReader
{
    private const long UnpackedLimit = 4L * Limits.Bytes;
    private const long CellLimit = 50_000_000;

    public static LinkTable Read(byte[] content, string file, ReadOptions options)
    {
        List<(string Name, List<SheetRow> Rows)> sheets = Load(content, file, options.CancellationToken);
        string Names(IEnumerable<(string Name, List<SheetRow>)> some) =>
            ColumnFinder.Show(some.Select(sheet => sheet.Name));
        List<(string Name, List<SheetRow> Rows)> wanted = sheets.FindAll(sheet =>
            options.Sheet is null || sheet.Name.Equals(options.Sheet, StringComparison.OrdinalIgnoreCase)
        );
        (string name, List<SheetRow> rows) = wanted.FindAll(sheet =>
            Sheet.FindHeader(sheet.Rows, options) is not null
        ) switch
        {
            [var only] => only,
            [] when wanted.Count == 0 => throw new NetworkFileException(
                file,
                $"There is no sheet {Text.Quote(options.Sheet ?? "")}. There are {Names(sheets)}."
            ),
            [] => throw Sheet.NoHeader(file, wanted.SelectMany(sheet => sheet.Rows.Take(5))),
            var several => throw new NetworkFileException(
                file,
                $"Several sheets hold links: {Names(several)}. Choose one with --sheet."
            ),
        };
        var table = new LinkTable(new RawNetwork(file, $"xlsx, sheet {Text.Quote(name)}"));
        return Sheet.Read(
            table,
            $"{file}, sheet {Text.Quote(name)}",
            Sheet.FindHeader(rows, options)!.Value,
            rows,
            options.CancellationToken
        );
    }

    private static List<(string, List<SheetRow>)> Load(byte[] content, string file, CancellationToken cancellationToken)
    {
        try
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(WithErrorsAsText(content, file));
            List<(string, List<SheetRow>)> sheets = [];
            long cells = 0;
            do
            {
                Limits.Check(
                    cells += (long)reader.RowCount * Math.Min(reader.FieldCount, Limits.Columns + 1),
                    CellLimit,
                    file,
                    "cells"
                );
                List<SheetRow> rows = [];
                for (int number = 1; reader.Read(); number++)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    rows.Add(
                        new SheetRow(
                            number,
                            [
                                .. Enumerable
                                    .Range(0, Math.Min(reader.FieldCount, Limits.Columns + 1))
                                    .Select(column => CellAt(reader, column)),
                            ]
                        )
                    );
                }

                sheets.Add((reader.Name ?? "", rows));
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception exception)
            when (exception is not (LimitExceededException or OperationCanceledException or OutOfMemoryException))
        {
            // The library has no one exception for a damaged workbook.
            throw new NetworkFileException(
                file,
                $"This is not a readable xlsx workbook. {Text.Printable(exception.Message)}"
            );
        }
    }

    // The library gives a cell such as #DIV/0! as empty, which an option could then fill in unnoticed.
    private static MemoryStream WithErrorsAsText(byte[] content, string file)
    {
        var patched = new MemoryStream();
        using (
            ZipArchive source = new(new MemoryStream(content)),
                target = new(patched, ZipArchiveMode.Create, leaveOpen: true)
        )
        {
            Limits.Check(
                source.Entries.Sum(entry => Math.Min(entry.Length, UnpackedLimit + 1)),
                UnpackedLimit,
                file,
                "bytes when unpacked"
            );
            foreach (ZipArchiveEntry entry in source.Entries)
            {
                byte[] bytes = new byte[entry.Length];
                using Stream from = entry.Open(),
                    to = target.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                from.ReadExactly(bytes);
                ReadOnlySpan<byte> rest = bytes;
                ReadOnlySpan<byte> mark = " t=\"e\""u8;
                for (
                    int at;
                    entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
                        && (at = rest.IndexOf(mark)) >= 0;
                    rest = rest[(at + mark.Length)..]
                )
                {
                    to.Write(rest[..at]);
                    to.Write(" t=\"str\""u8);
                }

                to.Write(rest);
            }
        }

        patched.Position = 0;
        return patched;
    }

    // A spreadsheet means its numbers to 15 digits, so its 0.1 + 0.2 is 0.3.
    private static Cell CellAt(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => default,
            double number
                when reader.GetNumberFormatString(column) is string format
                    && format.EndsWith('%')
                    && !format.EndsWith("\\%", StringComparison.Ordinal) => new Cell(
                (100 * number).ToString("G15", CultureInfo.InvariantCulture) + "%",
                IsTyped: true
            ),
            double number => new Cell(
                number.ToString(
                    double.IsInteger(number) && Math.Abs(number) < 1e18 ? "F0" : "G15",
                    CultureInfo.InvariantCulture
                ),
                IsTyped: true
            ),
            object value => new Cell(Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim()),
        };
}
