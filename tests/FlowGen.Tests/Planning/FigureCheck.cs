namespace FlowGen.Tests.Planning;

internal static class FigureCheck
{
    private const double Errors = 5;

    /// <summary>
    /// That a figure is what it says: exact, within its bounds, or within a few of its standard errors.
    /// </summary>
    public static void IsTrue(double expected, Figure figure)
    {
        if (figure.Bounds is Interval bounds)
        {
            Check.Holds(expected, bounds, absolute: 1e-12 * expected);
            Assert.InRange(figure.Value, bounds.Low, bounds.High);
        }
        else
        {
            Check.Close(expected, figure.Value, 1e-10, absolute: 1e-13 + (Errors * figure.StandardError ?? 0));
        }
    }
}
