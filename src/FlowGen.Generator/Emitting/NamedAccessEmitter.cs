using FlowGen.Generator.Members;
using FlowGen.Generator.Parsing;
using FlowGen.Model;

namespace FlowGen.Generator.Emitting;

/// <summary>
/// Nested types with a member for each component, so that no user counts offsets and a renamed link is a compile error.
/// </summary>
internal sealed class NamedAccessEmitter(CodeWriter code, TypeSpec type, Network network)
{
    private const string Values = "_values";

    private readonly string[] _names = Identifiers.For(network, [.. NestedTypes.All.Select(type.Member), Values]);

    public void Emit()
    {
        EmitIndices();
        EmitStates();
        EmitProbabilities();
        EmitAvailabilities();
    }

    private void EmitIndices()
    {
        code.Doc("Each component's index: its place in a vector of states, and its number in a path or cut.");
        code.MarkGenerated();
        code.Open($"public static class {type.Member(NestedTypes.Components)}");
        EmitMembers(component =>
            code.Line(Invariant($"public const int {_names[component.Index]} = {component.Index};"))
        );
        code.Close();
    }

    private void EmitStates()
    {
        void EmitReference(Component component) =>
            code.Line(Invariant($"public ref int {_names[component.Index]} => ref {Values}[{component.Index}];"));

        code.Doc("A state for each component, by name. All start in their top states.");
        code.MarkGenerated();
        code.Open($"public sealed class {type.Member(NestedTypes.States)}");
        IEnumerable<string> topStates = network.Components.Select(component => Invariant($"{component.TopState}"));
        code.Wrapped($"private readonly int[] {Values} = [", topStates, ", ", "];");
        EmitMembers(EmitReference);
        EmitToString(NestedTypes.States);
        EmitConversion(NestedTypes.States, "int");
        code.Close();
    }

    private void EmitProbabilities()
    {
        code.Doc("The probabilities of each component's states, by name. They start as declared.");
        code.MarkGenerated();
        code.Open($"public sealed class {type.Member(NestedTypes.Probabilities)}");
        code.Line($"private readonly double[] {Values} = {Qualified.Model}.Probabilities.ToArray();");
        EmitMembers(component => EmitSlice(component, component.Offset, component.StateCount));
        EmitToString(NestedTypes.Probabilities);
        EmitConversion(NestedTypes.Probabilities, "double");
        code.Close();
    }

    private void EmitAvailabilities()
    {
        code.Doc("Each component's P(state ≥ j) for j = 1 up to its top state, by name. They start as declared.");
        code.MarkGenerated();
        code.Open($"public sealed class {type.Member(NestedTypes.Availabilities)}");
        code.Line($"private readonly double[] {Values} = {Qualified.Plumbing}.Availabilities({Qualified.Network});");

        // Each component has one value less than it has states.
        EmitMembers(component => EmitSlice(component, component.Offset - component.Index, component.TopState));
        EmitToString(NestedTypes.Availabilities);
        EmitConversion(NestedTypes.Availabilities, "double");
        code.Close();
    }

    private void EmitMembers(Action<Component> emit)
    {
        foreach (Component component in network.Components)
        {
            code.Doc(Descriptions.Of(component, network));
            emit(component);
        }
    }

    private void EmitSlice(Component component, int start, int length)
    {
        string name = _names[component.Index];
        code.Open($"public global::System.Span<double> {name}");
        code.Line(Invariant($"get => new({Values}, {start}, {length});"));
        code.Line($"set => {Qualified.Plumbing}.Assign({Text.Literal(component.Name)}, value, this.{name});");
        code.Close();
    }

    private void EmitToString(string vector)
    {
        code.Doc("Each component's name and values.");
        code.Arrow(
            "public override string ToString()",
            $"{Qualified.Vectors}.Show{vector}({Qualified.Network}, {Values})"
        );
    }

    private void EmitConversion(string vector, string element)
    {
        code.Doc("Passes the values on, without copying them.", ("vector", "The values."));
        code.Arrow(
            $"public static implicit operator global::System.ReadOnlySpan<{element}>({type.Member(vector)} vector)",
            $"(vector ?? throw new global::System.ArgumentNullException(nameof(vector))).{Values}"
        );
    }
}
