using FlowGen.Generator.Parsing;
using FlowGen.Model;

namespace FlowGen.Generator.Emitting;

/// <summary>
/// The file-local class that the members call, which declares the network and keeps its model. It can collide with none
/// of the user's names, and a generic type's instances share it.
/// </summary>
internal static class ModelEmitter
{
    public static void Emit(CodeWriter code, NetworkSpec spec, Network network)
    {
        GeneratedFile.OpenNamespace(code);
        EmitEvaluator(code, spec, network);
        EmitEngine(code, spec);
        code.Close();
    }

    private static void EmitEvaluator(CodeWriter code, NetworkSpec spec, Network network)
    {
        string engine = GeneratedFile.Engine(spec.Type);
        string stamp = Invariant($"0x{Stamp(spec, network):X}");
        code.Doc($"Keeps what the members of <c>{CodeWriter.Xml(spec.Type.Name)}</c> work with.");
        code.MarkGenerated();
        code.Open("file static class Evaluator");
        code.Line("private static GeneratedModel? s_model;");
        code.Gap();
        code.Line("// Hot reload replaces code but keeps fields, so a model from other declarations is made again.");
        code.Arrow("public static GeneratedModel Model", $"s_model is {{ Stamp: {stamp} }} model ? model : Create()");
        code.Gap();
        code.Arrow("public static Network Network", "Model.Network");
        code.Gap();
        code.Arrow("public static CompiledNetwork Compiled", "Model.Compiled");
        code.Gap();
        code.Arrow("public static long Flow(ReadOnlySpan<int> states)", $"{engine}.Flow(Model, states)");
        code.Gap();
        code.Open("private static GeneratedModel Create()");
        code.Wrapped("int[] offsets = [", network.Offsets.Select(offset => Invariant($"{offset}")), ", ", "];");
        code.Wrapped("double[] probabilities = [", network.Probabilities.Select(Text.Literal), ", ", "];");
        code.Line($"var model = new GeneratedModel({stamp}, offsets, probabilities, Declare);");
        code.Line($"{engine}.Attach(model);");
        code.Line("return GeneratedModel.Keep(ref s_model, model);");
        code.Close();
        code.Gap();

        // One statement each: a chain of a thousand calls would be too deep for the compiler.
        code.Open("private static void Declare(NetworkBuilder builder)");
        foreach (Declaration declaration in network.Declarations)
        {
            code.Line($"builder.{declaration.ToBuilderCall()};");
        }

        code.Close();
        code.Close();
    }

    private static void EmitEngine(CodeWriter code, NetworkSpec spec)
    {
        code.Doc(
            "What was worked out at compile time. Its other parts take longer, and no member's declaration needs them."
        );
        code.MarkGenerated();
        code.Line(
            "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]"
        );
        code.Open($"internal static partial class {GeneratedFile.Engine(spec.Type)}");
        code.Open("public static void Attach(GeneratedModel model)");
        code.Line("AttachDiagram(model);");
        code.Line("AttachBounds(model);");
        code.Close();
        code.Gap();
        code.Line("// The runtime takes over where the cuts are too many to write out, and explains bad states.");
        code.Open("public static long Flow(GeneratedModel model, ReadOnlySpan<int> states)");
        code.Line("long flow = -1;");
        code.Line("TrySumCuts(states, ref flow);");
        code.Line("return flow >= 0 ? flow : model.Network.Flow(states);");
        code.Close();
        code.Gap();
        code.Line("static partial void AttachDiagram(GeneratedModel model);");
        code.Gap();
        code.Line("static partial void AttachBounds(GeneratedModel model);");
        code.Gap();
        code.Line("static partial void TrySumCuts(ReadOnlySpan<int> states, ref long flow);");
        code.Close();
    }

    // All the generated files follow from these.
    private static long Stamp(NetworkSpec spec, Network network)
    {
        ulong hash = GeneratedFile.Hash([.. network.Declarations, .. spec.Declarations.OfType<GoalDeclaration>()]);
        return (long)(hash >> 1) ^ (long)spec.Strategy;
    }
}
