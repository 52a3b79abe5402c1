using System.Collections;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using FlowGen.Model;

namespace FlowGen.Cli.Output;

/// <summary>Writes an answer's rows as CSV, or its facts if it has no rows. An interval takes two columns.</summary>
internal static class CsvOutput
{
    public static void Write(Answer answer, TextWriter output)
    {
        IEnumerable<Row> rows = answer is { Rows: not null, CsvHasFacts: false }
            ? answer.Rows
            :
            [
                new Row([
                    .. answer.Facts.SelectMany(fact =>
                        fact.Value is Row inner
                            ? inner.Fields.Select(field => (fact.Key + field.Key, field.Value))
                            : [fact]
                    ),
                ]),
            ];
        int[] columns = AnswerWriter.UsedColumns(rows);
        HashSet<int> paired =
        [
            .. columns.Where(column =>
                rows.First(row => row.Fields[column].Value is not null).Fields[column].Value is Interval
            ),
        ];
        using var csv = new CsvWriter(
            output,
            new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" },
            leaveOpen: true
        );
        void Record(IEnumerable<object?> cells)
        {
            foreach (object? cell in cells)
            {
                csv.WriteField(Cell(cell));
            }

            csv.NextRecord();
        }

        if (rows.FirstOrDefault() is Row first)
        {
            Record(
                columns.SelectMany(column =>
                    first.Fields[column].Key is var key && paired.Contains(column)
                        ? [key + "Low", key + "High"]
                        : new[] { key }
                )
            );
        }

        foreach (Row row in rows)
        {
            Record(
                columns.SelectMany(column =>
                    row.Fields[column].Value switch
                    {
                        Interval interval => [interval.Low, interval.High],
                        var value => paired.Contains(column) ? [null, null] : new[] { value },
                    }
                )
            );
        }
    }

    private static string Cell(object? value) =>
        value switch
        {
            // A spreadsheet would run text that starts like a formula.
            string text => (text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "") + Text.Printable(text),
            IEnumerable<string> names => Cell(AnswerWriter.Join(names)),
            IEnumerable items => string.Join(" ", items.Cast<object>().Select(Cell)),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
