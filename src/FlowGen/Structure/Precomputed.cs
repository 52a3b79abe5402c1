using FlowGen.Execution;

namespace FlowGen.Structure;

internal delegate long StructureFunction(ReadOnlySpan<int> states);

/// <summary>What a generated class worked out at compile time, or an earlier call found, for a network.</summary>
internal sealed class Precomputed
{
    public StructureFunction? Flow { get; set; }

    public ComponentSets? Paths { get; set; }

    public ComponentSets? Cuts { get; set; }

    public static Precomputed For(Network network) => network.Derived(static _ => new Precomputed());

    /// <summary>The fastest structure function there is for the network, for use on one thread.</summary>
    /// <remarks>Given a budget, a long solve throws when that runs out.</remarks>
    public static StructureFunction FlowFunction(Network network, long enough = long.MaxValue, Budget? budget = null)
    {
        if (For(network).Flow is StructureFunction generated)
        {
            return generated;
        }

        FlowSolver solver = FlowSolver.For(network, budget);
        return states => solver.Solve(states, enough);
    }
}
