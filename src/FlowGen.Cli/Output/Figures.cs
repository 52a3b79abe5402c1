using FlowGen.Formats.Reading;

namespace FlowGen.Cli.Output;

/// <summary>Turns a <see cref="Figure"/> into fields: its value, and its bounds or its standard error.</summary>
internal static class Figures
{
    private const int Digits = 6;
    private const int ErrorDigits = 3;

    /// <summary>
    /// The three fields of a figure. Programs get the bare numbers, and people get them in a wording.
    /// </summary>
    public static Field[] Fields(string key, Figure? known, FigureWording wording)
    {
        Styled? ErrorOf(double? error) =>
            error is double size ? new Worded(size, () => wording.Number(size, null, ErrorDigits)) : null;

        return
        [
            (key, known is Figure figure ? new Worded(figure.Value, () => Text(figure, wording)) : null),
            (
                key + "Bounds",
                known?.Bounds is Interval bounds ? new Worded(bounds, () => wording.Bounds(bounds)) : null
            ),
            (key + "StandardError", ErrorOf(known?.StandardError)),
        ];
    }

    /// <summary>The value, with the digits that its bounds settle.</summary>
    public static string Text(Figure figure, FigureWording wording) =>
        wording.Number(figure.Value, figure.Bounds, Digits);
}

/// <summary>How people read a kind of figure.</summary>
/// <param name="Unit">Its unit.</param>
/// <param name="Factor">What 1 is in that unit.</param>
internal sealed record FigureWording(FlowUnitName Unit, double Factor = 1)
{
    public static FigureWording Plain { get; } = new(new FlowUnitName(null));

    public static FigureWording In(string unit, double factor = 1) => new(new FlowUnitName(unit), factor);

    public string Number(double value, Interval? range, int digits)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "–" : "endless";
        }

        if (range is not Interval known)
        {
            return Unit.Text(Factor * value, range: null, digits);
        }

        return double.IsFinite(known.High) ? Unit.Text(Factor * value, Scale(known), digits) : Bounds(known);
    }

    public string Bounds(Interval bounds) =>
        double.IsFinite(bounds.High)
            ? Unit.Text(Scale(bounds))
            : $"at least {GuaranteedBounds.RoundDown(Factor * bounds.Low, digits: 3)} {Unit.Name}".TrimEnd();

    private Interval Scale(Interval range) => new(Factor * range.Low, Factor * range.High);
}
