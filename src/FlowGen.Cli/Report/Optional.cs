namespace FlowGen.Cli.Report;

/// <summary>The parts that come on top of an answer, and may not hold it up or take it down.</summary>
internal static class Optional
{
    private static readonly TimeSpan s_patience = TimeSpan.FromSeconds(10);

    public static AnalysisOptions Brief(AnalysisOptions options) =>
        options with
        {
            TimeLimit = options.TimeLimit < s_patience ? options.TimeLimit : s_patience,
        };

    /// <summary>Null, with a note, if the part is past a limit or was interrupted.</summary>
    public static T? Try<T>(Func<T> compute, string what, Action<string> note)
    {
        try
        {
            return compute();
        }
        catch (Exception exception) when (exception is LimitExceededException or OperationCanceledException)
        {
            note($"The {what} is left out. {(exception as LimitExceededException)?.Limit ?? "Interrupted."}");
            return default;
        }
    }
}
