using System.Collections;
using System.Globalization;
using Spectre.Console;
using Text = FlowGen.Model.Text;

namespace FlowGen.Cli.Output;

/// <summary>Writes an answer for people.</summary>
internal static class TableOutput
{
    // A table is laid out as a whole. Past this many rows they are streamed, with tabs between the cells.
    private const int LaidOutRows = 2_000;

    public static void Write(Answer answer, TextWriter output)
    {
        foreach ((string key, object? value) in answer.Facts.Where(fact => fact.Value is not null))
        {
            output.Write($"{Words(key)}: {Cell(key, value)}\n");
        }

        if (answer.Rows is not IEnumerable<Row> rows || rows.FirstOrDefault() is not Row first)
        {
            return;
        }

        int[] columns = AnswerWriter.UsedColumns(rows);
        string[] headers =
        [
            .. columns.Select(column =>
                Text.Printable(answer.HasNamedColumns ? first.Fields[column].Key : Words(first.Fields[column].Key))
            ),
        ];
        IEnumerable<string[]> cells = rows.Select(row =>
            Array.ConvertAll(columns, column => Cell(row.Fields[column].Key, row.Fields[column].Value, answer.Digits))
        );
        if (rows.Skip(LaidOutRows).Any())
        {
            foreach (string[] line in cells.Prepend(headers))
            {
                output.Write(string.Join('\t', line) + "\n");
            }

            return;
        }

        Table table = new Table().Border(TableBorder.Rounded);
        for (int i = 0; i < columns.Length; i++)
        {
            table.AddColumn(
                new TableColumn(new Spectre.Console.Text(headers[i]))
                {
                    Alignment = first.Fields[columns[i]].Value is decimal or long or int ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (string[] line in cells)
        {
            table.AddRow(line.Select(cell => new Spectre.Console.Text(cell)));
        }

        // A number must never be broken across lines, so the table is as wide as it needs.
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(output),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = 1 << 20;
        console.Profile.Capabilities.Unicode = true;
        console.Write(table);
    }

    private static string Words(string key) =>
        string.Concat(key.Select(c => char.IsAsciiLetterUpper(c) ? " " + char.ToLowerInvariant(c) : c.ToString()));

    private static string Cell(string key, object? value, int digits = 10) =>
        value switch
        {
            string text => Text.Printable(text),
            bool flag => flag ? "yes" : "no",
            double number => number
                .ToString(
                    Invariant($"G{(key.EndsWith("Error", StringComparison.Ordinal) ? 3 : digits)}"),
                    CultureInfo.InvariantCulture
                )
                .Replace('E', 'e'),
            Interval interval => Invariant($"[{interval.Low:G6}, {interval.High:G6}]").Replace('E', 'e'),
            IEnumerable<string> names => Text.Printable(AnswerWriter.Join(names)),
            Row row => string.Join(", ", row.Fields.Select(field => $"{field.Key}: {Cell(field.Key, field.Value)}")),
            IEnumerable items => string.Join(", ", items.Cast<object>().Select(item => Cell(key, item))),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
