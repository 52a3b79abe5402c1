using static FlowGen.Generator.Members.ParameterType;

namespace FlowGen.Generator.Members;

/// <summary>
/// Every public static member that a network type gets. The parser reads it to find the names that are taken, and the
/// emitter to write the members.
/// </summary>
internal static class MemberTable
{
    private const string Flows = nameof(Flows);
    private const string FlowList = "global::System.Collections.Immutable.ImmutableArray<long>";
    private const string DeclaredProbabilities = $"{Qualified.Model}.Probabilities";
    private const string CompiledForDemand = $"{Qualified.Model}.CompiledFor(demand)";

    private static readonly Parameter s_demand = new(Long, "demand", _ => "Any demand; it need not be a level.");

    private static readonly Parameter s_states = new(Input("int"), "states", context =>
        $"A state for each component, or a {context.See(NestedTypes.States)}."
    );

    private static readonly Parameter s_probabilities = new(Input("double"), "probabilities", context =>
        Invariant($"Every component's states, one after another: {context.Network.Probabilities.Length} values, ")
        + $"or a {context.See(NestedTypes.Probabilities)}."
    );

    private static readonly Parameter s_availabilities = new(Input("double"), "availabilities", context =>
        "For each component, P(state ≥ j throughout) for j = 1 up to its top state; "
        + $"or an {context.See(NestedTypes.Availabilities)}."
    );

    private static readonly Parameter s_scenarios = new(Input("double"), "scenarios", _ =>
        "Vectors of probabilities, one after another."
    );

    private static readonly Parameter s_results = new(Output("double"), "results", _ =>
        "Receives one value for each scenario."
    );

    /// <summary>The expression that a method returns, given the method's name and its arguments.</summary>
    private delegate string Forward(string method, string arguments);

    /// <summary>In the order of the generated file.</summary>
    public static Member[] All { get; } =
    [
        .. Structure(),
        .. Probability("Reliability", "P(flow ≥ demand)"),
        .. Probability("Unreliability", "P(flow &lt; demand), summed from the failing states,"),
        .. Distribution(),
        .. Importance(),
        Method(
            "double",
            "HBound",
            "The h-bound: a lower bound on P(flow ≥ demand throughout an interval).",
            ToOneDemand,
            [s_demand, s_availabilities]
        ),
        .. Planning(),
        .. Bounds(),
    ];

    public static IEnumerable<Member> For(bool hasDesignDemand) =>
        All.Where(member => hasDesignDemand || !member.NeedsDesignDemand);

    private static IEnumerable<Member> Structure()
    {
        yield return new Member(
            MemberKind.Constant,
            "long",
            "MaxFlow",
            _ => "The flow with every component in its top state.",
            context => Invariant($"{context.Network.MaxFlow()}")
        );
        yield return Property(
            "global::FlowGen.Network",
            "Network",
            "The same network as a runtime object, for the rest of the library.",
            Qualified.Network
        );
        yield return Property(
            "global::FlowGen.CompiledNetwork",
            "Compiled",
            "The evaluator behind these members, as a runtime object.",
            Qualified.Compiled
        );
        yield return Property(
            FlowList,
            Flows,
            "The values that the flow can take, ascending.",
            $"{Qualified.Compiled}.Flows"
        );
        yield return Property(
            FlowList,
            "Levels",
            "The positive values that the flow can take, ascending.",
            $"{Qualified.Compiled}.Levels"
        );
        yield return Sets("MinimalPaths", "minimal path");
        yield return Sets("MinimalCuts", "minimal cut");
        yield return Method(
            "long",
            "Flow",
            "The structure function: the maximum flow with the components in these states.",
            ToEvaluator,
            [s_states]
        );
    }

    private static Member[] Probability(string name, string formula) =>
        [
            Method("double", name, $"{formula} for the declared probabilities.", ToDeclared, [s_demand]),
            Method("double", name, $"{formula} for other probabilities.", ToOneDemand, [s_demand, s_probabilities]),
            Method(
                "void",
                $"{name}Batch",
                $"{formula} for many scenarios, evaluated in SIMD lanes.",
                ToOneDemand,
                [s_demand, s_scenarios, s_results]
            ),
        ];

    private static Member[] Distribution()
    {
        const string Writes = "Writes the distribution of the flow";
        var distribution = new Parameter(Output("double"), "distribution", context =>
            $"Receives one value for each of {context.See(Flows)}."
        );
        Parameter distributions = s_results with
        {
            Doc = context => $"Receives, for each scenario in turn, one value for each of {context.See(Flows)}.",
        };
        return
        [
            .. DeclaredAndOther("void", "FlowDistribution", Writes, ToAllLevels, [s_probabilities, distribution]),
            Method(
                "void",
                "FlowDistributionBatch",
                $"{Writes} for many scenarios, evaluated in SIMD lanes.",
                ToAllLevels,
                [s_scenarios, distributions]
            ),
            .. DeclaredAndOther("double", "ExpectedFlow", "The mean flow", ToAllLevels, [s_probabilities]),
            .. DeclaredAndOther(
                "double",
                "ExpectedUnservedDemand",
                "The mean of max(0, demand − flow)",
                ToAllLevels,
                [s_demand, s_probabilities]
            ),
        ];
    }

