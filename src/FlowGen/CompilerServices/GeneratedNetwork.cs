using System.ComponentModel;
using System.Numerics;
using System.Runtime.InteropServices;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.CompilerServices;

/// <summary>A generated structure function. Only generated code should use this type.</summary>
/// <param name="states">A state for each component.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate long GeneratedFlow(ReadOnlySpan<int> states);

/// <summary>A generated packed table. Only generated code should use this type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate ReadOnlySpan<byte> GeneratedTable();

/// <summary>
/// Hands the results of compile time to a network, so that the library reuses them. Only generated code should use this
/// type.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GeneratedNetwork
{
    /// <summary>Attaches the structure function.</summary>
    public static void UseFlow(Network network, GeneratedFlow flow) =>
        Precomputed.For(network).Flow = new StructureFunction(flow);

    /// <summary>
    /// Attaches the graph for the maximum flow: rows of tail, head, 1 if directed, component or -1, and fixed capacity.
    /// </summary>
    public static void UseGraph(Network network, int vertexCount, int source, int sink, long[] links)
    {
        const int Columns = 5;
        static Link Read(long[] row) =>
            new(
                From: (int)row[0],
                To: (int)row[1],
                Directed: row[2] == 1,
                Component: (int)row[3],
                FixedCapacity: row[4]
            );

        Link[] rows = [.. links.Chunk(Columns).Select(Read)];
        network.Derived(_ => new FlowGraph(vertexCount, new Terminals(source, sink), rows));
    }

    /// <summary>Attaches the minimal paths: each one's size, followed by its members.</summary>
    public static void UsePaths(Network network, int[] paths) =>
        Precomputed.For(network).Paths = new ComponentSets(network, paths);

    /// <summary>Attaches the minimal cuts: each one's size, followed by its members.</summary>
    public static void UseCuts(Network network, int[] cuts) =>
        Precomputed.For(network).Cuts = new ComponentSets(network, cuts);

    /// <summary>
    /// Attaches the diagram, and the code that evaluates one vector of probabilities in its place, if there is any.
    /// </summary>
    public static void UseDiagram(Network network, long[] flows, GeneratedTable table, GeneratedEvaluator? evaluator) =>
        network.Derived(_ => new CompiledNetwork(
            network,
            flows,
            () => PackedCircuit.Unpack(table(), network.Probabilities.Length),
            evaluator
        ));

    /// <summary>
    /// For a network with no diagram attached: a distribution for the declared probabilities that is right for one
    /// demand.
    /// </summary>
    public static FlowDistribution DeclaredFor(Network network, long demand) => FirstUse.Of(network).Declared(demand);

    /// <summary>For a network with no diagram attached: an evaluator that is right for one demand.</summary>
    public static CompiledNetwork CompiledFor(Network network, long demand) => FirstUse.Of(network).Compiled(demand);

    /// <summary>Throws the exception that says which state is wrong, if one is.</summary>
    public static void CheckStates(Network network, ReadOnlySpan<int> states) => Arguments.CheckStates(network, states);

    /// <summary>Copies one component's values, after checking their number.</summary>
    public static void Assign(string component, ReadOnlySpan<double> value, Span<double> destination)
    {
        if (value.Length != destination.Length)
        {
            Arguments.CheckLength(value.Length, destination.Length, $"for {Text.Quote(component)}", nameof(value));
        }

        value.CopyTo(destination);
    }

    /// <summary>P(state ≥ j) for j = 1 up to each component's top state, from the declared probabilities.</summary>
    public static double[] Availabilities(Network network) => Arguments.DeclaredAvailabilities(network);

    /// <summary>This thread's memory for the values that pass between generated methods.</summary>
    public static Span<double> Scratch(int length) => Scratch<GeneratedEvaluator>.Get(length);

    /// <summary>The same for the methods that evaluate a register of scenarios.</summary>
    public static Span<Vector<double>> LaneScratch(int length) =>
        MemoryMarshal.Cast<double, Vector<double>>(Scratch(length * Vector<double>.Count));
}
