using FlowGen.Generator.Compiling;
using FlowGen.Generator.Parsing;
using FlowGen.Model;
using static FlowGen.Generator.Emitting.SourceEmitter;

namespace FlowGen.Generator.Emitting;

/// <summary>The public static members of the user's type.</summary>
internal static class MembersEmitter
{
    private const string Numbers = "global::System.ReadOnlySpan<double>";
    private const string Results = "global::System.Span<double>";
    private const string Whole = $"{Evaluator}.Compiled";
    private const string Longs = "global::System.Collections.Immutable.ImmutableArray<long>";
    private const string Importance = "global::FlowGen.NetworkImportance";

    private static readonly Parameter s_demand = new("long", "demand", "Any demand; it need not be a level.");
    private static readonly Parameter s_scenarios = new(
        Numbers,
        "scenarios",
        "Vectors of probabilities, one after another."
    );

    public static void EmitRemarks(CodeWriter code, NetworkPlan plan)
    {
        Network network = plan.Network;
        string from = network.Source is null ? "its supplies" : $"<c>{CodeWriter.Xml(network.Source)}</c>";
        string to = network.Sink is null ? "its demands" : $"<c>{CodeWriter.Xml(network.Sink)}</c>";
        string components = Text.Count(network.Components.Length, "component");
        string arcs = Text.Count(plan.Diagram?.Pruned.TermCount ?? 0, "arc");
        code.Line("/// <remarks>");
        code.Line(
            network.IsCutSystem
                ? Invariant(
                    $"/// A cut system of {components} and {Text.Count(network.Cuts.Length, "cut")} that carries up to {network.MaxFlow()}."
                )
                : Invariant(
                    $"/// A network of {components} on {Text.Count(network.Nodes.Length, "node")} that carries up to {network.MaxFlow()} from {from} to {to}."
                )
        );
        code.Line(
            "/// "
                + plan.Kind switch
                {
                    EvaluatorKind.StraightLine =>
                        $"Its probabilities come from a diagram of {arcs}, written out as straight-line arithmetic.",
                    EvaluatorKind.Table =>
                        $"Its probabilities come from a diagram of {arcs}, stored as a packed table.",
                    EvaluatorKind.Enumeration =>
                        "Its probabilities come from enumerating its states, with one loop for each component.",
                    _ => "Its diagram is over the compile budget, and is compiled on first use.",
                }
        );
        code.Line("/// </remarks>");
    }

