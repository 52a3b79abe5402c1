namespace FlowGen.Model;

/// <summary>An attribute whose arguments have no values yet when the generator runs.</summary>
internal sealed record UnreadDeclaration : Declaration
{
    public override Call Spell() => throw new NotSupportedException("No network is built from what was not read.");
}
