using FlowGen.Diagrams;
using FlowGen.Generator.Compiling;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Generator.Emitting;

/// <summary>The evaluator's static data: the network, its graph, paths and cuts, and the packed diagram.</summary>
internal static class DataEmitter
{
    private const int TableColumns = 108;

    public static string List(IEnumerable<long> values) =>
        string.Join(", ", values.Select(value => Invariant($"{value}")));

    public static void EmitNetwork(CodeWriter code, NetworkPlan plan)
    {
        if (plan.Diagram is not null)
        {
            IEnumerable<string> flows = plan.Diagram.Circuit.Output.Values.Select(flow => Invariant($"{flow}"));
            code.Wrapped("private static readonly long[] s_flows = [", flows, ", ", "];");
        }

        code.Line("private static CompiledNetwork? s_compiled;");
        code.Gap();
        code.Line("public static Network Network { get; } = Declare();");
        code.Gap();
        code.Line("public static CompiledNetwork Compiled => s_compiled ??= Network.Compile();");
        code.Gap();
        code.Open("private static Network Declare()");
        EmitDeclarations(code, plan.Network);
        code.Gap();
        code.Line("Network network = builder.Build();");
        EmitAttachments(code, plan);
        code.Line("return network;");
        code.Close();
    }

    public static void EmitTables(CodeWriter code, NetworkPlan plan)
    {
        if (plan.StoresGraph)
        {
            EmitGraph(code, plan.Network);
        }

        EmitSets(code, "Paths", "path", plan.Paths);
        EmitSets(code, "Cuts", "cut", plan.Cuts);
        if (plan.Diagram is not null)
        {
            code.Doc(
                plan.Kind == EvaluatorKind.Table
                    ? "The packed diagram."
                    : "The packed diagram, for batches and importance."
            );
            EmitPacked(code, plan.Diagram.Circuit);
        }
    }

    // One statement each: a chain of a thousand calls would be too deep for the compiler.
    private static void EmitDeclarations(CodeWriter code, Network network)
    {
        code.Line("var builder = new NetworkBuilder();");
        foreach (Declaration declaration in network.Declarations)
        {
            code.Line($"builder.{declaration.ToBuilderCall()};");
        }
    }

    // Hands the results of compile time to the runtime's network.
    private static void EmitAttachments(CodeWriter code, NetworkPlan plan)
    {
        void Attach(string method, string arguments) => code.Line($"GeneratedNetwork.{method}(network, {arguments});");

        if (plan.SumsCuts)
        {
            Attach("UseFlow", "Flow");
        }

        if (plan.StoresGraph)
        {
            FlowGraph graph = FlowGraph.Of(plan.Network);
            Attach(
                "UseGraph",
                Invariant($"vertexCount: {graph.VertexCount}, source: {graph.Source}, sink: {graph.Sink}, Graph()")
            );
        }

        if (plan.Paths is not null)
        {
            Attach("UsePaths", "Paths()");
        }

        if (plan.Cuts is not null)
        {
            Attach("UseCuts", "Cuts()");
        }

        if (plan.Diagram is not null)
        {
            string evaluator = plan.Kind == EvaluatorKind.Table ? "evaluator: null" : "Evaluate";
            Attach("UseDiagram", $"s_flows, Table, {evaluator}");
        }
    }

    private static void EmitGraph(CodeWriter code, Network network)
    {
        code.Doc("Each link's tail, head, 1 if it is directed, its component, and for a demand its amount.");
        code.Open("private static long[] Graph() =>", '[');
        foreach (Link link in FlowGraph.Of(network).Links)
        {
            string name = link.Component == Topology.None ? "a demand" : network.Components[link.Component].Name;
            EmitRow(code, [link.From, link.To, link.Directed ? 1 : 0, link.Component, link.FixedCapacity], name);
        }

        code.Close("];");
    }

    private static void EmitSets(CodeWriter code, string method, string noun, ComponentSets? sets)
    {
        if (sets is null)
        {
            return;
        }

        code.Doc($"Each minimal {noun}'s size, and then its components.");
        code.Open($"private static int[] {method}() =>", '[');
        foreach (ComponentSet set in sets)
        {
            EmitRow(code, [set.Count, .. set.Select(component => (long)component.Index)], set.ToString());
        }

        code.Close("];");
    }

    private static void EmitRow(CodeWriter code, long[] values, string comment) =>
        code.Line($"{List(values)}, // {Text.Printable(comment)}");

    private static void EmitPacked(CodeWriter code, Circuit circuit)
    {
        string table = PackedCircuit.Pack(circuit);
        code.Line("private static ReadOnlySpan<byte> Table() => \"\"\"");
        for (int at = 0; at < table.Length; at += TableColumns)
        {
            code.Line("    " + table.Substring(at, Math.Min(TableColumns, table.Length - at)));
        }

        code.Line("    \"\"\"u8;");
    }
}
