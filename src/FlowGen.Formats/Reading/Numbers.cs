using System.Globalization;

namespace FlowGen.Formats.Reading;

/// <summary>Exact decimal numbers, in no particular culture.</summary>
internal static class Numbers
{
    /// <summary>Stands for a capacity without a limit, until the whole network shows how much is enough.</summary>
    public const decimal Unlimited = decimal.MaxValue;

    public const string UnlimitedWord = "unlimited";

    private const int ShortestRounded = 28;
    private const ulong LargestExactWhole = 1UL << 53;

    private static readonly double[] s_exactPowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
        1e14,
        1e15,
    ];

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
    public static double ToDouble(decimal value)
    {
        // Where both are exact as doubles, their quotient is rounded once.
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        ulong digits = ((ulong)(uint)bits[1] << 32) | (uint)bits[0];
        if (bits[2] == 0 && digits <= LargestExactWhole && value.Scale < s_exactPowersOfTen.Length)
        {
            return Math.Sign(value) * (digits / s_exactPowersOfTen[value.Scale]);
        }

        return double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    /// <summary>Fails where <see cref="decimal"/> would overflow, or round a tiny number to 0.</summary>
    public static bool TryParseExact(string text, out decimal value)
    {
        bool parsed = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

        // Trimming is slow, and a plain number that does not end in 0 has nothing to trim.
        bool isTrim =
            text is [.., >= '1' and <= '9'] && text.Length < ShortestRounded && !text.AsSpan().ContainsAny('e', 'E');
        value = isTrim ? value : Trim(value);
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
