using System.Collections.Immutable;
using FlowGen.Execution;

namespace FlowGen.Simulation;

/// <summary>
/// Simulates the processes up to the last time of a grid. The tally has a row for each demand, and then for each state
/// of each component. It counts the runs by the first grid time at which they had fallen below that. So one run serves
/// every time and level.
/// </summary>
internal sealed class AvailabilityExperiment(
    Network network,
    double[] times,
    long[] demands,
    bool withMinima,
    Budget budget
) : Experiment(budget, (long)(demands.Length + (withMinima ? network.Probabilities.Length : 0)) * times.Length)
{
    public AvailabilityResult Run()
    {
        Repeat();
        return new AvailabilityResult(
            [.. times],
            [.. Points()],
            withMinima ? [.. Minima()] : [],
            [Budget.Options.Seed]
        );
    }

    protected override Trial CreateTrial() => new AvailabilityRun(network, times, demands, withMinima, RunBudget).Run;

    protected override bool Review(double? relativeError) =>
        relativeError is double most && Points().All(point => point.Availability.IsWithin(most));

    private IEnumerable<AvailabilityPoint> Points()
    {
        FlowRange flows = FlowRange.Of(network, RunBudget);
        double[] fallen = new double[demands.Length];
        for (int time = 0; time < times.Length; time++)
        {
            AddFalls(fallen, firstRow: 0, time);
            for (int i = 0; i < demands.Length; i++)
            {
                bool isPossible = !flows.NeverMeets(demands[i]);
                bool isCertain = flows.AlwaysMeets(demands[i]) || (times[time] == 0 && isPossible);
                var range = new Interval(isCertain ? 1 : 0, isPossible ? 1 : 0);
                yield return new AvailabilityPoint(
                    times[time],
                    demands[i],
                    Estimate.FromCount(Runs - fallen[i], Runs, range)
                );
            }
        }
    }

    private IEnumerable<ImmutableArray<double>> Minima()
    {
        double[] fallen = new double[network.Probabilities.Length];
        double[] minima = new double[fallen.Length];
        for (int time = 0; time < times.Length; time++)
        {
            AddFalls(fallen, firstRow: demands.Length, time);
            foreach (Component component in network.Components)
            {
                int top = component.Offset + component.TopState;
                for (int row = component.Offset; row <= top; row++)
                {
                    double atOrBelow = row == top ? Runs : fallen[row + 1];
                    minima[row] = (atOrBelow - fallen[row]) / Runs;
                }
            }

            yield return [.. minima];
        }
    }

    private void AddFalls(double[] fallen, int firstRow, int time)
    {
        for (int i = 0; i < fallen.Length; i++)
        {
            fallen[i] += Tally[((firstRow + i) * times.Length) + time];
        }
    }
}
