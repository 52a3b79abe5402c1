using System.Globalization;
using FlowGen.Model;

namespace FlowGen;

/// <summary>A range of probabilities or other values, with both ends included.</summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public readonly record struct Interval(double Low, double High) : IFormattable
{
    /// <summary>Whether the value lies in the range.</summary>
    /// <param name="value">The value.</param>
    public bool Contains(double value) => Low <= value && value <= High;

    /// <summary>Such as <c>[0.12, 0.14]</c>, rounded outwards so that the range still holds all that it did.</summary>
    /// <param name="format">
    /// A format for <see cref="double"/>. One with words of its own rounds to the nearest. Without any, the text is
    /// that of <see cref="ToString()"/>.
    /// </param>
    /// <param name="formatProvider">The culture; by default the invariant one.</param>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        if (string.IsNullOrEmpty(format))
        {
            return ToString();
        }

        formatProvider ??= CultureInfo.InvariantCulture;
        var rounding = new OutwardRounding(format, formatProvider);
        bool hasDecimalComma = NumberFormatInfo.GetInstance(formatProvider).NumberDecimalSeparator == ",";
        return $"[{rounding.Down(Low)}{(hasDecimalComma ? ";" : ",")} {rounding.Up(High)}]";
    }
}
