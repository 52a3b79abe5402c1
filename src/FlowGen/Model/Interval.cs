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

    /// <summary>Both ends with all their digits, such as <c>[0.25, 0.5]</c>.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>Both ends in a number format, rounded outwards so that the range still holds all that it did.</summary>
    /// <param name="format">A format for <see cref="double"/>. One with words of its own rounds to the nearest.</param>
    /// <param name="formatProvider">The culture; by default the invariant one.</param>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        formatProvider ??= CultureInfo.InvariantCulture;
        var rounding = new OutwardRounding(format, formatProvider);
        bool hasDecimalComma = NumberFormatInfo.GetInstance(formatProvider).NumberDecimalSeparator == ",";
        return $"[{rounding.Down(Low)}{(hasDecimalComma ? ";" : ",")} {rounding.Up(High)}]";
    }
}
