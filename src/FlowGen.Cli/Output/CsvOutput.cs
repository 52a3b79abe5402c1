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
            : [Flatten(answer.Facts)];
        if (!rows.Any())
        {
            return;
        }

        Column[] columns = Cells.UsedColumns(rows);
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using var csv = new CsvWriter(output, configuration, leaveOpen: true);
        WriteHeader(csv, columns);
        ColumnText[] texts = [.. columns.SelectMany(TextsOf)];
        foreach (Row row in rows)
        {
            foreach (ColumnText text in texts)
            {
                csv.WriteField(text.In(row));
            }

            csv.NextRecord();
        }
    }

    // A fact that is itself a row gives a column for each of its fields.
    private static Row Flatten(Field[] facts)
    {
        List<Field> flat = [];
        foreach (Field fact in facts)
        {
            if (fact.Value is Row inner)
            {
                flat.AddRange(inner.Fields.Select(field => (fact.Key + field.Key, field.Value)));
            }
            else
            {
                flat.Add(fact);
            }
        }

        return new Row([.. flat]);
    }

    private static void WriteHeader(CsvWriter csv, Column[] columns)
    {
        foreach (Column column in columns)
        {
            if (Styled.DataOf(column.Sample) is Interval)
            {
                csv.WriteField(Cell(column.Key + "Low"));
                csv.WriteField(Cell(column.Key + "High"));
            }
            else
            {
                csv.WriteField(Cell(column.Key));
            }
        }

        csv.NextRecord();
    }

    private static ColumnText[] TextsOf(Column column)
    {
        if (Styled.DataOf(column.Sample) is not Interval)
        {
            return [new ColumnText(column, Cell)];
        }

        static Interval? Ends(object? value) => (Interval?)Styled.DataOf(value);
        return
        [
            new ColumnText(column, value => Cell(Ends(value)?.Low)),
            new ColumnText(column, value => Cell(Ends(value)?.High)),
        ];
    }

    private static string Cell(object? value) =>
        value switch
        {
            string text when StartsLikeFormula(text) => "'" + Text.Printable(text),
            string text => Text.Printable(text),
            Styled styled => Cell(styled.Data),
            IEnumerable<string> names => Cell(Cells.Join(names)),
            IEnumerable items => string.Join(" ", items.Cast<object>().Select(Cell)),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    // A spreadsheet would run such text.
    private static bool StartsLikeFormula(string text) => text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];
}
