using FlowGen.Generator.Parsing;
using FlowGen.Model;
using static FlowGen.Generator.Emitting.SourceEmitter;

namespace FlowGen.Generator.Emitting;

/// <summary>Nested types with a member for each component, so that no user counts offsets and a renamed link is a compile error.</summary>
internal static class NamedAccessEmitter
{
    public static void Emit(CodeWriter code, TypeSpec type, Network network)
    {
        string components = type.Member("Components");
        string states = type.Member("States");
        string probabilities = type.Member("Probabilities");
        string availabilities = type.Member("Availabilities");
        string[] names = Identifiers.For(network, [components, states, probabilities, availabilities, "_values"]);
        void Members(Action<Component, string> emit)
        {
            foreach (Component component in network.Components)
            {
                code.Doc(Describe(component));
                emit(component, names[component.Index]);
            }
        }

        void Vector(string name, string summary, string element, string initial, Action<Component, string> emit)
        {
            code.Doc(summary);
            code.Open($"public sealed class {name}");
            code.Wrapped($"private readonly {element}[] _values = ", initial.Split('\n'), ", ", ";");
            Members(emit);
            code.Doc("Passes the values on, without copying them.", ("vector", "The values."));
            code.Arrow(
                $"public static implicit operator global::System.ReadOnlySpan<{element}>({name} vector)",
                "(vector ?? throw new global::System.ArgumentNullException(nameof(vector)))._values"
            );
            code.Close();
        }

        void Slice(Component component, string name, int start, int length)
        {
            code.Open($"public global::System.Span<double> {name}");
            code.Line(Invariant($"get => new(_values, {start}, {length});"));
            code.Line($"set => {Plumbing}.Assign({Text.Literal(component.Name)}, value, this.{name});");
            code.Close();
        }

        code.Doc("Each component's index: its place in a vector of states, and its number in a path or cut.");
        code.Open($"public static class {components}");
        Members((component, name) => code.Line(Invariant($"public const int {name} = {component.Index};")));
        code.Close();
        Vector(
            states,
            "A state for each component, by name. All start in their top states.",
            "int",
            $"[{string.Join("\n", network.Components.Select(component => Invariant($"{component.TopState}")))}]",
            (component, name) => code.Line(Invariant($"public ref int {name} => ref _values[{component.Index}];"))
        );
        Vector(
            probabilities,
            "The probabilities of each component's states, by name. They start as declared.",
            "double",
            $"[.. {Evaluator}.Network.Probabilities]",
            (component, name) => Slice(component, name, component.Offset, component.StateCount)
        );
        Vector(
            availabilities,
            "Each component's P(state ≥ j) for j = 1 up to its top state, by name. They start as declared.",
            "double",
            $"{Plumbing}.Availabilities({Evaluator}.Network)",
            (component, name) => Slice(component, name, component.Offset - component.Index, component.TopState)
        );
    }

    private static string Describe(Component component)
    {
        static string Code(string? name) => $"<c>{CodeWriter.Xml(name!)}</c>";
        if (component.Kind == ComponentKind.Risk)
        {
            return $"The risk {Code(component.Name)}, struck in state 0 and clear in state 1.";
        }

        string role = component.Kind switch
        {
            ComponentKind.Arc => $"The arc {Code(component.Name)} from {Code(component.From)} to {Code(component.To)}",
            ComponentKind.Edge =>
                $"The edge {Code(component.Name)} between {Code(component.From)} and {Code(component.To)}",
            ComponentKind.Node => $"The node {Code(component.Name)}",
            ComponentKind.Supply => $"The supply {Code(component.Name)} at {Code(component.Node)}",
            _ => $"The component {Code(component.Name)}",
        };
        return $"{role}, with capacities {DataEmitter.List(component.Capacities)}.";
    }
}
