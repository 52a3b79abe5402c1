namespace FlowGen.Cli.Output;

internal static class AnswerWriter
{
    public static void Write(Answer answer, OutputFormat format, TextWriter output)
    {
        switch (format)
        {
            case OutputFormat.Json:
                JsonOutput.Write(answer, output);
                break;
            case OutputFormat.Csv:
                CsvOutput.Write(answer, output);
                break;
            default:
                TableOutput.Write(answer, output);
                break;
        }
    }

    /// <summary>Names in one cell. One that holds a comma or a quote is quoted.</summary>
    public static string Join(IEnumerable<string> names) =>
        string.Join(", ", names.Select(name => name.AsSpan().ContainsAny(',', '"') ? Model.Text.Literal(name) : name));

    /// <summary>The positions of the fields that some row has. All rows of an answer have the same fields.</summary>
    public static int[] UsedColumns(IEnumerable<Row> rows) =>
        [
            .. Enumerable
                .Range(0, rows.FirstOrDefault()?.Fields.Length ?? 0)
                .Where(column => rows.Any(row => row.Fields[column].Value is not null)),
        ];
}
