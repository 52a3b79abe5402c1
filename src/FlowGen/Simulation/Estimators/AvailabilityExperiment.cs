using System.Collections.Immutable;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>
/// Simulates the processes up to the last time of a grid. For each demand, and each state of each component, the tally counts
/// the runs by the first grid time at which it had been fallen below. So one run serves every time and level.
/// </summary>
internal sealed class AvailabilityExperiment(
    Network network,
    double[] times,
    long[] demands,
    bool withMinima,
    Budget budget
) : Experiment(budget, (long)(demands.Length + (withMinima ? network.Probabilities.Length : 0)) * times.Length)
{
    private readonly long _leastFlow = network.Flow(new int[network.Components.Length]);

    public AvailabilityResult Run()
    {
        Repeat();
        return new AvailabilityResult(
            [.. times],
            [.. Points()],
            withMinima ? [.. times.Select((_, time) => Minima(time))] : [],
            [Budget.Options.Seed]
        );
    }

    protected override Trial CreateTrial()
    {
        var trajectory = new Trajectory(network, Budget);
        StructureFunction flow = Precomputed.FlowFunction(network, Math.Max(0, demands.LastOrDefault()));
        int[] tops = FlowSolver.TopStates(network);
        int[] lowest = new int[tops.Length];
        int[] falls = new int[demands.Length + network.Probabilities.Length];
        int metAtFirst = Tails.CountBelow(demands, network.MaxFlow() + 1);
        return (_, ref random, tally) =>
        {
            trajectory.Restart(ref random);
            tops.CopyTo(lowest, 0);
            int met = demands.Length;
            int count = 0;
            int time = 0;
            for (; met > metAtFirst; met--)
            {
                falls[count++] = (met - 1) * times.Length;
            }

            while (trajectory.NextTime <= times[^1] && (withMinima || (met > 0 && demands[met - 1] > _leastFlow)))
            {
                for (; times[time] < trajectory.NextTime; time++) { }

                int component = trajectory.Step(ref random, out bool fell);
                for (; withMinima && lowest[component] > trajectory.States[component]; lowest[component]--)
                {
                    falls[count++] =
                        ((demands.Length + network.Offsets[component] + lowest[component]) * times.Length) + time;
                }

                for (
                    long now = fell && met > 0 ? flow(trajectory.States) : long.MaxValue;
                    met > 0 && now < demands[met - 1];
                    met--
                )
                {
                    falls[count++] = ((met - 1) * times.Length) + time;
                }

                if (trajectory.MustStop)
                {
                    return false;
                }
            }

            foreach (int cell in falls.AsSpan(0, count))
            {
                tally[cell]++;
            }

            return true;
        };
    }

    protected override bool Review(double? relativeError) =>
        relativeError is double most && Points().All(point => point.Availability.IsWithin(most));

    private double Fallen(int row, int time)
    {
        double count = 0;
        foreach (double runs in Tally.AsSpan(row * times.Length, time + 1))
        {
            count += runs;
        }

        return count;
    }

    private IEnumerable<AvailabilityPoint> Points() =>
        times.SelectMany(
            (time, t) =>
                demands.Select(
                    (demand, d) =>
                    {
                        bool possible = demand <= network.MaxFlow();
                        bool certain = demand <= _leastFlow || (time == 0 && possible);
                        return new AvailabilityPoint(
                            time,
                            demand,
                            Estimate.FromCount(
                                Runs - Fallen(d, t),
                                Runs,
                                new Interval(certain ? 1 : 0, possible ? 1 : 0)
                            )
                        );
                    }
                )
        );

    private ImmutableArray<double> Minima(int time) =>
        [
            .. network.Components.SelectMany(
                c => Enumerable.Range(0, c.StateCount),
                (c, state) =>
                    (
                        (state == c.TopState ? Runs : Fallen(demands.Length + c.Offset + state + 1, time))
                        - Fallen(demands.Length + c.Offset + state, time)
                    ) / Runs
            ),
        ];
}
