using System.Numerics;

namespace FlowGen.Planning;

/// <summary>
/// A ratio of whole numbers that are not negative, in lowest terms where it is compared for equality.
/// </summary>
internal readonly record struct Fraction(long Numerator, long Denominator)
{
    public double Value => (double)Numerator / Denominator;

    public static int Compare(Fraction first, Fraction second) =>
        ((Int128)first.Numerator * second.Denominator).CompareTo((Int128)second.Numerator * first.Denominator);

    /// <summary>
    /// The nearest fractions on either side of <paramref name="amount"/> / <paramref name="whole"/> whose denominators
    /// are within a limit. Both are that ratio itself, if it is one of them.
    /// </summary>
    public static (Fraction Below, Fraction Above) Around(decimal amount, long whole, long limit)
    {
        var scale = BigInteger.Pow(10, amount.Scale);
        var dividend = new BigInteger(amount * (decimal)scale);
        BigInteger divisor = scale * whole;

        // The convergents of the continued fraction lie on alternate sides of the ratio.
        var older = new Fraction(0, 1);
        var newer = new Fraction(1, 0);
        while (!divisor.IsZero)
        {
            var term = BigInteger.DivRem(dividend, divisor, out BigInteger rest);
            long mostSteps = newer.Denominator == 0 ? long.MaxValue : (limit - older.Denominator) / newer.Denominator;
            long steps = (long)BigInteger.Min(term, mostSteps);
            var next = new Fraction(
                older.Numerator + (steps * newer.Numerator),
                older.Denominator + (steps * newer.Denominator)
            );
            if (term > mostSteps)
            {
                return Compare(next, newer) < 0 ? (next, newer) : (newer, next);
            }

            older = newer;
            newer = next;
            dividend = divisor;
            divisor = rest;
        }

        return (newer, newer);
    }
}
