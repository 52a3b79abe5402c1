using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Sheets;

/// <summary>Reads CSV (RFC 4180) and its kin. The delimiter is the one under which a header appears.</summary>
internal static class DelimitedReader
{
    private static readonly Dialect[] s_dialects =
    [
        new("CSV", ",", UsualSeparator: '.'),
        new("CSV with semicolons", ";"),
        new("TSV", "\t"),
        new("CSV with bars", "|"),
    ];

    public static Table Read(InputFile file)
    {
        foreach (Dialect dialect in s_dialects)
        {
            if (Sheet.FindHeader(Rows(file, dialect), file.Options) is SheetRow header)
            {
                var table = new Table(new RawNetwork(file.Name, dialect.Name), file.CancellationToken)
                {
                    UsualSeparator = dialect.UsualSeparator,
                };
                Sheet.Fill(table, file.Name, header, Rows(file, dialect, header));
                return table;
            }
        }

        int rowsOfEach = Sheet.HeaderSearchRows / s_dialects.Length;
        throw Sheet.NoHeader(file.Name, s_dialects.SelectMany(dialect => Rows(file, dialect).Take(rowsOfEach)));
    }

    // Quotes are checked only below the header, once that is known.
    private static IEnumerable<SheetRow> Rows(InputFile file, Dialect dialect, SheetRow? header = null)
    {
        int line = 1;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = dialect.Delimiter,
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            BadDataFound = CheckQuotes,
        };

        using var parser = new CsvParser(Cancellation.OpenText(file.Text, file.CancellationToken), configuration);
        while (parser.Read())
        {
            yield return new SheetRow(line, Array.ConvertAll(parser.Record ?? [], field => new Cell(field.Trim())));
            line = parser.RawRow + 1;
        }

        // A quote inside a bare field, as in 5" pipe, is common and harmless. One that is never closed swallows rows.
        void CheckQuotes(BadDataFoundArgs bad)
        {
            if (line > header?.Number && bad.Field.TrimStart().StartsWith('"'))
            {
                throw new NetworkFileException(
                    $"{file.Name}, row {line}",
                    "A quoted value is not closed, or has text after its closing quote."
                );
            }
        }
    }

    private sealed record Dialect(string Name, string Delimiter, char? UsualSeparator = null);
}
