using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>The flows with every component in its lowest state, and in its highest.</summary>
internal sealed record FlowRange(long Least, long Most)
{
    public static FlowRange Of(Network network, Budget budget) =>
        network.Derived(network =>
        {
            int[] lowest = new int[network.Components.Length];
            return new FlowRange(FlowSolver.For(network, budget).Solve(lowest), network.MaxFlow(budget));
        });

    public static FlowRange Between(FlowSolver solver, int[] lowest, int[] highest) =>
        new(solver.Solve(lowest), solver.Solve(highest));

    public bool AlwaysMeets(long demand) => demand <= Least;

    public bool NeverMeets(long demand) => demand > Most;
}
