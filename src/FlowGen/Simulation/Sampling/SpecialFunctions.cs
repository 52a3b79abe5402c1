namespace FlowGen.Simulation;

internal static class SpecialFunctions
{
    /// <summary>ln Γ(x) for x &gt; 0, by Stirling's series after raising x to where that has full precision.</summary>
    public static double LogGamma(double x)
    {
        double product = 1;
        for (; x < 16; x++)
        {
            product *= x;
        }

        double square = 1 / (x * x);
        double series = ((1.0 / 12) - (square * ((1.0 / 360) - (square * ((1.0 / 1260) - (square / 1680)))))) / x;
        return ((x - 0.5) * Math.Log(x)) - x + (0.5 * Math.Log(2 * Math.PI)) + series - Math.Log(product);
    }

    /// <summary>ln(1 + x), also for tiny x, where <see cref="double.LogP1"/> just adds.</summary>
    public static double LogOnePlus(double x) => 1 + x == 1 ? x : Math.Log(1 + x) * x / (1 + x - 1);
}
