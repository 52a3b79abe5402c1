namespace FlowGen.Cli.Output;

/// <summary>A value that is only known to lie in a range. People are shown the digits that the range settles.</summary>
internal sealed class KnownDigits(double value, Interval range, int mostDigits) : Styled(value)
{
    private const int RangeDigits = 2;

    /// <summary>The value as it is if it is exact, and otherwise with its known digits.</summary>
    public static object Of(double value, Interval? range, int mostDigits = Answer.DefaultDigits) =>
        range is Interval known ? new KnownDigits(value, known, mostDigits) : value;

    public static object Reliability(LevelResult level) => Nines.Of(level);

    public static object Unreliability(LevelResult level) => Of(level.Unreliability, RangeOf(level));

    public override string ForPeople()
    {
        double number = double.IsNaN((double)Data)
            ? range.Low
            : Math.Max(range.Low, Math.Min((double)Data, range.High));
        if (double.IsPositiveInfinity(range.High) && double.IsFinite(range.Low))
        {
            return $"at least {GuaranteedBounds.RoundDown(range.Low, RangeDigits)}";
        }

        double doubt = Math.Max(range.High - number, number - range.Low);
        if (doubt is <= 0 or double.NaN)
        {
            return Cells.Number(number, mostDigits);
        }

        // The last digit shown is off by one at most. A single such digit would say less than the range does.
        double lastPlace = Math.Ceiling(Math.Log10(doubt));
        double digits = Math.Floor(Math.Log10(number)) - lastPlace + 1;
        if (digits >= RangeDigits)
        {
            return Cells.Number(number, (int)Math.Min(digits, mostDigits));
        }

        return Between(range.Low, range.High);
    }

    /// <summary>A range that is too wide to settle digits, rounded outwards.</summary>
    public static string Between(double low, double high)
    {
        string most = GuaranteedBounds.RoundUp(high, RangeDigits);
        return low > 0 ? $"{GuaranteedBounds.RoundDown(low, RangeDigits)} to {most}" : $"at most {most}";
    }

    /// <summary>
    /// Where a bounded unreliability lies. A plain estimate has no such range: it stands beside its standard error.
    /// </summary>
    public static Interval? RangeOf(LevelResult level)
    {
        if (level is not { UnreliabilityBounds: Interval bounds, Estimate.Interval: Interval likely })
        {
            return level.UnreliabilityBounds;
        }

        return new Interval(Math.Max(bounds.Low, likely.Low), Math.Min(bounds.High, likely.High));
    }
}