    public static void Emit(CodeWriter code, TypeSpec type, NetworkPlan plan)
    {
        // Over the budget, a member about one demand need not wait for all levels.
        string ForDemand(string what) =>
            plan.Kind == EvaluatorKind.FirstUse ? $"{Plumbing}.{what}For({Evaluator}.Network, demand)" : Whole;

        void Property(string summary, string propertyType, string name, string body)
        {
            code.Doc(summary);
            code.Arrow($"public static {propertyType} {type.Member(name)}", body);
        }

        void Method(
            string summary,
            string returnType,
            string name,
            Parameter[] parameters,
            string? body = null,
            string target = Whole
        )
        {
            code.Doc(summary, [.. parameters.Select(parameter => (parameter.Name, parameter.Doc))]);
            code.Arrow(
                $"public static {returnType} {type.Member(name)}({string.Join(", ", parameters.Select(parameter => $"{parameter.Type} {parameter.Name}"))})",
                body ?? $"{target}.{name}({string.Join(", ", parameters.Select(parameter => parameter.Name))})"
            );
        }

        string See(string member) => $"<see cref=\"{type.Member(member)}\"/>";
        static string Sets(ComponentSets? sets, string noun) =>
            sets is null
                ? $"The minimal {noun}s. They are many, so they are listed on first use."
                : $"The {Text.Count(sets.Count, "minimal " + noun)}.";

        Network network = plan.Network;
        var probabilities = new Parameter(
            Numbers,
            "probabilities",
            Invariant(
                $"Every component's states, one after another: {network.Probabilities.Length} values, or a {See("Probabilities")}."
            )
        );
        var distribution = new Parameter(Results, "distribution", $"Receives one value for each of {See("Flows")}.");
        var results = new Parameter(Results, "results", "Receives one value for each scenario.");

        // A method for the declared probabilities, and its overload for the caller's.
        void Both(
            string summary,
            string returnType,
            string name,
            Parameter[] before,
            Parameter[] after,
            string? extensions = null
        )
        {
            string Call(string source) =>
                (
                    extensions is null
                        ? $"{Evaluator}.Compiled.{name}("
                        : $"{extensions}.{name}({ForDemand("Compiled")}, "
                )
                + string.Join(
                    ", ",
                    before
                        .Select(parameter => parameter.Name)
                        .Append(source)
                        .Concat(after.Select(parameter => parameter.Name))
                )
                + ")";
            Method(
                $"{summary} for the declared probabilities.",
                returnType,
                name,
                [.. before, .. after],
                Call($"{Evaluator}.Network.Probabilities.AsSpan()")
            );
            Method(
                $"{summary} for other probabilities.",
                returnType,
                name,
                [.. before, probabilities, .. after],
                Call(probabilities.Name)
            );
        }

        code.Doc("The flow with every component in its top state.");
        code.Line(Invariant($"public const long {type.Member("MaxFlow")} = {network.MaxFlow()};"));
        Property(
            "The same network as a runtime object, for the rest of the library.",
            "global::FlowGen.Network",
            "Network",
            $"{Evaluator}.Network"
        );
        Property(
            "The evaluator behind these members, as a runtime object.",
            "global::FlowGen.CompiledNetwork",
            "Compiled",
            $"{Evaluator}.Compiled"
        );
        Property("The values that the flow can take, ascending.", Longs, "Flows", $"{Evaluator}.Compiled.Flows");
        Property(
            "The positive values that the flow can take, ascending.",
            Longs,
            "Levels",
            $"{Evaluator}.Compiled.Levels"
        );
        Property(
            Sets(plan.Paths, "path"),
            "global::FlowGen.ComponentSets",
            "MinimalPaths",
            $"global::FlowGen.NetworkSets.MinimalPaths({Evaluator}.Network)"
        );
        Property(
            Sets(plan.Cuts, "cut"),
            "global::FlowGen.ComponentSets",
            "MinimalCuts",
            $"global::FlowGen.NetworkSets.MinimalCuts({Evaluator}.Network)"
        );
        Method(
            "The structure function: the maximum flow with the components in these states.",
            "long",
            "Flow",
            [new("global::System.ReadOnlySpan<int>", "states", $"A state for each component, or a {See("States")}.")],
            $"{Evaluator}.Flow(states)"
        );
        foreach (
            (string name, string formula) in new[]
            {
                ("Reliability", "P(flow ≥ demand)"),
                ("Unreliability", "P(flow &lt; demand), summed from the failing states,"),
            }
        )
        {
            Method(
                $"{formula} for the declared probabilities.",
                "double",
                name,
                [s_demand],
                target: ForDemand("Declared")
            );
            Method(
                $"{formula} for other probabilities.",
                "double",
                name,
                [s_demand, probabilities],
                target: ForDemand("Compiled")
            );
            Method(
                $"{formula} for many scenarios, evaluated in SIMD lanes.",
                "void",
                name + "Batch",
                [s_demand, s_scenarios, results],
                target: ForDemand("Compiled")
            );
        }

        Both("Writes the distribution of the flow", "void", "FlowDistribution", [], [distribution]);
        Method(
            "Writes the distribution of the flow for many scenarios, evaluated in SIMD lanes.",
            "void",
            "FlowDistributionBatch",
            [
                s_scenarios,
                results with
                {
                    Doc = $"Receives, for each scenario in turn, one value for each of {See("Flows")}.",
                },
            ]
        );
        Both("The mean flow", "double", "ExpectedFlow", [], []);
        Both("The mean of max(0, demand − flow)", "double", "ExpectedUnservedDemand", [s_demand], []);
        Both(
            "Writes every component's importance",
            "void",
            "Importance",
            [s_demand],
            [
                new(
                    "global::System.Span<global::FlowGen.ComponentImportance>",
                    "results",
                    $"Receives one value for each of {See("Components")}."
                ),
            ],
            Importance
        );
        Method(
            "Writes the reliability and the unreliability given each state of each component.",
            "void",
            "ReliabilityGivenState",
            [
                s_demand,
                probabilities,
                new(Results, "reliabilities", "Receives one value for each probability."),
                new(Results, "unreliabilities", "Likewise."),
            ],
            $"{Importance}.ReliabilityGivenState({ForDemand("Compiled")}, demand, probabilities, reliabilities, unreliabilities)"
        );
        Method(
            "The h-bound: a lower bound on P(flow ≥ demand throughout an interval).",
            "double",
            "HBound",
            [
                s_demand,
                new(
                    Numbers,
                    "availabilities",
                    $"For each component, P(state ≥ j throughout) for j = 1 up to its top state; or an {See("Availabilities")}."
                ),
            ],
            target: ForDemand("Compiled")
        );
    }

    private sealed record Parameter(string Type, string Name, string Doc);
}
