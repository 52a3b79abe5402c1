using System.CommandLine;
using System.Globalization;
using FlowGen.Cli.Output;

namespace FlowGen.Cli.Commands;

/// <summary>The flags that several analyses share.</summary>
internal static class WorkFlags
{
    public static readonly Option<bool> NoSimulation = Flag.Switch("--no-simulation", "Give only what is exact.");
    public static readonly Option<bool> Complements = Flag.Switch(
        "--complements",
        "In a table or CSV, give 1 minus each bound, which keeps its digits near 1. JSON has both."
    );
    public static readonly Option<string[]> Demand = Flag.Repeated(
        "--demand",
        "d",
        "The demand in the file's units, or several with commas. Most commands default to every level."
    );
    public static readonly Option<string> Format = Flag.Value(
        "--format",
        "table|json|csv",
        "A table for people, or data at full precision."
    );
    public static readonly Option<string> Output = Flag.Value(
        "--output",
        "file",
        "Write to this file instead of standard output."
    );
    public static readonly Option<string> Page = Flag.Value(
        "--output",
        "file.html",
        "The page to write.",
        required: true
    );

    private static readonly Option<string> s_timeLimit = Flag.Value(
        "--time-limit",
        "seconds",
        "The time allowed. By default 60 for auto, bracket and rare-event, and otherwise none."
    );
    private static readonly Option<string> s_memoryLimit = Flag.Value(
        "--memory-limit",
        "size",
        "The memory allowed for tables, such as 500MB or 8GB. A bare number is in MB. By default 2GB."
    );
    private static readonly Option<string> s_threads = Flag.Value(
        "--threads",
        "n",
        "The threads to use. By default one for each core."
    );
    private static readonly Option<string> s_runs = Flag.Value("--runs", "n", "Stop sampling after this many runs.");
    private static readonly Option<string> s_relativeError = Flag.Value(
        "--relative-error",
        "r",
        "Stop when the standard error, or a bracket's width, is this fraction of the value."
    );
    private static readonly Option<string> s_seed = Flag.Value(
        "--seed",
        "s",
        "Chooses the random numbers. By default 1."
    );

    public static Option[] Limits => [s_timeLimit, s_memoryLimit, s_threads];

    public static Option[] Sampling => [s_runs, s_relativeError, s_seed];

    public static AnalysisOptions Read(ParseResult parsed, Terminal terminal)
    {
        var defaults = new AnalysisOptions();
        return defaults with
        {
            TimeLimit = parsed.Positive<double>(s_timeLimit) is double seconds
                ? TimeSpan.FromSeconds(Math.Clamp(seconds, 1e-3, 1e9))
                : null,
            MemoryLimit = parsed.GetValue(s_memoryLimit) is string size ? Bytes(size) : defaults.MemoryLimit,
            Threads = parsed.Positive<int>(s_threads) ?? defaults.Threads,
            Runs = parsed.Positive<long>(s_runs),
            RelativeError = parsed.Positive<double>(s_relativeError),
            Seed = parsed.Number<long>(s_seed, "a whole number", _ => true) ?? defaults.Seed,
            Progress = terminal.ShowsProgress ? terminal : null,
            CancellationToken = terminal.Interrupt,
        };
    }

    private static long Bytes(string size)
    {
        string number = size.TrimEnd([.. "KMGTIBkmgtib "]);
        int power = size[number.Length..].Trim().ToUpperInvariant() switch
        {
            "B" => 0,
            "K" or "KB" or "KIB" => 1,
            "" or "M" or "MB" or "MIB" => 2,
            "G" or "GB" or "GIB" => 3,
            "T" or "TB" or "TIB" => 4,
            _ => -1,
        };
        return
            power >= 0
            && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double count)
            && count * Math.Pow(1024, power) is >= 1 and < 1e18 and double bytes
            ? (long)bytes
            : throw Flag.Wrong(s_memoryLimit, "a size such as 500MB or 8GB", size);
    }
}
