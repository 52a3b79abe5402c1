using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Diagnostics;

/// <summary>The diagnostics that fail a build.</summary>
internal static class Errors
{
    private const string Category = Rules.Category;
    private const string Message = Rules.Message;

    // A type with such an error has no working members, so suppressing it would only hide why.
    private const string Unsuppressible = WellKnownDiagnosticTags.NotConfigurable;

    private static readonly DiagnosticDescriptor s_notPartial = new(
        Rules.NotPartial,
        "A network type must be partial",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "FlowGen adds members to the type, so it and every type around it must be partial.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_missingTerminal = new(
        "FG002",
        "The network lacks a terminal",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "A graph needs a source or supplies, and a sink or demands.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_unknownTerminal = new(
        "FG003",
        "Unknown terminal",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "The source and the sink must be nodes that a link touches.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_sourceIsSink = new(
        "FG004",
        "The source is the sink",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "Flow is measured between two different nodes.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_unreachableSink = new(
        "FG005",
        "The sink cannot be reached",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "At least one path must lead from the source to each sink, following the direction of the arcs.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_repeatedName = new(
        "FG006",
        "Repeated name",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "Each component has its own name, stands once in a cut or risk, and has one process.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_invalidProbabilities = new(
        "FG007",
        "Invalid probabilities",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "Probabilities are not negative, and those of a component sum to 1.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_invalidCapacities = new(
        "FG008",
        "Invalid capacities",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "Capacities are not negative, increase strictly, and are as many as the probabilities.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_unknownNode = new(
        "FG009",
        "Unknown node",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "A failing node, a supply and a demand must name a node that a link touches.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_unknownComponent = new(
        "FG010",
        "Unknown component",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "A cut, a risk and a process must name declared components.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_cutNotMinimal = new(
        "FG011",
        "A cut contains another",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "A cut system lists only its minimal cuts.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_mixedForms = new(
        "FG012",
        "Mixed forms of declaration",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "Use links or cuts, a source or supplies, and one of a sink, sinks, all nodes and demands.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_tooManyStates = new(
        Rules.TooManyStates,
        "Too many states to enumerate",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "The enumeration strategy is for small networks. The default strategy is exact too.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_incomplete = new(
        "FG014",
        "Incomplete declaration",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "Names, cuts and the network itself cannot be empty.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_invalidDemand = new(
        "FG015",
        "Invalid demand",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "A demand is a positive whole number.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_invalidProcess = new(
        "FG016",
        "Invalid process",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "A process has a rate for each state that it leaves, and a shape only for Weibull or gamma holding times.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_unsupported = new(
        Rules.Unsupported,
        "The type cannot be extended",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "Generated code needs C# 12, and cannot add to a file-local type.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_invalidMeanTimes = new(
        "FG018",
        "Invalid mean times",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "Two positive mean times stand for the probabilities and the process of a component with two states.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_invalidCount = new(
        "FG019",
        "Invalid count",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "A count is from 1 to 10,000.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_invalidRisk = new(
        "FG020",
        "Invalid risk",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "A risk has at least one member, and is no member itself.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_invalidGoal = new(
        "FG021",
        "Invalid headroom or requirement",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "A required reliability is from 0 to 1. A headroom is at least 1, and needs a design demand.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_invalidSubnetwork = new(
        "FG023",
        "Invalid subnetwork",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "A subnetwork is a network with a source and one sink. Together they have at most 10,000 components.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_subnetworkCycle = new(
        "FG024",
        "A network contains itself",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "No type is a subnetwork of itself, directly or through others.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_unreadableArgument = new(
        "FG025",
        "An argument cannot be read",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "A generator sees no generated code, so a generated constant cannot be an argument.",
        customTags: Unsuppressible
    );

    private static readonly DiagnosticDescriptor s_requirementNotMet = new(
        Rules.RequirementNotMet,
        "A requirement is not met",
        Message,
        Category,
        DiagnosticSeverity.Error,
        true,
        "The network's reliability at the demand is below what [Requirement] asks for."
    );

    public static DiagnosticDescriptor[] All { get; } =
    [
        s_notPartial,
        s_missingTerminal,
        s_unknownTerminal,
        s_sourceIsSink,
        s_unreachableSink,
        s_repeatedName,
        s_invalidProbabilities,
        s_invalidCapacities,
        s_unknownNode,
        s_unknownComponent,
        s_cutNotMinimal,
        s_mixedForms,
        s_tooManyStates,
        s_incomplete,
        s_invalidDemand,
        s_invalidProcess,
        s_unsupported,
        s_invalidMeanTimes,
        s_invalidCount,
        s_invalidRisk,
        s_invalidGoal,
        s_invalidSubnetwork,
        s_subnetworkCycle,
        s_unreadableArgument,
        s_requirementNotMet,
    ];
}
