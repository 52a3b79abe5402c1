namespace FlowGen.Model;

/// <summary>An attribute whose arguments have no values yet when the generator runs.</summary>
/// <param name="Component">The name of the component that it declares, if that much is known.</param>
/// <param name="Count">The number of that component's copies, likewise.</param>
internal sealed record UnreadDeclaration(string? Component, int? Count) : Declaration
{
    public override Call Spell() => throw new NotSupportedException("No network is built from what was not read.");
}
