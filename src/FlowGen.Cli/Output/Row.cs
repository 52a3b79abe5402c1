global using Field = (string Key, object? Value);

namespace FlowGen.Cli.Output;

/// <summary>
/// Named values: text, numbers, intervals, <see cref="Styled"/> values, lists or rows. A null value is left out.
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
}
