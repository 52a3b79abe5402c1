namespace FlowGen.Generator.Members;

/// <summary>What the text of the generated members depends on.</summary>
/// <param name="Network">The network.</param>
/// <param name="NameOf">The name that a member got, given its usual one.</param>
/// <param name="Paths">The minimal paths, if they are stored.</param>
/// <param name="Cuts">The minimal cuts, if they are stored.</param>
/// <param name="CompilesOnFirstUse">Whether the diagram was over the compile budget.</param>
internal sealed record MemberContext(
    Network Network,
    Func<string, string> NameOf,
    ComponentSets? Paths,
    ComponentSets? Cuts,
    bool CompilesOnFirstUse
)
{
    /// <summary>An evaluator that is right for the parameter <c>demand</c>. It need not wait for all levels.</summary>
    public string CompiledForDemand => ForDemand("CompiledFor");

    /// <summary>Likewise, for the declared probabilities only.</summary>
    public string DeclaredForDemand => ForDemand("DeclaredFor");

    /// <summary>A link to another member, for a doc comment.</summary>
    public string See(string member) => $"<see cref=\"{NameOf(member)}\"/>";

    private string ForDemand(string method) =>
        CompilesOnFirstUse ? $"{Qualified.Plumbing}.{method}({Qualified.Network}, demand)" : Qualified.Compiled;
}
