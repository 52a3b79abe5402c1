using System.Globalization;

namespace FlowGen.Formats.Reading;

/// <summary>Exact decimal numbers, in no particular culture.</summary>
internal static class Numbers
{
    /// <summary>Stands for a capacity without a limit, until the whole network shows how much is enough.</summary>
    public const decimal Unlimited = decimal.MaxValue;

    public const string UnlimitedWord = "unlimited";

    public static bool IsUnlimited(string text) =>
        text is [not (>= '0' and <= '9'), ..]
        && text.TrimStart('+').ToLowerInvariant()
            is "inf"
                or "infinity"
                or "infinite"
                or "∞"
                or UnlimitedWord
                or "no limit";

    /// <summary>Drops trailing zeros, as a division by a 1 with the most decimals does.</summary>
    public static decimal Trim(decimal value) => value.Scale == 0 ? value : value / 1.0000000000000000000000000000m;

    public static string Show(decimal value) =>
        value == Unlimited ? UnlimitedWord : Trim(value).ToString(CultureInfo.InvariantCulture);

    /// <summary>The nearest double, which a cast does not always give.</summary>
    public static double ToDouble(decimal value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Fails where <see cref="decimal"/> would overflow, or round a tiny number to 0.</summary>
    public static bool TryParseExact(string text, out decimal value)
    {
        bool parsed = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        value = Trim(value);
        return parsed && (value != 0 || IsWrittenAsZero(text));
    }

    public static bool TryParse(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private static bool IsWrittenAsZero(ReadOnlySpan<char> text)
    {
        int exponent = text.IndexOfAny('e', 'E');
        ReadOnlySpan<char> digits = exponent < 0 ? text : text[..exponent];
        return !digits.ContainsAnyInRange('1', '9');
    }
}
