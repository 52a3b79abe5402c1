using FlowGen.Diagrams;
using FlowGen.Generator.Compiling;
using FlowGen.Model;

namespace FlowGen.Generator.Emitting;

/// <summary>Lays out the file with the diagram for the design demand.</summary>
internal static class BoundsFileEmitter
{
    public static string Emit(CompiledBounds bounds, CancellationToken cancellationToken)
    {
        BoundsPlan plan = bounds.Plan;
        string width = Descriptions.OfBounds(bounds.Demand, plan);
        CodeWriter code = GeneratedFile.Begin(cancellationToken);
        GeneratedFile.Remark(code, bounds.Type, width);
        GeneratedFile.OpenNamespace(code);
        code.Open($"partial class {GeneratedFile.Engine(bounds.Type)}");

        // The members inherit these remarks.
        code.Remarks(width);
        code.Open("static partial void AttachBounds(GeneratedModel model)");
        code.Wrapped("double[] threats = [", plan.Threats.Select(Text.Literal), ", ", "];");
        string headroom = Text.Literal(plan.Headroom);
        code.Line(Invariant($"model.UseBounds(demand: {bounds.Demand}, headroom: {headroom}, threats, BoundsTable);"));
        code.Close();
        code.Doc("The packed diagram. It gives the probability of the failures that it sees, and a bound on the rest.");
        DataEmitter.EmitPacked(code, "BoundsTable", PackedCircuit.Pack(plan.Circuit));
        code.Close();
        code.Close();
        return code.ToString();
    }
}
