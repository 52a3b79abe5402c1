using FlowGen.Execution;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Profit;

/// <summary>Simulates the profit up to a time (Mihova and Stojkovic, "Simulating the profit of work on multi state two terminal transportation system").</summary>
internal sealed class ProfitExperiment(ProfitModel model, double horizon, Budget budget) : Experiment(budget, 2)
{
    private const int KeptRuns = 1 << 22;
    private const int StepLimit = 100_000;

    private double[] _profits = [];

    // Sums are taken about a typical value, so that a small spread around a large profit keeps its digits.
    private double _centre;

    private Estimate Mean
    {
        get
        {
            var range = new Interval(horizon * model.Rates.Append(0).Min(), horizon * model.Rates.Append(0).Max());
            Estimate shifted = Estimate.FromMoments(
                Tally[0],
                Tally[1],
                Runs,
                new Interval(range.Low - _centre, range.High - _centre)
            );
            return shifted with { Value = shifted.Value + _centre, Range = range };
        }
    }

    public ProfitSimulation Run()
    {
        _profits = new double[Math.Min(PlannedRuns, KeptRuns)];
        Array.Fill(_profits, double.NaN);
        var random = new Xoshiro(Budget.Options.Seed, 0);
        _centre = Simulate(
            new Trajectory(model.Network, Budget),
            Precomputed.FlowFunction(model.Network),
            ref random,
            null
        ) ?? 0;
        Repeat();
        return new ProfitSimulation(Mean, [.. _profits.Where(profit => !double.IsNaN(profit))], [Budget.Options.Seed]);
    }

    /// <summary>The steps of the first run.</summary>
    public List<ProfitStep> Trace()
    {
        List<ProfitStep> steps = [];
        var random = new Xoshiro(Budget.Options.Seed, 0);
        if (
            Simulate(new Trajectory(model.Network, Budget), Precomputed.FlowFunction(model.Network), ref random, steps)
            is null
        )
        {
            Budget.Check();
        }

        return steps;
    }

    protected override Trial CreateTrial()
    {
        Trajectory trajectory = new(model.Network, Budget);
        StructureFunction flow = Precomputed.FlowFunction(model.Network);
        return (run, ref random, tally) =>
        {
            if (Simulate(trajectory, flow, ref random, null) is not double profit)
            {
                return false;
            }

            tally[0] += profit - _centre;
            tally[1] += (profit - _centre) * (profit - _centre);
            if (run < _profits.Length)
            {
                _profits[run] = profit;
            }

            return true;
        };
    }

    protected override bool Review(double? relativeError) =>
        relativeError is double most && Mean.IsWithin(most, isProbability: false);

    private double? Simulate(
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
        for (int changed = -1; !trajectory.MustStop; )
        {
            double end = Math.Min(horizon, trajectory.NextTime);
            double earned = model.RateOf(flow) * (end - time);
            steps?.Add(
                steps.Count < StepLimit
                    ? new ProfitStep(
                        time,
                        end - time,
                        changed < 0 ? null : model.Network.Components[changed],
                        [.. trajectory.States],
                        flow,
                        earned
                    )
                    : throw Budget.Exceeded(
                        Invariant(
                            $"The run has more steps than the limit of {StepLimit:N0} for a trace. Take a shorter time."
                        )
                    )
            );
            time = end;
            profit = profit + earned;
            if (time == horizon)
            {
                return profit;
            }

            // Nothing can fall from a flow of 0.
            changed = trajectory.Step(ref random, out bool fell);
            flow = fell && flow == 0 ? 0 : flowOf(trajectory.States);
        }

        return null;
    }
}
