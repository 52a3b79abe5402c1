using FlowGen.Generator.Compiling;
using FlowGen.Generator.Parsing;
using FlowGen.Structure;

namespace FlowGen.Generator.Emitting;

/// <summary>
/// Lays out the file with the diagram for all levels, the structure function, and the paths and cuts.
/// </summary>
internal sealed class DiagramFileEmitter(CodeWriter code, NetworkPlan plan)
{
    // Hot reload changes a method in place. An evaluator that someone kept from before must not run another shape's
    // code.
    private readonly string _suffix = Invariant($"_{GeneratedFile.Hash(plan.Network.Declarations) >> 32:x8}");

    private string Evaluate => $"Evaluate{_suffix}";

    private string EvaluateLanes => $"EvaluateLanes{_suffix}";

    private string SumCuts => $"SumCuts{_suffix}";

    private string Table => $"Table{_suffix}";

    private string AttachStructure => $"AttachStructure{_suffix}";

    public static string Emit(TypeSpec type, NetworkPlan plan, CancellationToken cancellationToken)
    {
        CodeWriter code = GeneratedFile.Begin(cancellationToken);
        GeneratedFile.Remark(code, type, Descriptions.OfStrategy(plan));
        GeneratedFile.OpenNamespace(code, plan.Kind == EvaluatorKind.StraightLine ? ["System.Numerics"] : []);
        code.Open($"partial class {GeneratedFile.Engine(type)}");
        new DiagramFileEmitter(code, plan).EmitMembers();
        code.Close();
        code.Close();
        return code.ToString();
    }

    private void EmitMembers()
    {
        EmitAttachDiagram();
        EmitAttachStructure();
        if (plan.SumsCuts)
        {
            FlowEmitter.Emit(code, plan, SumCuts);
        }

        if (plan.Kind == EvaluatorKind.StraightLine)
        {
            new StraightLineEmitter(code, plan, Operand.Scalar).Emit(Evaluate);
            new StraightLineEmitter(code, plan, Operand.Lanes).Emit(EvaluateLanes);
        }
        else if (plan.Kind == EvaluatorKind.Enumeration)
        {
            EnumerationEmitter.Emit(code, plan, Evaluate);
        }

        DataEmitter.EmitStructure(code, plan);
        if (plan.Diagram is not null)
        {
            code.Doc(
                plan.Kind == EvaluatorKind.Table
                    ? "The packed diagram."
                    : "The packed diagram, for the rest of the library."
            );
            DataEmitter.EmitPacked(code, Table, plan.Diagram.Packed);
        }
    }

    // No field has an initialiser, since hot reload would not run it again.
    private void EmitAttachDiagram()
    {
        Component[] tabled = FlowEmitter.WithCapacityTables(plan);
        bool enumerates = plan.Kind == EvaluatorKind.Enumeration;
        Array.ForEach(tabled, component => code.Line($"private static long[] {FlowEmitter.Table(component)} = null!;"));
        if (enumerates)
        {
            code.Line("private static long[] s_flows = null!;");
        }

        code.Gap();
        code.Open("static partial void AttachDiagram(GeneratedModel model)");
        foreach (Component component in tabled)
        {
            string capacities = DataEmitter.List(component.Capacities);
            code.Line($"{FlowEmitter.Table(component)} = [{capacities}]; // {plan.Label(component)}");
        }

        code.Line($"model.UseStructure({AttachStructure});");
        if (plan.Diagram is not null)
        {
            IEnumerable<string> flows = plan.Diagram.Circuit.Output.Values.Select(flow => Invariant($"{flow}"));
            code.Wrapped(enumerates ? "s_flows = [" : "long[] flows = [", flows, ", ", "];");
            string arguments = plan.Kind switch
            {
                EvaluatorKind.StraightLine => $"flows, {Table}, {Evaluate}, {EvaluateLanes}",
                EvaluatorKind.Enumeration => $"s_flows, {Table}, {Evaluate}, laneEvaluator: null",
                _ => $"flows, {Table}, evaluator: null, laneEvaluator: null",
            };
            code.Line($"model.UseDiagram({arguments});");
        }

        code.Close();
    }

    private void EmitAttachStructure()
    {
        void Attach(string method, string arguments) => code.Line($"GeneratedNetwork.{method}(network, {arguments});");

        code.Gap();
        code.Open($"private static void {AttachStructure}(Network network)");
        if (plan.SumsCuts)
        {
            Attach("UseFlow", SumCuts);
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

        code.Close();
    }
}
