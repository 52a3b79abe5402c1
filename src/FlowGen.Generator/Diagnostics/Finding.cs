using FlowGen.Model;

namespace FlowGen.Generator.Diagnostics;

/// <summary>
/// A diagnostic that knows its declaration but not its place in source, so that it survives edits that move it.
/// </summary>
internal sealed record Finding(
    string Id,
    string Message,
    int? Declaration = null,
    DeclarationPart Part = DeclarationPart.Whole,
    int? Element = null
)
{
    /// <summary>The names that a misspelt one may have been meant to be, for the code fix.</summary>
    public EquatableArray<string> Suggestions { get; init; } = new([]);

    public static Finding Of(NetworkProblem problem) =>
        new(problem.Id, problem.Message, problem.Declaration, problem.Part, problem.Element)
        {
            Suggestions = new(problem.Suggestions),
        };
}
