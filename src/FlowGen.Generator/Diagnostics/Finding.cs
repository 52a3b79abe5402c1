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
);
