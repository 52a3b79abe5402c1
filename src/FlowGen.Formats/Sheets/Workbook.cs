using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using Text = FlowGen.Model.Text;

namespace FlowGen.Formats.Sheets;

internal sealed record Worksheet(string Name, List<SheetRow> Rows);

/// <summary>Gets the cells out of an xlsx workbook.</summary>
internal static class Workbook
{
    private const long UnpackedLimit = 4L * Limits.Bytes;
    private const long CellLimit = 50_000_000;
    private const int BytesBetweenChecks = 1 << 20;
    private const double LargestWholeNumber = 1e18;

    // A spreadsheet means its numbers to 15 digits, so its 0.1 + 0.2 is 0.3.
    private const string SpreadsheetDigits = "G15";

    private static ReadOnlySpan<byte> ErrorType => " t=\"e\""u8;

    private static ReadOnlySpan<byte> TextType => " t=\"str\""u8;

    public static List<Worksheet> Load(InputFile file)
    {
        try
        {
            return ReadSheets(file);
        }
        catch (Exception exception)
            when (exception is not (LimitExceededException or OperationCanceledException or OutOfMemoryException))
        {
            // The library has no one exception for a damaged workbook.
            throw new NetworkFileException(
                file.Name,
                $"This is not a readable xlsx workbook. {Text.Printable(exception.Message)}"
            );
        }
    }

    private static List<Worksheet> ReadSheets(InputFile file)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using Stream workbook = Cancellation.OpenBytes(WithErrorsAsText(file), file.CancellationToken);
        using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(workbook);

        List<Worksheet> sheets = [];
        long cells = 0;
        do
        {
            // One column past the limit is enough to notice it.
            int width = Math.Min(reader.FieldCount, Limits.Columns + 1);
            cells += (long)reader.RowCount * width;
            Limits.Check(cells, CellLimit, file.Name, "cells");
            sheets.Add(new Worksheet(reader.Name ?? "", [.. Rows(reader, width).Obeying(file.CancellationToken)]));
        } while (reader.NextResult());

        return sheets;
    }

    private static IEnumerable<SheetRow> Rows(IExcelDataReader reader, int width)
    {
        for (int number = 1; reader.Read(); number++)
        {
            yield return new SheetRow(number, [.. Enumerable.Range(0, width).Select(column => CellAt(reader, column))]);
        }
    }

    private static Cell CellAt(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => default,
            double number => new Cell(Spell(number, reader.GetNumberFormatString(column) ?? ""), IsTyped: true),
            object value => new Cell(Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim()),
        };

    private static string Spell(double number, string format)
    {
        bool isPercentage = format.EndsWith('%') && !format.EndsWith("\\%", StringComparison.Ordinal);
        if (isPercentage)
        {
            return (100 * number).ToString(SpreadsheetDigits, CultureInfo.InvariantCulture) + "%";
        }

        bool isWhole = double.IsInteger(number) && Math.Abs(number) < LargestWholeNumber;
        return number.ToString(isWhole ? "F0" : SpreadsheetDigits, CultureInfo.InvariantCulture);
    }

    // The library gives a cell such as #DIV/0! as empty, which an option could then fill in unnoticed.
    private static ArraySegment<byte> WithErrorsAsText(InputFile file)
    {
        using var source = new ZipArchive(Cancellation.OpenBytes(file.Content, file.CancellationToken));
        long unpacked = source.Entries.Sum(entry => Math.Min(entry.Length, UnpackedLimit + 1));
        Limits.Check(unpacked, UnpackedLimit, file.Name, "bytes when unpacked");

        using var patched = new MemoryStream();
        using (var target = new ZipArchive(patched, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in source.Entries.Obeying(file.CancellationToken))
            {
                using Stream copy = target.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                Copy(entry, copy, file.CancellationToken);
            }
        }

        return new ArraySegment<byte>(patched.GetBuffer(), 0, (int)patched.Length);
    }

    private static void Copy(ZipArchiveEntry entry, Stream copy, CancellationToken cancellationToken)
    {
        ReadOnlySpan<byte> rest = Unpack(entry, cancellationToken);
        bool isSheet = entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase);
        while (isSheet && rest.IndexOf(ErrorType) is int error and >= 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            copy.Write(rest[..error]);
            copy.Write(TextType);
            rest = rest[(error + ErrorType.Length)..];
        }

        copy.Write(rest);
    }

    private static byte[] Unpack(ZipArchiveEntry entry, CancellationToken cancellationToken)
    {
        using Stream packed = entry.Open();
        byte[] bytes = new byte[entry.Length];
        for (int start = 0; start < bytes.Length; start += BytesBetweenChecks)
        {
            cancellationToken.ThrowIfCancellationRequested();
            packed.ReadExactly(bytes, start, Math.Min(BytesBetweenChecks, bytes.Length - start));
        }

        return bytes;
    }
}
