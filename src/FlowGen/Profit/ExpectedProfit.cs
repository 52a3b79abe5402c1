using FlowGen.Execution;

namespace FlowGen.Profit;

/// <summary>The exact expected rate of profit over time, its integral, and the best renewal interval.</summary>
internal sealed class ExpectedProfit
{
    private const double Precision = 1e-12;

    // The scan for peaks takes times that grow by this factor.
    private const double ScanGrowth = 1.25;

    // In longest holding times: before the first the rate may only seem to be steady, and the second is for ever.
    private const double SettlingTimes = 40;
    private const double SearchLimit = 1e60;

    private readonly ProfitModel _model;
    private readonly CompiledNetwork _compiled;
    private readonly Budget _budget;
    private readonly double _shortest;
    private readonly double _longest;
    private readonly double _tolerance;

    public ExpectedProfit(ProfitModel model, AnalysisOptions? options)
    {
        IEnumerable<double> leaving = model.Network.Components.SelectMany(component => component.LeavingRates());
        double[] rates = [.. leaving.Where(rate => rate > 0).DefaultIfEmpty(1)];
        _model = model;
        _budget = new Budget(options);
        _compiled = model.Network.Compile(_budget.Share());
        _shortest = 1 / rates.Sum();
        _longest = 1 / rates.Min();
        _tolerance = Precision * model.Rates.Select(Math.Abs).DefaultIfEmpty().Max();
    }

    /// <summary>Panels that double in length resolve fast and slow rates alike.</summary>
    public double UpTo(double time)
    {
        double total = 0;
        double from = 0;
        for (double to = _shortest; from < time; to *= 2)
        {
            total += Between(from, Math.Min(to, time));
            from = to;
        }

        return total;
    }

    /// <summary>
    /// Renewing every T earns (G(T) − cost) / T, where G is the expected profit. That peaks where the rate of profit
    /// falls to the average itself. Each such crossing is found by bisection, and the best is compared with never
    /// renewing.
    /// </summary>
    public Renewal BestRenewal(double cost)
    {
        double steady = RateAt(double.PositiveInfinity);
        var best = new Renewal(double.PositiveInfinity, steady);
        double from = 0;
        double net = -cost;
        bool wasRising = true;
        for (double to = _shortest; to < SearchLimit * _longest; to *= ScanGrowth)
        {
            double rate = RateAt(to);
            double netAtEnd = net + Between(from, to);
            bool isRising = rate * to > netAtEnd;
            if (wasRising && !isRising)
            {
                Renewal peak = FindPeak(from, to, net);
                best = peak.ProfitRate > best.ProfitRate + _tolerance ? peak : best;
            }

            bool hasSettled = to > SettlingTimes * _longest && Math.Abs(rate - steady) <= _tolerance;
            if (hasSettled)
            {
                break;
            }

            from = to;
            net = netAtEnd;
            wasRising = isRising;
        }

        return best;
    }

    /// <summary>The peak between two times, given the profit after the cost up to the first.</summary>
    private Renewal FindPeak(double from, double to, double net)
    {
        double low = from;
        double high = to;
        while (high - low > Precision * high)
        {
            double middle = (low + high) / 2;
            bool isRising = RateAt(middle) * middle > net + Between(from, middle);
            if (isRising)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return new Renewal(high, (net + Between(from, high)) / high);
    }

    private double Between(double from, double to) => Quadrature.Integrate(RateAt, from, to, _tolerance);

    private double RateAt(double time)
    {
        _budget.Check();
        _budget.Report("Integrating", null);
        FlowDistribution distribution = _compiled.FlowDistribution(_model.Network.ProbabilitiesWithin(_budget, time));
        return distribution
            .Flows.Zip(distribution.Probabilities, (flow, probability) => _model.RateOf(flow) * probability)
            .Sum();
    }
}
