using System.CommandLine;

namespace FlowGen.Cli.Flags;

/// <summary>The flags that give components a process, and name times.</summary>
internal static class ProcessFlags
{
    public static readonly Option<string> Times = Flag.Value(
        "--time",
        "t",
        "A time, several with commas, or a range as first:last:step."
    );

    public static readonly Option<bool> Hours = Flag.Switch(
        "--hours",
        "The rates are per hour, so outages can be given by the year. Mean times always are in hours."
    );

    private const int MostTimes = 1_000;
    private const decimal LatestTime = 1e20m;

    private static readonly Option<string> s_process = Flag.Value(
        "--process",
        "cycle|decay|markov",
        "The process of components without their own."
    );
    private static readonly Option<string> s_rate = Flag.Value(
        "--rate",
        "r",
        "Its rate; or with commas, one for each state left, or a matrix row by row."
    );
    private static readonly Option<string> s_holding = Flag.Value(
        "--holding",
        "exponential|weibull|gamma",
        "The law of its time in a state. By default exponential."
    );
    private static readonly Option<string> s_shape = Flag.Value(
        "--shape",
        "k",
        "The shape of Weibull or gamma holding times."
    );

    public static Option[] All => [s_process, s_rate, s_holding, s_shape];

    public static ComponentProcess? Read(ParseResult parsed)
    {
        ProcessKind? kind = parsed.Choice<ProcessKind>(s_process);
        double[]? rates = parsed.List<double>(s_rate, signed: true);
        HoldingTime holding = parsed.Choice<HoldingTime>(s_holding) ?? HoldingTime.Exponential;
        double? shape = parsed.Positive(s_shape);
        bool needsShape = holding != HoldingTime.Exponential;
        if (needsShape != shape.HasValue)
        {
            throw new UsageException("Give --shape together with --holding weibull or gamma.");
        }

        if (kind is null && rates is null && shape is null)
        {
            return null;
        }

        return kind is not null && rates is not null
            ? new ComponentProcess(kind.Value, rates, holding, shape ?? 1)
            : throw new UsageException("Give --process and --rate together.");
    }

    /// <summary>The times, ascending; null if there is no flag.</summary>
    public static double[]? ReadTimes(ParseResult parsed) =>
        parsed.GetValue(Times) is string text && text.Contains(':', StringComparison.Ordinal)
            ? ParseRange(text)
            : parsed.List<double>(Times)?.Distinct().Order().ToArray();

    // In decimal, 0.1:0.3:0.1 ends on 0.3.
    private static double[] ParseRange(string text)
    {
        string takes = Invariant($"first:last:step, with a positive step and at most {MostTimes:N0} times");
        decimal ParseTime(string part) =>
            Flag.Parse<decimal>(Times, part, takes, time => time is >= 0 and < LatestTime);

        if (Array.ConvertAll(text.Split(':'), ParseTime) is not [decimal first, decimal last, decimal step])
        {
            throw Flag.Wrong(Times, takes, text);
        }

        bool rises = step > 0 && last >= first;
        if (!rises || last - first > step * (MostTimes - 1))
        {
            throw Flag.Wrong(Times, takes, text);
        }

        int count = (int)((last - first) / step) + 1;
        return [.. Enumerable.Range(0, count).Select(i => (double)(first + (i * step)))];
    }
}
