using FlowGen.Execution;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Profit;

/// <summary>
/// Simulates the profit up to a time (Mihova and Stojkovic, "Simulating the profit of work on multi state two terminal
/// transportation system"). The tally has the sum of the profits and that of their squares.
/// </summary>
internal sealed class ProfitExperiment(ProfitModel model, double horizon, Budget budget) : Experiment(budget, 2)
{
    private const int KeptRuns = 1 << 22;
    private const int StepLimit = 100_000;

    private readonly Interval _range = new(
        horizon * model.Rates.Append(0).Min(),
        horizon * model.Rates.Append(0).Max()
    );

    // By the number of the run; NaN for one that was not made.
    private double[] _profits = [];

    // Sums are taken about a typical value, so that a small spread around a large profit keeps its digits.
    private double _centre;

    private Estimate Mean
    {
        get
        {
            var shiftedRange = new Interval(_range.Low - _centre, _range.High - _centre);
            Estimate shifted = Estimate.FromMoments(Tally[0], Tally[1], Runs, shiftedRange);
            return shifted with { Value = shifted.Value + _centre, Range = _range };
        }
    }

    public ProfitSimulation Run()
    {
        _profits = new double[Math.Min(PlannedRuns, KeptRuns)];
        Array.Fill(_profits, double.NaN);
        _centre = SimulateFirstRun(RunBudget, steps: null);
        Repeat();
        IEnumerable<double> counted = _profits.Take((int)Math.Min(FirstAbandonedRun, KeptRuns));
        return new ProfitSimulation(Mean, [.. counted.Where(profit => !double.IsNaN(profit))], [Budget.Options.Seed]);
    }

    /// <summary>The steps of the first run.</summary>
    public List<ProfitStep> Trace()
    {
        List<ProfitStep> steps = [];
        SimulateFirstRun(Budget, steps);
        return steps;
    }

    protected override Trial CreateTrial()
    {
        var trajectory = new Trajectory(model.Network, RunBudget);
        StructureFunction flow = Precomputed.FlowFunction(model.Network, budget: RunBudget);
        return (run, ref random, tally) =>
        {
            double profit = Simulate(trajectory, flow, ref random, steps: null);
            tally[0] += profit - _centre;
            tally[1] += (profit - _centre) * (profit - _centre);
            if (run < _profits.Length)
            {
                _profits[run] = profit;
            }
        };
    }

    protected override bool Review(double? relativeError) =>
        relativeError is double most && Mean.IsWithin(most, isProbability: false);

    private double SimulateFirstRun(Budget limits, List<ProfitStep>? steps)
    {
        var random = new Xoshiro(Budget.Options.Seed, stream: 0);
        StructureFunction flow = Precomputed.FlowFunction(model.Network, budget: limits);
        return Simulate(new Trajectory(model.Network, limits), flow, ref random, steps);
    }

    private double Simulate(
        Trajectory trajectory,
        StructureFunction flowOf,
        ref Xoshiro random,
        List<ProfitStep>? steps
    )
    {
        trajectory.Restart(ref random);
        double time = 0;
        double profit = 0;
        long flow = flowOf(trajectory.States);
        Component? changed = null;
        while (true)
        {
            double end = Math.Min(horizon, trajectory.NextTime);
            double earned = model.RateOf(flow) * (end - time);
            if (steps is not null)
            {
                Record(steps, new ProfitStep(time, end - time, changed, [.. trajectory.States], flow, earned));
            }

            time = end;
            profit += earned;
            if (time == horizon)
            {
                return profit;
            }

            // Nothing can fall from a flow of 0.
            changed = model.Network.Components[trajectory.Step(ref random, out bool fell)];
            flow = fell && flow == 0 ? 0 : flowOf(trajectory.States);
        }
    }

    private void Record(List<ProfitStep> steps, ProfitStep step)
    {
        if (steps.Count == StepLimit)
        {
            throw Budget.Exceeded(
                Invariant($"The run has more steps than the limit of {StepLimit:N0} for a trace. Take a shorter time.")
            );
        }

        Budget.CheckMemory((double)sizeof(int) * steps.Count * step.States.Length, "The trace");
        steps.Add(step);
    }
}
