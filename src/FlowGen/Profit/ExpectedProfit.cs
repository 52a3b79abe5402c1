using FlowGen.Execution;

namespace FlowGen.Profit;

/// <summary>The exact expected rate of profit over time, its integral, and the renewal interval that earns most.</summary>
internal sealed class ExpectedProfit
{
    private readonly ProfitModel _model;
    private readonly CompiledNetwork _compiled;
    private readonly Budget _budget;
    private readonly double _shortest;
    private readonly double _longest;
    private readonly double _tolerance;

    public ExpectedProfit(ProfitModel model, AnalysisOptions? options)
    {
        double[] rates =
        [
            .. model
                .Network.Components.SelectMany(component => component.LeavingRates())
                .Where(rate => rate > 0)
                .DefaultIfEmpty(1),
        ];
        _model = model;
        _budget = new Budget(options);
        _compiled = model.Network.Compile(options);
        _shortest = 1 / rates.Sum();
        _longest = 1 / rates.Min();
        _tolerance = 1e-12 * model.Rates.Select(Math.Abs).DefaultIfEmpty().Max();
    }

    /// <summary>Panels that double in length resolve fast and slow rates alike.</summary>
    public double UpTo(double time)
    {
        double total = 0;
        for (double from = 0, to = _shortest; from < time; from = to, to *= 2)
        {
            total += Between(from, Math.Min(to, time));
        }

        return total;
    }

    /// <summary>
    /// Renewing every T earns (G(T) − cost) / T, where G is the expected profit. That peaks where the rate of profit falls to
    /// the average itself. Each such crossing is found by bisection, and the best is compared with never renewing.
    /// </summary>
    public Renewal BestRenewal(double cost)
    {
        var best = new Renewal(double.PositiveInfinity, RateAt(double.PositiveInfinity));
        double steady = best.ProfitRate;
        double earned = 0;
        bool rising = true;
        for (double from = 0, to = _shortest; to < 1e60 * _longest; from = to, to *= 1.25)
        {
            bool IsRising(double time, double rate) => (rate * time) + cost > earned + Between(from, time);
            double rate = RateAt(to);
            bool stillRising = IsRising(to, rate);
            if (rising && !stillRising)
            {
                double low = from;
                double high = to;
                while (high - low > 1e-12 * high)
                {
                    double middle = (low + high) / 2;
                    (low, high) = IsRising(middle, RateAt(middle)) ? (middle, high) : (low, middle);
                }

                double average = (earned + Between(from, high) - cost) / high;
                best = average > best.ProfitRate + _tolerance ? new Renewal(high, average) : best;
            }

            earned = earned + Between(from, to);
            rising = stillRising;
            if (to > 40 * _longest && Math.Abs(rate - steady) <= _tolerance)
            {
                break;
            }
        }

        return best;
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
