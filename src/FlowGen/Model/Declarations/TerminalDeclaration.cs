namespace FlowGen.Model;

/// <summary>Where flow starts or ends. Among attributes, it is a property of <c>[FlowNetwork]</c>.</summary>
internal abstract record TerminalDeclaration : Declaration;

internal sealed record SourceDeclaration(string Node) : TerminalDeclaration
{
    public override Call Spell() => new(nameof(NetworkBuilder.Source), Text.Literal(Node));
}

internal sealed record SinkDeclaration(string Node) : TerminalDeclaration
{
    public override Call Spell() => new(nameof(NetworkBuilder.Sink), Text.Literal(Node));
}

internal sealed record SinksDeclaration(EquatableArray<string> Nodes) : TerminalDeclaration
{
    public override Call Spell() => new(nameof(NetworkBuilder.Sinks)) { Items = Nodes.Select(Text.Literal) };
}

internal sealed record AllNodesDeclaration : TerminalDeclaration
{
    /// <summary>The nodes from before links were removed. One that lost its last would silently be no sink.</summary>
    public EquatableArray<string> EarlierNodes { get; init; } = new([]);

    public override Call Spell() => new(nameof(NetworkBuilder.AllNodes));
}
