namespace FlowGen.Unions;

/// <summary>About 32 digits as the sum of two doubles, for the methods whose terms cancel.</summary>
internal readonly record struct DoubleDouble(double High, double Low = 0)
{
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        double sum = a.High + b.High;
        double part = sum - a.High;
        double roundingError = a.High - (sum - part) + (b.High - part);
        return Normalise(sum, roundingError + a.Low + b.Low);
    }

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + new DoubleDouble(-b.High, -b.Low);

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        double product = a.High * b.High;
        double roundingError = Math.FusedMultiplyAdd(a.High, b.High, -product);
        return Normalise(product, roundingError + (a.High * b.Low) + (a.Low * b.High));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        double quotient = a.High / b.High;
        DoubleDouble remainder = a - (b * new DoubleDouble(quotient));
        return Normalise(quotient, remainder.High / b.High);
    }

    private static DoubleDouble Normalise(double high, double low) => new(high + low, low - (high + low - high));
}