    private static Member[] Importance()
    {
        var importances = new Parameter(Output("global::FlowGen.ComponentImportance"), "results", context =>
            $"Receives one value for each of {context.See(NestedTypes.Components)}."
        );
        var reliabilities = new Parameter(Output("double"), "reliabilities", _ =>
            "Receives one value for each probability."
        );
        var unreliabilities = new Parameter(Output("double"), "unreliabilities", _ => "Likewise.");
        return
        [
            .. DeclaredAndOther(
                "void",
                "Importance",
                "Writes every component's importance",
                ToImportance,
                [s_demand, s_probabilities, importances]
            ),
            Method(
                "void",
                "ReliabilityGivenState",
                "Writes the reliability and the unreliability given each state of each component.",
                ToImportance,
                [s_demand, s_probabilities, reliabilities, unreliabilities]
            ),
        ];
    }

    private static Member[] Planning()
    {
        const string Firm = "The largest demand that is met with at least a target reliability,";
        const string Frequency =
            "How often the flow falls below the demand in the processes' steady state, in the unit of their rates.";
        var target = new Parameter(ParameterType.Double, "target", _ => "The reliability: above 0, and at most 1.");
        return
        [
            Method("long", "FirmCapacity", $"{Firm} for the declared probabilities.", ToAllLevels, [target]),
            Method("long", "FirmCapacity", $"{Firm} for other probabilities.", ToAllLevels, [target, s_probabilities]),
            Method("double", "OutageFrequency", Frequency, ToOutages, [s_demand]),
        ];
    }

    private static Member[] Bounds()
    {
        const string Interval = "global::FlowGen.Interval";
        const string Bounds = "Guaranteed bounds on P(flow &lt; the design demand)";
        const string HBound =
            "A lower bound on P(flow ≥ the design demand throughout an interval): the h-bound, less the bounds' width.";
        Parameter results = s_results with { Type = Output(Interval) };
        Member[] members =
        [
            Method(Interval, "UnreliabilityBounds", $"{Bounds} for the declared probabilities.", ToBounded, []),
            Method(Interval, "UnreliabilityBounds", $"{Bounds} for other probabilities.", ToBounded, [s_probabilities]),
            Method(
                "void",
                "UnreliabilityBoundsBatch",
                $"{Bounds} for many scenarios, evaluated in SIMD lanes.",
                ToBounded,
                [s_scenarios, results]
            ),
            Method("double", "HBound", HBound, ToBounded, [s_availabilities]),
        ];
        return Array.ConvertAll(members, member => member with { NeedsDesignDemand = true });
    }

    private static string ToOutages(string method, string arguments) =>
        $"global::FlowGen.CompiledOutages.{method}({CompiledForDemand}, {arguments})";

    private static string ToBounded(string method, string arguments) =>
        $"{Qualified.Model}.Bounded.{method}({arguments})";

    private static string ToEvaluator(string method, string arguments) =>
        $"{Qualified.Evaluator}.{method}({arguments})";

    private static string ToAllLevels(string method, string arguments) => $"{Qualified.Compiled}.{method}({arguments})";

    private static string ToOneDemand(string method, string arguments) => $"{CompiledForDemand}.{method}({arguments})";

    private static string ToDeclared(string method, string arguments) => $"{Qualified.Model}.{method}({arguments})";

    private static string ToImportance(string method, string arguments) =>
        $"global::FlowGen.NetworkImportance.{method}({CompiledForDemand}, {arguments})";

    private static Member Property(string type, string name, string summary, string body) =>
        new(MemberKind.Property, type, name, _ => summary, _ => body);

    private static Member Sets(string name, string noun) =>
        Property(
            "global::FlowGen.ComponentSets",
            name,
            $"The {noun}s. If they are many, they are listed on first use.",
            $"global::FlowGen.NetworkSets.{name}({Qualified.Network})"
        );

    private static Member Method(string type, string name, string summary, Forward forward, Parameter[] parameters)
    {
        string arguments = string.Join(", ", parameters.Select(parameter => parameter.Name));
        return new Member(MemberKind.Method, type, name, _ => summary, _ => forward(name, arguments), parameters);
    }

    /// <summary>A method that takes probabilities, after an overload that passes the declared ones.</summary>
    private static Member[] DeclaredAndOther(
        string type,
        string name,
        string summary,
        Forward forward,
        Parameter[] parameters
    )
    {
        string Argument(Parameter parameter) => parameter == s_probabilities ? DeclaredProbabilities : parameter.Name;

        Member other = Method(type, name, $"{summary} for other probabilities.", forward, parameters);
        Member declared = other with
        {
            Summary = _ => $"{summary} for the declared probabilities.",
            Body = _ => forward(name, string.Join(", ", parameters.Select(Argument))),
            Parameters = Array.FindAll(parameters, parameter => parameter != s_probabilities),
        };
        return [declared, other];
    }
}
