namespace FlowGen.Generator.Members;

/// <summary>What the text of the generated members depends on.</summary>
/// <param name="Network">The network.</param>
/// <param name="NameOf">The name that a member got, given its usual one.</param>
/// <param name="Engine">The name of the class with what was worked out at compile time.</param>
internal sealed record MemberContext(Network Network, Func<string, string> NameOf, string Engine)
{
    /// <summary>
    /// How wide the bounds are is known only with their diagram, so the members inherit the words from there.
    /// </summary>
    public string InheritWidthOfBounds =>
        $"/// <inheritdoc cref=\"global::FlowGen.Generated.{Engine}.AttachBounds\" path=\"/remarks\"/>";

    /// <summary>A link to another member, for a doc comment.</summary>
    public string See(string member) => $"<see cref=\"{NameOf(member)}\"/>";
}
