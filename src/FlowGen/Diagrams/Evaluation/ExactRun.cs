using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// The exact engine for the declared probabilities, one step at a time, so that it can race with others.  Its work is
/// counted as by a <see cref="SweepForecast"/>.
/// </summary>
internal sealed class ExactRun
{
    private readonly IEnumerator<double> _steps;

    public ExactRun(Network network, FlowWindow window, Budget budget) =>
        _steps = Run(network, window, budget).GetEnumerator();

    /// <summary>The distribution, once the last step is taken.</summary>
    public FlowDistribution? Result { get; private set; }

    /// <summary>The work done so far.</summary>
    public double Work { get; private set; }

    /// <summary>A guess at the work left in the piece under way.</summary>
    public double Forecast => _steps.Current;

    public static FlowDistribution Solve(Network network, FlowWindow window, Budget budget)
    {
        var run = new ExactRun(network, window, budget);
        run.ContinueWhile(() => true);
        return run.Result!;
    }

    public void ContinueWhile(Func<bool> isWorthGoingOn)
    {
        while (Result is null && isWorthGoingOn())
        {
            _steps.MoveNext();
        }
    }

    private IEnumerable<double> Run(Network network, FlowWindow window, Budget budget)
    {
        var calculator = new Calculator(network.Probabilities, budget);
        var planner = new SweepPlanner(network, window, budget);
        Distribution? flow = null;
        foreach (Piece piece in ExactEngine.Simplify(network, window, budget))
        {
            if (piece is FoldedPiece folded)
            {
                flow = calculator.Join(flow, calculator.Distribute(folded.Variable));
                continue;
            }

            SweepRule rule = planner.Plan(piece);
            var sweep = new Sweep(rule, budget);
            var forecast = new SweepForecast(rule);
            foreach (Variable variable in rule.Variables)
            {
                yield return forecast.WorkLeft(sweep.Layer, sweep.Count);
                Work += forecast.WorkOfStep(sweep.Layer, sweep.Count);
                sweep.Weigh(calculator.ProbabilitiesOf(variable));
            }

            flow = calculator.Join(flow, calculator.Store(sweep.Outcomes));
        }

        Distribution result = flow!.Value.Times(window.Unit);
        Result = new FlowDistribution(result.Values, calculator.Read(result));
    }
}
