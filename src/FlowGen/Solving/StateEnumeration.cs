using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Solving;

/// <summary>
/// Visits the state vectors depth first, and leaves a branch once the remaining components cannot change the flow.
/// </summary>
internal sealed class StateEnumeration
{
    private const double StateLimit = 1L << 32;

    private readonly Component[] _varying;
    private readonly StructureFunction _flow;
    private readonly Budget _budget;
    private readonly int[] _worst;
    private readonly int[] _best;
    private readonly Outcomes _outcomes = new();

    private StateEnumeration(Network network, Budget budget)
    {
        _varying = [.. network.Components.Where(component => component.StateCount > 1)];
        _flow = Precomputed.FlowFunction(network);
        _budget = budget;
        _worst = new int[network.Components.Length];
        _best = FlowSolver.TopStates(network);
    }

    public static FlowDistribution Solve(Network network, AnalysisOptions? options)
    {
        var budget = new Budget(options, "Use the diagram method, which is exact too.");
        double digits = network.Components.Sum(component => Math.Log10(component.StateCount));
        if (digits > Math.Log10(StateLimit) + 1e-9)
        {
            throw budget.Exceeded(
                Invariant($"The network has about 10^{digits:0.#} states, and enumeration's limit is {StateLimit:N0}.")
            );
        }

        var enumeration = new StateEnumeration(network, budget);
        enumeration.Visit(0, 1, enumeration._flow(enumeration._worst), network.MaxFlow());
        Outcomes outcomes = enumeration._outcomes;
        long[] flows = [.. outcomes.Flows.Order()];
        return new FlowDistribution(flows, flows.Select(flow => outcomes.Mass(outcomes.IndexOf(flow))));
    }

    // The limit on states keeps the depth at 32 or less.
    private void Visit(int depth, double probability, long least, long most)
    {
        _budget.Tick("Enumerating states");
        if (least == most)
        {
            _outcomes.Add(_outcomes.IndexOf(most), probability);
            return;
        }

        Component component = _varying[depth];
        for (int state = 0; state <= component.TopState; state++)
        {
            _worst[component.Index] = state;
            _best[component.Index] = state;
            Visit(
                depth + 1,
                probability * component.Probabilities[state],
                state == 0 ? least : _flow(_worst),
                state == component.TopState ? most : _flow(_best)
            );
        }

        _worst[component.Index] = 0;
    }
}
