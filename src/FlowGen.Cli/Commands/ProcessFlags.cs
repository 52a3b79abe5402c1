using System.CommandLine;

namespace FlowGen.Cli.Commands;

/// <summary>The flags that give components a process, and name times.</summary>
internal static class ProcessFlags
{
    public static readonly Option<string> Times = Flag.Value(
        "--time",
        "t",
        "A time, several with commas, or a range as first:last:step."
    );

    private const int TimeLimit = 1_000;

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
        double? shape = parsed.Positive<double>(s_shape);
        if (holding == HoldingTime.Exponential != shape is null)
        {
            throw new UsageException("Give --shape together with --holding weibull or gamma.");
        }

        if (kind is not null && rates is not null)
        {
            return new ComponentProcess(kind.Value, rates, holding, shape ?? 1);
        }

        return kind is null && rates is null && shape is null
            ? null
            : throw new UsageException("Give --process and --rate together.");
    }

    /// <summary>The times, ascending; null if there is no flag.</summary>
    public static double[]? ReadTimes(ParseResult parsed)
    {
        if (parsed.GetValue(Times) is not string text || !text.Contains(':', StringComparison.Ordinal))
        {
            return parsed.List<double>(Times)?.Distinct().Order().ToArray();
        }

        // In decimal, 0.1:0.3:0.1 ends on 0.3.
        string takes = Invariant($"first:last:step, with a positive step and at most {TimeLimit:N0} times");
        return
            text.Split(':')
                .Select(part => Flag.Parse<decimal>(Times, part, takes, value => value is >= 0 and < 1e20m))
                .ToArray()
                is [decimal first, decimal last, > 0 and decimal step]
            && last >= first
            && last - first <= step * (TimeLimit - 1)
            ? [.. Enumerable.Range(0, (int)((last - first) / step) + 1).Select(i => (double)(first + (i * step)))]
            : throw Flag.Wrong(Times, takes, text);
    }
}
