using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>
/// A discrete-event simulation of the components' processes. Each component's next event waits in a binary heap.
/// </summary>
internal sealed class Trajectory(Network network, Budget budget)
{
    // In the unit of a solver's work, which is looking at one arc.
    private const int WorkPerEvent = 32;

    private readonly TransitionLaws _laws = network.Derived(static network => new TransitionLaws(network));
    private readonly SolverClock _clock = new(budget);
    private readonly Event[] _heap = new Event[network.Components.Length];

    public int[] States { get; } = new int[network.Components.Length];

    /// <summary>The time of the next event; infinite if nothing can happen any more.</summary>
    public double NextTime => _heap[0].Time;

    /// <summary>Goes back to time 0, with every component in its top state.</summary>
    public void Restart(ref Xoshiro random)
    {
        for (int i = States.Length - 1; i >= 0; i--)
        {
            States[i] = _laws.TopState(i);
            SiftDown(i, new Event(_laws.DrawHoldingTime(i, States[i], ref random), i));
        }
    }

    /// <summary>
    /// Lets the next event happen, and returns the component that moved. It throws if the budget ends.
    /// </summary>
    public int Step(ref Xoshiro random, out bool fell)
    {
        // The caller may evaluate a generated structure function for each event, which checks no budget itself.
        _clock.Count(WorkPerEvent + States.Length);
        (double time, int component) = _heap[0];
        int next = _laws.DrawNextState(component, States[component], ref random);
        fell = next < States[component];
        States[component] = next;
        SiftDown(0, new Event(time + _laws.DrawHoldingTime(component, next, ref random), component));
        return component;
    }

    private void SiftDown(int at, Event item)
    {
        Event[] heap = _heap;
        for (int child = (2 * at) + 1; child < heap.Length; child = (2 * at) + 1)
        {
            bool siblingIsSooner = child + 1 < heap.Length && heap[child + 1].Time < heap[child].Time;
            child += siblingIsSooner ? 1 : 0;
            if (heap[child].Time >= item.Time)
            {
                break;
            }

            heap[at] = heap[child];
            at = child;
        }

        heap[at] = item;
    }

    private readonly record struct Event(double Time, int Component);
}
