using FlowGen.Generator.Compiling;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Generator.Emitting;

/// <summary>Stored data: a network's graph, paths and cuts, and packed diagrams.</summary>
internal static class DataEmitter
{
    private const int TableColumns = 108;

    public static string List(IEnumerable<long> values) =>
        string.Join(", ", values.Select(value => Invariant($"{value}")));

    public static void EmitStructure(CodeWriter code, NetworkPlan plan)
    {
        if (plan.StoresGraph)
        {
            EmitGraph(code, plan);
        }

        EmitSets(code, plan, "Paths", "path", plan.Paths);
        EmitSets(code, plan, "Cuts", "cut", plan.Cuts);
    }

    public static void EmitPacked(CodeWriter code, string method, string table)
    {
        code.Line($"private static ReadOnlySpan<byte> {method}() => \"\"\"");
        for (int at = 0; at < table.Length; at += TableColumns)
        {
            code.Line("    " + table.Substring(at, Math.Min(TableColumns, table.Length - at)));
        }

        code.Line("    \"\"\"u8;");
    }

    private static void EmitGraph(CodeWriter code, NetworkPlan plan)
    {
        code.Doc("Each link's tail, head, 1 if it is directed, its component, and for a demand its amount.");
        code.Open("private static long[] Graph() =>", '[');
        foreach (Link link in FlowGraph.Of(plan.Network).Links)
        {
            string name = link.Component == Topology.None ? "a demand" : plan.Names[link.Component];
            EmitRow(code, [link.From, link.To, link.Directed ? 1 : 0, link.Component, link.FixedCapacity], name);
        }

        code.Close("];");
    }

    private static void EmitSets(CodeWriter code, NetworkPlan plan, string method, string noun, ComponentSets? sets)
    {
        if (sets is null)
        {
            return;
        }

        code.Doc($"Each minimal {noun}'s size, and then its components.");
        code.Open($"private static int[] {method}() =>", '[');
        foreach (ComponentSet set in sets)
        {
            string names = string.Join(", ", set.Select(component => plan.Names[component.Index]));
            EmitRow(code, [set.Count, .. set.Select(component => (long)component.Index)], $"{{{names}}}");
        }

        code.Close("];");
    }

    private static void EmitRow(CodeWriter code, long[] values, string comment) =>
        code.Line($"{List(values)}, // {Text.Printable(comment)}");
}
