namespace FlowGen.Model;

internal sealed record CutDeclaration(EquatableArray<string> Names) : Declaration
{
    public override Call Spell() => new(nameof(NetworkBuilder.Cut)) { Items = Names.Select(Text.Literal) };
}
