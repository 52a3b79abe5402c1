using System.CommandLine;
using System.Globalization;

namespace FlowGen.Cli.Flags;

/// <summary>The flags that several analyses share.</summary>
internal static class WorkFlags
{
    private const double FewestSeconds = 1e-3;
    private const double MostSeconds = 1e9;
    private const double MostBytes = 1e18;

    public static readonly Option<bool> Count = Flag.Switch("--count", "Give only their number.");

    public static readonly Option<bool> NoSimulation = Flag.Switch("--no-simulation", "Give only what is exact.");
    public static readonly Option<bool> Complements = Flag.Switch(
        "--complements",
        "In a table or CSV, give 1 minus each bound, which keeps its digits near 1. JSON has both."
    );
    public static readonly Option<string[]> Demand = Flag.Repeated(
        "--demand",
        "d",
        "The demand in the file's unit or as in 10G, or several with commas. Most commands default to every level."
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
        "The time allowed. By default 60 where an answer may be bounded, as with auto, and otherwise none."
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

    public static string? ReadOutputPath(ParseResult parsed) => parsed.GetValue(Output) ?? parsed.GetValue(Page);

    public static AnalysisOptions Read(ParseResult parsed)
    {
        var defaults = new AnalysisOptions();
        return defaults with
        {
            TimeLimit = parsed.Positive(s_timeLimit) is double seconds
                ? TimeSpan.FromSeconds(Math.Clamp(seconds, FewestSeconds, MostSeconds))
                : null,
            MemoryLimit = parsed.GetValue(s_memoryLimit) is string size ? ParseBytes(size) : defaults.MemoryLimit,
            Threads = parsed.PositiveWhole<int>(s_threads) ?? defaults.Threads,
            Runs = parsed.PositiveWhole<long>(s_runs),
            RelativeError = parsed.Positive(s_relativeError),
            Seed = parsed.Number<long>(s_seed, "a whole number", _ => true) ?? defaults.Seed,
        };
    }

    private static long ParseBytes(string size)
    {
        string number = size.TrimEnd([.. "KMGTIBkmgtib "]);
        bool isNumber = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double count);
        double? bytes = count * BytesIn(unit: size[number.Length..]);
        return isNumber && bytes is >= 1 and < MostBytes
            ? (long)bytes
            : throw Flag.Wrong(s_memoryLimit, "a size such as 500MB or 8GB", size);
    }

    private static long? BytesIn(string unit) =>
        unit.Trim().ToUpperInvariant() switch
        {
            "B" => 1,
            "K" or "KB" or "KIB" => 1L << 10,
            "" or "M" or "MB" or "MIB" => 1L << 20,
            "G" or "GB" or "GIB" => 1L << 30,
            "T" or "TB" or "TIB" => 1L << 40,
            _ => null,
        };
}
