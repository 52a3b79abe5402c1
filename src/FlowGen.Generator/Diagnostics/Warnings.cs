using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Diagnostics;

/// <summary>The diagnostics that let a build pass.</summary>
internal static class Warnings
{
    private const string Category = Rules.Category;
    private const string Message = Rules.Message;

    private static readonly DiagnosticDescriptor s_selfLoop = new(
        "FG101",
        "Self-loop",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        true,
        "A link from a node to itself never carries flow."
    );

    private static readonly DiagnosticDescriptor s_deadEnd = new(
        "FG102",
        "Dead-end node",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        true,
        "No flow can pass through the node, often because its name is misspelt."
    );

    private static readonly DiagnosticDescriptor s_neverCarriesFlow = new(
        "FG103",
        "A component never carries flow",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        true,
        "The component has no effect on any result."
    );

    private static readonly DiagnosticDescriptor s_requirementUndecided = new(
        Rules.RequirementUndecided,
        "A requirement cannot be decided",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        true,
        "The required reliability lies between the bounds that the compile budget allows."
    );

    private static readonly DiagnosticDescriptor s_overBudget = new(
        Rules.OverBudget,
        "The network is over the compile budget",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        true,
        "Its diagram is compiled on first use at run time instead, or its bounds at the design demand are wide."
    );

    private static readonly DiagnosticDescriptor s_unmarked = new(
        Rules.Unmarked,
        "Components without [FlowNetwork]",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        true,
        "Code is generated only for types that are marked with [FlowNetwork]."
    );

    private static readonly DiagnosticDescriptor s_hides = new(
        Rules.Hides,
        "A generated member hides another",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        true,
        "A base class, or a type around this one, has a member of the same name."
    );

    private static readonly DiagnosticDescriptor s_wrongVector = new(
        Rules.WrongVector,
        "The wrong named vector",
        Message,
        Category,
        DiagnosticSeverity.Warning,
        true,
        "A named vector belongs to one network, and holds either states, probabilities or availabilities."
    );

    private static readonly DiagnosticDescriptor s_renamed = new(
        Rules.Renamed,
        "A generated member was renamed",
        Message,
        Category,
        DiagnosticSeverity.Info,
        true,
        "The type already uses the name, so the generated member has a trailing underscore."
    );

    public static DiagnosticDescriptor[] All { get; } =
    [
        s_selfLoop,
        s_deadEnd,
        s_neverCarriesFlow,
        s_requirementUndecided,
        s_overBudget,
        s_unmarked,
        s_hides,
        s_wrongVector,
        s_renamed,
    ];
}
