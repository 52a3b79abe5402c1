using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using FlowGen.Formats.Reading;

namespace FlowGen.Formats.Tables;

/// <summary>Reads CSV (RFC 4180) and its kin. The delimiter is the one under which a header appears.</summary>
internal static class DelimitedReader
{
    private static readonly (string Delimiter, string Format)[] s_dialects =
    [
        (",", "CSV"),
        (";", "CSV with semicolons"),
        ("\t", "TSV"),
        ("|", "CSV with bars"),
    ];

    public static LinkTable Read(string text, string file, ReadOptions options)
    {
        foreach ((string delimiter, string format) in s_dialects)
        {
            if (Sheet.FindHeader(Rows(text, delimiter, null), options) is SheetRow header)
            {
                var table = new LinkTable(new RawNetwork(file, format))
                {
                    UsualSeparator = delimiter == "," ? '.' : null,
                };
                return Sheet.Read(
                    table,
                    file,
                    header,
                    Rows(text, delimiter, (file, header.Number)),
                    options.CancellationToken
                );
            }
        }

        throw Sheet.NoHeader(
            file,
            s_dialects.SelectMany(dialect =>
                Rows(text, dialect.Delimiter, null).Take(Sheet.HeaderSearchRows / s_dialects.Length)
            )
        );
    }

    // A quote inside a bare field, as in 5" pipe, is common and harmless. A quoted field that is never closed swallows rows.
    private static IEnumerable<SheetRow> Rows(string text, string delimiter, (string File, int Header)? strictAfter)
    {
        int line = 1;
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                TrimOptions = TrimOptions.Trim,
                IgnoreBlankLines = false,
                BadDataFound = bad =>
                {
                    if (line > strictAfter?.Header && bad.Field.TrimStart().StartsWith('"'))
                    {
                        throw new NetworkFileException(
                            Invariant($"{strictAfter.Value.File}, row {line}"),
                            "A quoted value is not closed, or has text after its closing quote."
                        );
                    }
                },
            }
        );
        for (; parser.Read(); line = parser.RawRow + 1)
        {
            yield return new SheetRow(line, Array.ConvertAll(parser.Record ?? [], field => new Cell(field.Trim())));
        }
    }
}
