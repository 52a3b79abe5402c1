global using Field = (string Key, object? Value);

namespace FlowGen.Cli.Output;

/// <summary>
/// Named values: text, numbers, intervals, lists, rows, or <see cref="Styled"/> and <see cref="JsonOnly"/> values. A
/// null value is left out.
/// </summary>
internal sealed class Row(params Field[] fields)
{
    public Field[] Fields => fields;

    /// <summary>The fields that follow a sampled value with this key.</summary>
    public static Field[] ErrorOf(Estimate? estimate, string key) =>
        [
            ("standardError", StandardError.Of(estimate?.StandardError)),
            (key + "Interval", estimate?.Interval),
            ("runs", estimate?.Runs),
        ];

    /// <summary>
    /// Where the result of any run is sure to lie. Without it, <c>merge</c> could not give a true interval.
    /// </summary>
    public static Field RangeOf(Estimate? estimate, string key)
    {
        bool isBounded = estimate is Estimate known && double.IsFinite(known.Range.High - known.Range.Low);
        return (key + "Range", isBounded ? new JsonOnly(estimate!.Value.Range) : null);
    }

    /// <summary>The same for a probability, whose range goes without saying if it is from 0 to 1.</summary>
    public static Field RangeOf(LevelResult level)
    {
        bool goesWithoutSaying = level is { Estimate.Range: { Low: 0, High: 1 }, UnreliabilityBounds: null };
        return RangeOf(goesWithoutSaying ? null : level.Estimate, "unreliability");
    }
}
