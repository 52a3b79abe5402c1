using System.Globalization;

namespace FlowGen.Cli.Output;

/// <summary>Bounds that still hold as shown: rounded outwards, with enough digits to tell them apart.</summary>
internal sealed class GuaranteedBounds(Interval bounds) : Styled(bounds)
{
    private const int LeastDigits = 6;
    private const int MostDigits = 13;

    public static GuaranteedBounds? Of(Interval? bounds) =>
        bounds is Interval known ? new GuaranteedBounds(known) : null;

    public static string RoundDown(double value, int digits) => Round(value, digits, direction: -1);

    public static string RoundUp(double value, int digits) => Round(value, digits, direction: +1);

    public override string ForPeople()
    {
        (double low, double high) = (Interval)Data;
        double agreeing = high > low ? Math.Log10(high / (high - low)) : 0;
        int digits = Math.Clamp((int)agreeing + 2, LeastDigits, MostDigits);
        return $"[{RoundDown(low, digits)}, {RoundUp(high, digits)}]";
    }

    private static string Round(double value, int digits, int direction)
    {
        double nearest = double.Parse(Cells.Number(value, digits), CultureInfo.InvariantCulture);
        bool isOnTheWrongSide = Math.Sign(nearest - value) == -direction;
        double lastDigit = isOnTheWrongSide ? Math.Pow(10, Math.Floor(Math.Log10(value)) - digits + 1) : 0;
        return Cells.Number(nearest + (direction * lastDigit), digits);
    }
}
