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
    public static Finding Of(NetworkProblem problem) =>
        new(problem.Id, problem.Message, problem.Declaration, problem.Part, problem.Element);
}
