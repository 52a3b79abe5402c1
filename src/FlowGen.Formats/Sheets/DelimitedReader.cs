using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Sheets;

/// <summary>Reads CSV (RFC 4180) and its kin.</summary>
internal static partial class DelimitedReader
{
    private const int MostWarnings = 3;

    public static Grid Open(InputFile file, Dialect dialect)
    {
        IEnumerable<SheetRow> Rows(FoundTable? table) =>
            dialect == Dialect.Spaces ? SpacedRows(file) : DelimitedRows(file, WithQuotesOf(file.Text, dialect), table);

        return new Grid(dialect.Name, file.Name, Rows)
        {
            UsualSeparator = dialect.UsualSeparator,
            HasNoEmptyCells = dialect == Dialect.Spaces,
        };
    }

    // Some programs quote with apostrophes. They do if each that opens a cell also closes one in its line, which that
    // of 's-Hertogenbosch does not.
    private static Dialect WithQuotesOf(string text, Dialect dialect)
    {
        const char Apostrophe = '\'';
        if (
            !text.Contains(Apostrophe, StringComparison.Ordinal)
            || text.Contains(dialect.Quote, StringComparison.Ordinal)
        )
        {
            return dialect;
        }

        bool quotesAny = false;
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            bool isOpen = false;
            foreach (string piece in line.ToString().Split(dialect.Delimiter, StringSplitOptions.TrimEntries))
            {
                bool opens = !isOpen && piece.StartsWith(Apostrophe);
                bool closes = piece.EndsWith(Apostrophe) && !(opens && piece.Length == 1);
                isOpen = (isOpen || opens) && !closes;
                quotesAny |= opens;
            }

            if (isOpen)
            {
                return dialect;
            }
        }

        return quotesAny ? dialect with { Quote = Apostrophe } : dialect;
    }

    private static IEnumerable<SheetRow> SpacedRows(InputFile file)
    {
        using TextReader reader = new StringReader(file.Text);
        for (int number = 1; reader.ReadLine() is string line; number++)
        {
            file.CancellationToken.ThrowIfCancellationRequested();
            string[] words =
                line.AsSpan().ContainsAny('"', '{', '(') || line.Contains('[', StringComparison.Ordinal)
                    ? [.. Word().Matches(line).Take(Limits.Columns + 1).Select(word => word.Value.Trim('"').Trim())]
                    : line.Split([' ', '\t', '\u00A0'], Limits.Columns + 1, StringSplitOptions.RemoveEmptyEntries);

            // A comment's mark is no cell of its own, since the comment may be the header.
            if (words is ["#" or "%", string first, ..])
            {
                words = [$"# {first}", .. words[2..]];
            }

            yield return new SheetRow(number, Array.ConvertAll(words, word => new Cell(word)));
        }
    }

    // Quotes are checked only below the header, once that is known.
    private static IEnumerable<SheetRow> DelimitedRows(InputFile file, Dialect dialect, FoundTable? table)
    {
        int line = 1;
        int warnings = 0;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = dialect.Delimiter.ToString(),
            Quote = dialect.Quote,
            Escape = dialect.Quote,
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            BadDataFound = CheckQuotes,
        };
        using var parser = new CsvParser(Cancellation.OpenText(file.Text, file.CancellationToken), configuration);
        while (parser.Read())
        {
            var cells = new Cell[parser.Count];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = new Cell(parser[column].Trim());
            }

            if (
                parser.RawRow > line
                && line > table?.HeaderRow
                && SwallowsARow(cells, dialect)
                && warnings++ < MostWarnings
            )
            {
                table.Raw.Warnings.Add(
                    $"{file.Name}, row {line}: A quote opens here and closes in row {parser.RawRow}, so these rows "
                        + $"are read as one. If it is a ditto mark, write the value out."
                );
            }

            yield return new SheetRow(line, cells)
            {
                StartsWithValue =
                    cells is [{ Text: ['#', ..] }, ..] && parser.RawRecord.TrimStart().StartsWith(dialect.Quote),
            };
            line = parser.RawRow + 1;
        }

        // A quote inside a bare field, as in 5" pipe, is common and harmless. One that is never closed swallows rows.
        void CheckQuotes(BadDataFoundArgs bad)
        {
            if (line > table?.HeaderRow && bad.Field.TrimStart().StartsWith(dialect.Quote))
            {
                throw new NetworkFileException(
                    $"{file.Name}, row {line}",
                    "A quoted value is not closed, or has text after its closing quote."
                );
            }
        }
    }

    // A remark may well have several lines, but hardly as many delimiters as a whole row.
    private static bool SwallowsARow(Cell[] cells, Dialect dialect) =>
        cells.Any(cell => cell.Text.AsSpan().Count(dialect.Delimiter) >= cells.Length - 1);

    // Quotes and brackets hold a cell together.
    [GeneratedRegex(
        """
"[^"]*" | \{[^{}]*\} | \([^()]*\) | \[[^\[\]]*\] | [^\x20\t\u00A0]+
""",
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Word();
}
