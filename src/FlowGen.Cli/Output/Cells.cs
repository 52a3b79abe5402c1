using System.Globalization;
using FlowGen.Model;

namespace FlowGen.Cli.Output;

/// <summary>What tables for people and CSV have in common.</summary>
internal static class Cells
{
    private const double LargestWrittenOut = 1e15;

    /// <summary>A number with this many significant digits. Only tiny and huge ones get an exponent.</summary>
    public static string Number(double value, int digits)
    {
        string text = value.ToString(Invariant($"G{digits}"), CultureInfo.InvariantCulture);
        if (text.Contains("E+", StringComparison.Ordinal) && Math.Abs(value) < LargestWrittenOut)
        {
            return double.Parse(text, CultureInfo.InvariantCulture).ToString("F0", CultureInfo.InvariantCulture);
        }

        return text.Replace('E', 'e');
    }

    /// <summary>Names in one cell. One that holds a comma or a quote is quoted.</summary>
    public static string Join(IEnumerable<string> names) =>
        string.Join(", ", names.Select(name => name.AsSpan().ContainsAny(',', '"') ? Text.Literal(name) : name));

    /// <summary>The columns in which some row has a value. All rows of an answer have the same fields.</summary>
    public static Column[] UsedColumns(IEnumerable<Row> rows)
    {
        Field[] first = rows.FirstOrDefault()?.Fields ?? [];
        List<Column> used = [];
        for (int index = 0; index < first.Length; index++)
        {
            object? sample = first[index].Value
                ?? rows.Select(row => row.Fields[index].Value).OfType<object>().FirstOrDefault();
            if (sample is not (null or JsonOnly))
            {
                used.Add(new Column(index, first[index].Key, sample));
            }
        }

        return [.. used];
    }
}

/// <summary>A position among a row's fields, its key, and the first value that any row has there.</summary>
internal sealed record Column(int Index, string Key, object Sample)
{
    public object? In(Row row) => row.Fields[Index].Value;
}
