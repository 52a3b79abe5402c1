namespace FlowGen.Execution;

internal static class StoppingRule
{
    /// <summary>
    /// Makes sampling stop at this relative error, unless the caller gave one or asked for a number of runs.
    /// </summary>
    public static AnalysisOptions OrRelativeError(this AnalysisOptions options, double relativeError) =>
        options is { RelativeError: null, Runs: null } ? options with { RelativeError = relativeError } : options;
}
