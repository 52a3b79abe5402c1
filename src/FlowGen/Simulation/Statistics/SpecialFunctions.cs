namespace FlowGen.Simulation;

internal static class SpecialFunctions
{
    private const double StirlingIsExactFrom = 16;
    private const double SwallowsOne = 1e17;

    /// <summary>ln Γ(x) for x &gt; 0, by Stirling's series after raising x to where that has full precision.</summary>
    public static double LogGamma(double x)
    {
        double product = 1;
        for (; x < StirlingIsExactFrom; x++)
        {
            product *= x;
        }

        double square = 1 / (x * x);
        double series = ((1.0 / 12) - (square * ((1.0 / 360) - (square * ((1.0 / 1260) - (square / 1680)))))) / x;
        return ((x - 0.5) * Math.Log(x)) - x + (0.5 * Math.Log(2 * Math.PI)) + series - Math.Log(product);
    }

    /// <summary>The logarithm of the number of ways to choose k of n.</summary>
    public static double LogBinomial(int n, int k) => LogGamma(n + 1) - LogGamma(k + 1) - LogGamma(n - k + 1);

    /// <summary>
    /// ln(1 + a / b) for a ≥ 0 and b &gt; 0, with full precision however large or small the ratio is.
    /// </summary>
    public static double LogOnePlusRatio(double a, double b)
    {
        double ratio = a / b;
        if (ratio > SwallowsOne)
        {
            return Math.Log(a) - Math.Log(b);
        }

        // The second factor undoes the rounding of the sum, which double.LogP1 does not.
        double sum = 1 + ratio;
        return sum == 1 ? ratio : Math.Log(sum) * ratio / (sum - 1);
    }
}
