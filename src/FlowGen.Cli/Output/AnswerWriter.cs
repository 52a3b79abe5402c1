namespace FlowGen.Cli.Output;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}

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
}
