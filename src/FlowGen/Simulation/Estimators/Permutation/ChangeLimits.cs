using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>
/// As components come up one by one: how early and how late a demand can first be met. That bounds the result of a run,
/// and so says how much an order that no run drew could matter.
/// </summary>
internal sealed class ChangeLimits
{
    private const int MostDisjointFlows = 32;

    private readonly FlowSolver _solver;
    private readonly int[] _lowest;
    private readonly int[] _highest;
    private readonly StepSizes _losses;
    private readonly (long Lowest, StepSizes Gains)[] _cuts;

    /// <summary>Prepares for components that take only some of their states, which are given ascending.</summary>
    public ChangeLimits(Network network, int[][] states, Budget budget)
    {
        _solver = FlowSolver.For(network, budget);
        _lowest = [.. states.Select(own => own[0])];
        _highest = [.. states.Select(own => own[^1])];
        _losses = new StepSizes(
            network.Components.SelectMany(component => StepSizes.Of(network, component, states[component.Index]))
        );
        _cuts = [.. DisjointCuts.Of(network).Select(Describe)];
        Flows = FlowRange.Between(_solver, _lowest, _highest);
    }

    public FlowRange Flows { get; }

    /// <summary>At least this many components have left their lowest state when the demand is met.</summary>
    /// <param name="demand">One that is met sometimes, but not always.</param>
    public int FewestRisen(long demand) => Math.Max(1, _cuts.Sum(cut => cut.Gains.FewestFor(demand - cut.Lowest)));

    /// <summary>At least this many states are still above their components while the demand is not met.</summary>
    /// <param name="demand">One that is met sometimes, but not always.</param>
    public int FewestMissing(long demand) =>
        Math.Max(_losses.FewestFor(Flows.Most - demand + 1), CountDisjointFlows(demand));

    private (long, StepSizes) Describe(Component[] cut)
    {
        long Lowest(Component component) => component.Capacities[_lowest[component.Index]];
        long Gain(Component component) => component.Capacities[_highest[component.Index]] - Lowest(component);
        return (cut.Sum(Lowest), new StepSizes(cut.Select(Gain)));
    }

    // Flows that meet the demand and rely on different components must each lose one of their own.
    private int CountDisjointFlows(long demand)
    {
        int[] left = [.. _highest];
        int count = 0;
        while (count < MostDisjointFlows && _solver.Solve(left, demand) >= demand)
        {
            count++;
            int[] used = [.. left];
            _solver.LowerToSupport(used, _lowest);
            for (int i = 0; i < left.Length; i++)
            {
                left[i] = used[i] > _lowest[i] ? _lowest[i] : left[i];
            }
        }

        return count;
    }
}
