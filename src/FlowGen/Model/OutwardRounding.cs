using System.Globalization;

namespace FlowGen.Model;

/// <summary>Writes bounds in a caller's number format, rounded so that they still hold.</summary>
/// <remarks>
/// .NET rounds to the nearest. So a bound is moved outwards until its text, read back, is on the right side. Text that
/// cannot be read back, as when the format has words of its own, stays the nearest.
/// </remarks>
internal sealed class OutwardRounding(string? format, IFormatProvider provider)
{
    // Every format writes this without loss, so its text shows the format's factor, such as 100 for a percentage.
    private const double Probe = 1e12;

    public string Down(double value) => Round(value, direction: -1);

    public string Up(double value) => Round(value, direction: 1);

    private string Round(double value, int direction)
    {
        double factor = Read(Write(Probe)) / Probe;
        double Inwards(string written) => direction * (value - (Read(written) / factor));

        string text = Write(value);
        for (double nudge = Inwards(text); Inwards(text) > 0; nudge *= 2)
        {
            text = Write(value + (direction * nudge));
        }

        return text;
    }

    private string Write(double value) => value.ToString(format, provider);

    private double Read(string text)
    {
        string percent = NumberFormatInfo.GetInstance(provider).PercentSymbol;
        string number = text.Replace(percent, "").Trim();
        return double.TryParse(number, NumberStyles.Any, provider, out double value) ? value : double.NaN;
    }
}
