using FlowGen.Execution;

namespace FlowGen.Simulation;

/// <summary>A discrete-event simulation of the components' processes. The next events wait in a binary heap.</summary>
internal sealed class Trajectory
{
    private const int EventsBetweenChecks = 1 << 12;

    private readonly Laws _laws;
    private readonly Budget _budget;
    private readonly (double Time, int Component)[] _events;
    private int _unchecked;

    public Trajectory(Network network, Budget budget)
    {
        _laws = network.Derived(static network => new Laws(network));
        _budget = budget;
        States = new int[network.Components.Length];
        _events = new (double, int)[network.Components.Length];
    }

    public int[] States { get; }

    /// <summary>The time of the next event; infinite if nothing can happen any more.</summary>
    public double NextTime => _events[0].Time;

    /// <summary>Whether to give a long run up. It looks at the clock only now and then.</summary>
    public bool MustStop => ++_unchecked % EventsBetweenChecks == 0 && _budget.MustStop;

    public void Restart(ref Xoshiro random)
    {
        _unchecked = 0;
        for (int i = States.Length - 1; i >= 0; i--)
        {
            States[i] = _laws.Offsets[i + 1] - _laws.Offsets[i] - 1;
            Sink(i, (HoldingTimeOf(i, ref random), i));
        }
    }

    /// <summary>Lets the next event happen, and returns the component that moved.</summary>
    public int Step(ref Xoshiro random, out bool fell)
    {
        (double time, int component) = _events[0];
        int row = _laws.Offsets[component] + States[component];
        int[] targets = _laws.Targets[row];
        int next = targets[targets.Length == 1 ? 0 : _laws.Jumps.Draw(row, ref random)];
        fell = next < States[component];
        States[component] = next;
        Sink(0, (time + HoldingTimeOf(component, ref random), component));
        return component;
    }

    private double HoldingTimeOf(int component, ref Xoshiro random)
    {
        ComponentProcess process = _laws.Processes[component];
        double scale = _laws.Scales[_laws.Offsets[component] + States[component]];
        return double.IsInfinity(scale)
            ? scale
            : scale
                * process.Holding switch
                {
                    HoldingTime.Exponential => random.Exponential(),
                    HoldingTime.Weibull => Math.Pow(random.Exponential(), 1 / process.Shape),
                    _ => random.Gamma(process.Shape),
                };
    }

    private void Sink(int at, (double Time, int Component) item)
    {
        (double Time, int Component)[] events = _events;
        for (int child; (child = (2 * at) + 1) < events.Length; at = child)
        {
            child += child + 1 < events.Length && events[child + 1].Time < events[child].Time ? 1 : 0;
            if (events[child].Time >= item.Time)
            {
                break;
            }

            events[at] = events[child];
        }

        events[at] = item;
    }

    /// <summary>For each state of each component: the scale of its holding time, and where it can go.</summary>
    private sealed class Laws
    {
        public Laws(Network network)
        {
            Offsets = network.Offsets;
            Processes = [.. network.Components.Select(component => component.RequiredProcess())];
            (ComponentProcess Process, (int To, double Rate)[] Ways)[] rows =
            [
                .. network.Components.SelectMany(
                    c => Enumerable.Range(0, c.StateCount),
                    (c, from) =>
                        (
                            Processes[c.Index],
                            Enumerable
                                .Range(0, c.StateCount)
                                .Select(to => (to, Rate: Processes[c.Index].Rate(from, to, c.StateCount)))
                                .Where(way => way.Rate > 0)
                                .ToArray()
                        )
                ),
            ];
            Scales = [.. rows.Select(row => 1 / (row.Ways.Sum(way => way.Rate) * MeanAtScaleOne(row.Process)))];
            Targets = [.. rows.Select(row => row.Ways.Select(way => way.To).ToArray())];
            Jumps = new AliasTable(rows.Select(row => row.Ways.Select(way => way.Rate).ToArray()));
        }

        public int[] Offsets { get; }

        public ComponentProcess[] Processes { get; }

        public double[] Scales { get; }

        public int[][] Targets { get; }

        public AliasTable Jumps { get; }

        private static double MeanAtScaleOne(ComponentProcess process) =>
            process.Holding == HoldingTime.Weibull
                ? Math.Exp(SpecialFunctions.LogGamma(1 + (1 / process.Shape)))
                : process.Shape;
    }
}
