using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>The trial of the <see cref="AvailabilityExperiment"/>, with the scratch space of one thread.</summary>
internal sealed class AvailabilityRun(Network network, double[] times, long[] demands, bool withMinima, Budget budget)
{
    private readonly Trajectory _trajectory = new(network, budget);
    private readonly FlowRange _flows = FlowRange.Of(network, budget);
    private readonly StructureFunction _flow = Precomputed.FlowFunction(
        network,
        Math.Max(0, demands.LastOrDefault()),
        budget
    );
    private readonly int[] _tops = FlowSolver.TopStates(network);
    private readonly int[] _lowest = new int[network.Components.Length];

    // The cells of the tally that this run will add to.
    private readonly int[] _falls = new int[demands.Length + network.Probabilities.Length];
    private int _fallCount;

    // How many of the demands have been met throughout.
    private int _met;

    private bool CanStillFail => _met > 0 && !_flows.AlwaysMeets(demands[_met - 1]);

    public void Run(long run, ref Xoshiro random, Span<double> tally)
    {
        _trajectory.Restart(ref random);
        _tops.CopyTo(_lowest, 0);
        _fallCount = 0;
        _met = demands.Length;
        NoteFlow(_flows.Most, time: 0);
        int time = 0;
        while (_trajectory.NextTime <= times[^1] && (withMinima || CanStillFail))
        {
            while (times[time] < _trajectory.NextTime)
            {
                time++;
            }

            int component = _trajectory.Step(ref random, out bool fell);
            if (fell && withMinima)
            {
                NoteState(component, time);
            }

            if (fell && CanStillFail)
            {
                NoteFlow(_flow(_trajectory.States), time);
            }
        }

        foreach (int cell in _falls.AsSpan(0, _fallCount))
        {
            tally[cell]++;
        }
    }

    private void NoteFlow(long flow, int time)
    {
        while (_met > 0 && flow < demands[_met - 1])
        {
            _met--;
            NoteFall(_met, time);
        }
    }

    private void NoteState(int component, int time)
    {
        while (_lowest[component] > _trajectory.States[component])
        {
            NoteFall(demands.Length + network.Offsets[component] + _lowest[component], time);
            _lowest[component]--;
        }
    }

    private void NoteFall(int row, int time) => _falls[_fallCount++] = (row * times.Length) + time;
}
