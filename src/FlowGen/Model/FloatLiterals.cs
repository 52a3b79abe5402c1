using System.Globalization;
using FlowGen.Model.Validation;

namespace FlowGen.Model;

/// <summary>Lets <c>0.1f, 0.9f</c> mean 0.1 and 0.9. Widened to doubles, they miss 1 by 2e-8.</summary>
internal static class FloatLiterals
{
    // The gap between 1 and the next float.
    private const double FloatPrecision = 1.0 / (1 << 23);

    /// <summary>What the probabilities were written as, if only that sums to 1; otherwise the same array.</summary>
    public static double[] Restore(double[] probabilities)
    {
        if (SumsToOne(probabilities))
        {
            return probabilities;
        }

        double[] written = Array.ConvertAll(probabilities, value => IsFloat(value) ? AsWritten((float)value) : value);
        if (SumsToOne(written))
        {
            return written;
        }

        // Such as 1 / 3f and 2 / 3f, which no short decimals stand for.
        double sum = probabilities.Sum();
        bool differsByRounding = Array.TrueForAll(probabilities, IsFloat) && Math.Abs(sum - 1) <= FloatPrecision;
        return differsByRounding ? Array.ConvertAll(probabilities, value => value / sum) : probabilities;
    }

    private static bool SumsToOne(double[] probabilities) =>
        Math.Abs(probabilities.Sum() - 1) <= ComponentRules.SumTolerance;

    private static bool IsFloat(double value) => value is >= 0 and <= 1 && (float)value == value;

    private static double AsWritten(float value) =>
        double.Parse(value.ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
