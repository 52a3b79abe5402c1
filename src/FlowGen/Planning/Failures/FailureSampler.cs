using FlowGen.Execution;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Planning;

/// <summary>
/// Draws likely failures of any order. It makes all lower states likelier together until the network fails, and then
/// raises the components, rarest first, as far as it still does.
/// </summary>
internal sealed class FailureSampler(Network network, long demand, StateTails tails, Budget budget)
{
    // Lower states are made up to 2^(most stress / steps per doubling) times as likely.
    private const int MostStress = 1 << 10;
    private const double StepsPerDoubling = 8;

    private readonly FlowSolver _solver = FlowSolver.For(network, budget);
    private readonly double[] _draws = new double[network.Components.Length];
    private readonly int[] _states = new int[network.Components.Length];
    private readonly int[] _cut = new int[2 * network.Components.Length];
    private Xoshiro _random = new(seed: 1, stream: 0);

    /// <summary>A cut vector; null if no stress made the network fail.</summary>
    public NetworkFailure? Draw()
    {
        for (int component = 0; component < _draws.Length; component++)
        {
            _draws[component] = _random.Uniform();
        }

        if (!FailsUnder(Bisection.First(0, MostStress, this, static (sampler, stress) => sampler.FailsUnder(stress))))
        {
            return null;
        }

        // Only the components of the tight cut need stay down.
        HashSet<int> tight = [.. _cut.Take(_solver.FindTightCut(_cut))];
        foreach (Component component in network.Components.Where(component => !tight.Contains(component.Index)))
        {
            _states[component.Index] = component.TopState;
        }

        foreach (
            (Component component, int state) in Down().OrderBy(down => tails.AtMost(down.Component.Index, down.State))
        )
        {
            int firstThatWorks = Bisection.First(state + 1, component.StateCount, component.Index, WorksWith);
            _states[component.Index] = firstThatWorks - 1;
        }

        ComponentState[] failure = Down();
        return new NetworkFailure([.. failure], _solver.Solve(_states), tails.AtMost(failure));
    }

    private ComponentState[] Down() =>
        [
            .. network
                .Components.Where(component => _states[component.Index] < component.TopState)
                .Select(component => new ComponentState(component, _states[component.Index])),
        ];

    private bool FailsUnder(int stress)
    {
        double factor = Math.Pow(2, stress / StepsPerDoubling);
        for (int component = 0; component < _states.Length; component++)
        {
            int state = 0;
            while (factor * tails.AtMost(component, state) < _draws[component])
            {
                state++;
            }

            _states[component] = state;
        }

        return _solver.Solve(_states, demand) < demand;
    }

    private bool WorksWith(int component, int state)
    {
        budget.Check();
        _states[component] = state;
        return _solver.Solve(_states, demand) >= demand;
    }
}
