using System.Collections;
using System.Globalization;
using Spectre.Console;
using PlainText = Spectre.Console.Text;
using Text = FlowGen.Model.Text;

namespace FlowGen.Cli.Output;

/// <summary>Writes an answer for people.</summary>
internal static class TableOutput
{
    // A table is laid out as a whole. Past this many rows they are streamed, with tabs between the cells.
    private const int LaidOutRows = 2_000;
    private const int IntervalDigits = 6;

    // A number must never be broken across lines, so the table is as wide as it needs.
    private const int UnlimitedWidth = 1 << 20;

    public static void Write(Answer answer, TextWriter output)
    {
        foreach (Field fact in answer.Facts.Where(fact => fact.Value is not (null or JsonOnly)))
        {
            output.Write($"{Words(fact.Key)}: {Cell(fact.Value)}\n");
        }

        if (answer.Rows is not IEnumerable<Row> rows || rows.FirstOrDefault() is not Row first)
        {
            return;
        }

        Column[] columns = Cells.UsedColumns(rows);
        string Header(Column column) => Text.Printable(answer.Headings?[column.Index] ?? Words(column.Key));
        ColumnText[] texts = Array.ConvertAll(columns, column => new ColumnText(column, value =>
            Cell(value, answer.Digits)
        ));
        string[] Line(Row row) => Array.ConvertAll(texts, text => text.In(row));

        if (rows.Skip(LaidOutRows).Any())
        {
            Stream(rows.Select(Line).Prepend(Array.ConvertAll(columns, Header)), output);
        }
        else
        {
            LayOut(
                columns.Select(column => Heading(Header(column), Styled.DataOf(column.In(first)))),
                rows.Select(Line),
                output
            );
        }
    }

    private static void Stream(IEnumerable<string[]> lines, TextWriter output)
    {
        foreach (string[] line in lines)
        {
            output.Write(string.Join('\t', line) + "\n");
        }
    }

    private static TableColumn Heading(string header, object? firstValue) =>
        new(new PlainText(header)) { Alignment = firstValue is decimal or long or int ? Justify.Right : Justify.Left };

    private static void LayOut(IEnumerable<TableColumn> columns, IEnumerable<string[]> lines, TextWriter output)
    {
        Table table = new Table().Border(TableBorder.Rounded).AddColumns([.. columns]);
        foreach (string[] line in lines)
        {
            table.AddRow(line.Select(cell => new PlainText(cell)));
        }

        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(output),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = UnlimitedWidth;
        console.Profile.Capabilities.Unicode = true;
        console.Write(table);
    }

    /// <summary>A key as words: <c>standardError</c> is "standard error".</summary>
    private static string Words(string key) =>
        string.Concat(key.Select(c => char.IsAsciiLetterUpper(c) ? " " + char.ToLowerInvariant(c) : c.ToString()));

    private static string Cell(object? value, int digits = Answer.DefaultDigits) =>
        value switch
        {
            string text => Text.Printable(text),
            Styled styled => Text.Printable(styled.ForPeople()),
            bool flag => flag ? "yes" : "no",
            double number => Cells.Number(number, digits),
            Interval range => $"[{Cell(range.Low, IntervalDigits)}, {Cell(range.High, IntervalDigits)}]",
            IEnumerable<string> names => Text.Printable(Cells.Join(names)),
            Row row => string.Join(", ", row.Fields.Select(field => $"{field.Key}: {Cell(field.Value)}")),
            IEnumerable items => string.Join(", ", items.Cast<object>().Select(item => Cell(item))),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
