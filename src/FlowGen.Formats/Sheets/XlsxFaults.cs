using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Sheets;

/// <summary>
/// Rewrites a workbook so that errors, and formulas without a value, are text. The library gives such cells as empty,
/// which an option could then fill in unnoticed.
/// </summary>
internal static partial class XlsxFaults
{
    private const long UnpackedLimit = 4L * Limits.Bytes;
    private const int BytesBetweenChecks = 1 << 20;

    public static ArraySegment<byte> AsText(InputFile file)
    {
        using var source = new ZipArchive(Cancellation.OpenBytes(file.Content, file.CancellationToken));
        long unpacked = source.Entries.Sum(entry => Math.Min(entry.Length, UnpackedLimit + 1));
        Limits.Check(unpacked, UnpackedLimit, file.Name, "bytes when unpacked");
        bool isStale = AsksToBeCalculated(source, file.CancellationToken);
        using var patched = new MemoryStream();
        using (var target = new ZipArchive(patched, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in source.Entries.Obeying(file.CancellationToken))
            {
                using Stream copy = target.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                byte[] bytes = Unpack(entry, file.CancellationToken);
                if (entry.FullName == "xl/_rels/workbook.xml.rels")
                {
                    bytes = WithUsualParts(bytes, source);
                }

                bool isSheet =
                    entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
                    && entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
                copy.Write(isSheet && MayHaveFaults(bytes) ? Patch(bytes, isStale, file.CancellationToken) : bytes);
            }
        }

        return new ArraySegment<byte>(patched.GetBuffer(), 0, (int)patched.Length);
    }

    // Programs that write formulas without calculating them set this, and some store 0 as each value.
    private static bool AsksToBeCalculated(ZipArchive workbook, CancellationToken cancellationToken) =>
        workbook.GetEntry("xl/workbook.xml") is ZipArchiveEntry entry
        && Unpack(entry, cancellationToken).AsSpan().IndexOf("fullCalcOnLoad=\"1\""u8) >= 0;

    // The library would pass over styles that the workbook holds and does not list, and so misread a percentage.
    private static byte[] WithUsualParts(byte[] relationships, ZipArchive workbook)
    {
        const string End = "</Relationships>";
        const string Types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string text = Encoding.Latin1.GetString(relationships);
        foreach (string part in (string[])["styles", "sharedStrings"])
        {
            if (workbook.GetEntry($"xl/{part}.xml") is not null && !text.Contains($"/{part}", StringComparison.Ordinal))
            {
                text = text.Replace(
                    End,
                    $"<Relationship Id=\"{part}\" Type=\"{Types}/{part}\" Target=\"{part}.xml\"/>{End}",
                    StringComparison.Ordinal
                );
            }
        }

        return Encoding.Latin1.GetBytes(text);
    }

    private static bool MayHaveFaults(ReadOnlySpan<byte> sheet) =>
        sheet.IndexOf(" t=\"e\""u8) >= 0 || sheet.IndexOf("f>"u8) >= 0 || sheet.IndexOf("<f "u8) >= 0;

    // Latin-1 keeps every byte as it is.
    private static byte[] Patch(byte[] sheet, bool isStale, CancellationToken cancellationToken)
    {
        string Replace(Match cell)
        {
            cancellationToken.ThrowIfCancellationRequested();
            string attributes = cell.Groups["attributes"].Value;
            string value = cell.Groups["value"].Value;

            // A formula that gives text may well give none.
            bool lacksValue = value.Length == 0 && !attributes.Contains(" t=\"str\"", StringComparison.Ordinal);
            if (!lacksValue && !(isStale && value == "0"))
            {
                return cell.Value;
            }

            string prefix = cell.Groups["prefix"].Value;
            string untyped = CellType().Replace(attributes, "");
            return $"<{prefix}c{untyped} t=\"str\"><{prefix}v>{Cell.Uncalculated}</{prefix}v></{prefix}c>";
        }

        string text = FormulaCell().Replace(Encoding.Latin1.GetString(sheet), Replace);
        return Encoding.Latin1.GetBytes(text.Replace(" t=\"e\"", " t=\"str\"", StringComparison.Ordinal));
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

    [GeneratedRegex(
        """
            <(?<prefix>\w+:|) c (?<attributes>(?>\s[^<>/]*|)) > \s*
            <\k<prefix> f (?>[^<>]*) (?: (?<=/)> | >[^<]*</\k<prefix> f> ) \s*
            (?: <\k<prefix> v\s*/> | <\k<prefix> v> (?<value>[^<]*) </\k<prefix> v> )? (?>\s*)
            </\k<prefix> c>
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex FormulaCell();

    [GeneratedRegex("\\st=\"\\w*\"")]
    private static partial Regex CellType();
}
