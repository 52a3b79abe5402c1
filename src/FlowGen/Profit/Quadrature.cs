namespace FlowGen.Profit;

/// <summary>Adaptive Gauss–Legendre integration of a smooth function.</summary>
internal static class Quadrature
{
    private const int Order = 8;
    private const int MostHalvings = 12;
    private const int NewtonSteps = 8;

    private static readonly (double Node, double Weight)[] s_rule = [.. Enumerable.Range(0, Order).Select(FindNode)];

    /// <summary>
    /// The integral, with an error of about <paramref name="tolerance"/> for each unit of its length.
    /// </summary>
    public static double Integrate(Func<double, double> function, double from, double to, double tolerance)
    {
        double Panel(double a, double b) =>
            (b - a) / 2 * s_rule.Sum(point => point.Weight * function(a + ((b - a) * (1 + point.Node) / 2)));
        double Refine(double a, double b, double whole, int halvings)
        {
            double middle = a + ((b - a) / 2);
            double left = Panel(a, middle);
            double right = Panel(middle, b);
            return halvings == MostHalvings || Math.Abs(left + right - whole) <= tolerance * (b - a)
                ? left + right
                : Refine(a, middle, left, halvings + 1) + Refine(middle, b, right, halvings + 1);
        }

        return Refine(from, to, Panel(from, to), 0);
    }

    // Newton's method on the Legendre polynomial.
    private static (double, double) FindNode(int index)
    {
        double x = Math.Cos(Math.PI * (index + 0.75) / (Order + 0.5));
        double slope = 0;
        for (int iteration = 0; iteration < NewtonSteps; iteration++)
        {
            double value = x;
            double previous = 1;
            for (int degree = 2; degree <= Order; degree++)
            {
                double next = ((((2 * degree) - 1) * x * value) - ((degree - 1) * previous)) / degree;
                previous = value;
                value = next;
            }

            slope = Order * ((x * value) - previous) / ((x * x) - 1);
            x -= value / slope;
        }

        return (x, 2 / ((1 - (x * x)) * slope * slope));
    }
}
