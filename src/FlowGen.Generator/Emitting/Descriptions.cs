using FlowGen.Generator.Compiling;
using FlowGen.Model;

namespace FlowGen.Generator.Emitting;

/// <summary>What the doc comments say about a network and its components.</summary>
internal static class Descriptions
{
    private const int MostNamesShown = 6;

    public static string Of(Network network)
    {
        int risks = network.Components.Count(component => component.Kind == ComponentKind.Risk);
        string components = Text.Count(network.Components.Length - risks, "component");
        string shared = risks == 0 ? "" : $", with {Text.Count(risks, "risk")},";
        string carries = Invariant($"that carries up to {network.MaxFlow()}");
        if (network.IsCutSystem)
        {
            return $"A cut system of {components} and {Text.Count(network.Cuts.Length, "cut")}{shared} {carries}.";
        }

        string nodes = Text.Count(network.Nodes.Length, "node");
        string start = network.Source is null ? "its supplies" : Code(network.Source);
        return $"A network of {components} on {nodes}{shared} {carries} from {start} to {Destination(network)}.";
    }

    public static string OfStrategy(NetworkPlan plan)
    {
        string fromDiagram =
            $"Its probabilities come from a diagram of {Text.Count(plan.Diagram?.Pruned.TermCount ?? 0, "term")}";
        return plan.Kind switch
        {
            EvaluatorKind.StraightLine => $"{fromDiagram}, written out as straight-line arithmetic.",
            EvaluatorKind.Table => $"{fromDiagram}, stored as a packed table.",
            EvaluatorKind.Enumeration =>
                "Its probabilities come from enumerating its states, with one loop for each component.",
            _ => "Its diagram is over the compile budget, and is compiled on first use.",
        };
    }

    /// <summary>How wide the bounds at the design demand are.</summary>
    public static string OfBounds(long demand, BoundsPlan plan)
    {
        string subject = Invariant($"The bounds on its unreliability at {demand}");
        string terms = Text.Count(plan.Circuit.TermCount, "term");
        if (plan.Declared is not Interval(double low, double high))
        {
            return plan.Kind == BoundsKind.Exact
                ? $"{subject} are exact up to rounding for any probabilities. They come from a diagram of {terms}."
                : $"{subject} are very wide: from 0 to the sum of the probabilities of all lower states.";
        }

        string width =
            low > 0
                ? Invariant($"a relative width of {(high - low) / low:0.0e0}")
                : Invariant($"a width of {high:0.0e0}");
        string limit = plan.Headroom == 1 ? "the declared one" : Invariant($"{plan.Headroom} times the declared one");
        return $"{subject} come from a guided diagram of {terms}. "
            + Invariant($"For the declared probabilities they are {low:G7} to {high:G7}, {width}. ")
            + $"They hold for any others, and widen once the probability of a lower state is over {limit}.";
    }

    public static string Of(Component component, Network network)
    {
        string Names(IEnumerable<int> indices) => List([.. indices.Select(index => network.Components[index].Name)]);

        if (component.Kind == ComponentKind.Risk)
        {
            string members = Names(component.Members);
            return $"The risk {Code(component.Name)} to {members}. State 0 is struck, and state 1 is clear.";
        }

        string risks = component.Risks.IsEmpty ? "" : $" It is at risk from {Names(component.Risks)}.";
        return $"{Role(component)}, with capacities {DataEmitter.List(component.Capacities)}.{risks}";
    }

    private static string Destination(Network network) =>
        network switch
        {
            { Sink: string sink } => Code(sink),
            { Sinks.Length: 0 } => "its demands",
            { Sinks.Length: 1 } => Code(network.Sinks[0]),
            _ => $"each of {List([.. network.Sinks])}",
        };

    private static string Role(Component component)
    {
        string name = Code(component.Name);
        return component.Kind switch
        {
            ComponentKind.Arc => $"The arc {name} from {Code(component.From!)} to {Code(component.To!)}",
            ComponentKind.Edge => $"The edge {name} between {Code(component.From!)} and {Code(component.To!)}",
            ComponentKind.Node => $"The node {name}",
            ComponentKind.Supply => $"The supply {name} at {Code(component.Node!)}",
            _ => $"The component {name}",
        };
    }

    private static string List(string[] names)
    {
        string shown = string.Join(", ", names.Take(MostNamesShown).Select(Code));
        return names.Length <= MostNamesShown
            ? shown
            : $"{shown} and {Text.Count(names.Length - MostNamesShown, "other")}";
    }

    private static string Code(string name) => $"<c>{CodeWriter.Xml(name)}</c>";
}
