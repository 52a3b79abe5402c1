using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Diagnostics;

/// <summary>
/// Every diagnostic. Those without a constant come from the shared validation, and are numbered by
/// <see cref="ProblemKind"/>.
/// </summary>
internal static class Rules
{
    public const string NotPartial = "FG001";
    public const string TooManyStates = "FG013";
    public const string Unsupported = "FG017";
    public const string RequirementNotMet = "FG022";
    public const string OverBudget = "FG104";
    public const string Unmarked = "FG105";
    public const string RequirementUndecided = "FG106";
    public const string Hides = "FG107";
    public const string WrongVector = "FG108";
    public const string Renamed = "FG201";

    public const string Category = "FlowGen";
    public const string Message = "{0}";

    public static DiagnosticDescriptor Get(string id) => Errors.All.Concat(Warnings.All).First(rule => rule.Id == id);
}
