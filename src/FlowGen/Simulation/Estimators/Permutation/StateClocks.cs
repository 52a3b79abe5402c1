namespace FlowGen.Simulation;

/// <summary>An exponential clock that lifts a component to a state, unless it is higher already.</summary>
internal readonly record struct StateClock(int Component, int State, double Rate);

/// <summary>
/// A clock for each state that a component can take but its lowest. Their rates give the declared distribution at
/// time 1.
/// </summary>
internal sealed class StateClocks
{
    public StateClocks(Network network)
    {
        List<StateClock> clocks = [];
        PossibleStates = new int[network.Components.Length][];
        foreach (Component component in network.Components)
        {
            int[] states =
            [
                .. Enumerable.Range(0, component.StateCount).Where(state => component.Probabilities[state] > 0),
            ];
            PossibleStates[component.Index] = states;
            double below = component.Probabilities[states[0]];
            foreach (int state in states.Skip(1))
            {
                // This clock has not rung with probability P(X < state) / P(X ≤ state).
                double probability = component.Probabilities[state];
                clocks.Add(
                    new StateClock(component.Index, state, SpecialFunctions.LogOnePlusRatio(probability, below))
                );
                below += probability;
            }
        }

        All = [.. clocks];
        Start = [.. PossibleStates.Select(states => states[0])];
        TotalRate = All.Sum(clock => clock.Rate);
    }

    /// <summary>By component, and then by state.</summary>
    public StateClock[] All { get; }

    public int[][] PossibleStates { get; }

    /// <summary>The states at time 0.</summary>
    public int[] Start { get; }

    public double TotalRate { get; }

    /// <summary>The rates of a clock and of those that its jump passes, which can do nothing afterwards.</summary>
    public double RateSpentBy(int clock, int fromState)
    {
        int component = All[clock].Component;
        double rate = 0;
        for (; clock >= 0 && All[clock].Component == component && All[clock].State > fromState; clock--)
        {
            rate += All[clock].Rate;
        }

        return rate;
    }
}
