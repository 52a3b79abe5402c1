using System.Globalization;
using FlowGen.Model;

namespace FlowGen;

/// <summary>A number that says how well it is known: exactly, within guaranteed bounds, or by sampling.</summary>
/// <param name="Value">The number or its estimate. With bounds, it lies within them.</param>
public readonly record struct Figure(double Value) : IFormattable
{
    private const string ValueFormat = "G6";
    private const string ErrorFormat = "G2";

    /// <summary>Guaranteed bounds, if it was bounded.</summary>
    public Interval? Bounds { get; init; }

    /// <summary>Its standard error, if it was sampled.</summary>
    public double? StandardError { get; init; }

    /// <summary>Whether it is exact up to rounding.</summary>
    public bool IsExact => Bounds is null && StandardError is null;

    internal Interval Range => Bounds ?? new Interval(Value, Value);

    internal double Width => Range.High - Range.Low;

    /// <summary>Six digits: <c>9.39418</c>, or <c>9.4 in [9.3, 9.5]</c> with bounds, or <c>9.4 ± 0.02</c>.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>The value in a number format, and then its standard error and its bounds, rounded outwards.</summary>
    /// <param name="format">A format for <see cref="double"/>.</param>
    /// <param name="formatProvider">The culture; by default the invariant one.</param>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        formatProvider ??= CultureInfo.InvariantCulture;
        format = string.IsNullOrEmpty(format) ? null : format;
        string text = Value.ToString(format ?? ValueFormat, formatProvider);
        if (StandardError is double error)
        {
            text += $" ± {new OutwardRounding(format ?? ErrorFormat, formatProvider).Up(error)}";
        }

        return Bounds is Interval bounds ? $"{text} in {bounds.ToString(format ?? ValueFormat, formatProvider)}" : text;
    }

    /// <summary>The middle of bounds on something that is not negative.</summary>
    internal static Figure Between(double low, double high)
    {
        double least = Math.Max(0, low);
        double most = Math.Max(least, high);
        return new Figure((least + most) / 2) { Bounds = new Interval(least, most) };
    }

    internal static Figure Within(Interval bounds) => Between(bounds.Low, bounds.High);

    internal static Figure Of(Estimate estimate) => new(estimate.Value) { StandardError = estimate.StandardError };

    /// <summary>Whether this estimate, give or take two standard errors, is narrower than some bounds.</summary>
    internal bool IsSharperThan(Figure bounded) => 4 * StandardError < bounded.Width;

    /// <summary>The figure in another unit.</summary>
    internal Figure Times(double factor) =>
        new(Value * factor)
        {
            Bounds = Bounds is Interval bounds ? new Interval(bounds.Low * factor, bounds.High * factor) : null,
            StandardError = StandardError * factor,
        };
}
