using FlowGen.Model;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Parsing;

/// <summary>A marked type, with the places in source that its diagnostics may need.</summary>
/// <param name="Spec">What it declares.</param>
/// <param name="Marker">Its <c>[FlowNetwork]</c>.</param>
/// <param name="Attributes">The attribute behind each of the spec's declarations.</param>
/// <param name="Diagnostics">Problems with the type itself.</param>
internal sealed record ParsedType(
    NetworkSpec Spec,
    Location Marker,
    EquatableArray<AttributeSite> Attributes,
    EquatableArray<LocatedFinding> Diagnostics
);

/// <summary>Where an attribute stands, and the parameters that its positional arguments belong to.</summary>
internal sealed record AttributeSite(Location Location, EquatableArray<string> Parameters);

internal sealed record LocatedFinding(string Id, string Message, Location Location);

/// <summary>Everything that generated code depends on, as plain values.</summary>
internal sealed record NetworkSpec(
    TypeSpec Type,
    EvaluationStrategy Strategy,
    EquatableArray<Declaration> Declarations,
    bool CanEmit
)
{
    public DesignDemandDeclaration? Design => Declarations.OfType<DesignDemandDeclaration>().FirstOrDefault();

    public double Headroom => Declarations.OfType<HeadroomDeclaration>().FirstOrDefault()?.Factor ?? 1;

    public IEnumerable<RequirementDeclaration> Requirements => Declarations.OfType<RequirementDeclaration>();
}

/// <summary>Where the generated members go.</summary>
/// <param name="HintName">The generated file's name.</param>
/// <param name="Name">The type's name, for messages.</param>
/// <param name="Namespace">Its namespace; null for the global one.</param>
/// <param name="Headers">
/// The declarations of its containers and then of itself, such as <c>partial class Outer&lt;T&gt;</c>.
/// </param>
/// <param name="Renamed">The generated members whose usual names are taken.</param>
/// <param name="Aliases">The generated methods that have a second name.</param>
/// <param name="InterfaceMembers">The members of <c>IFlowNetwork</c> to implement.</param>
/// <param name="HasBaseClass">Whether a generated member might hide an inherited one.</param>
internal sealed record TypeSpec(
    string HintName,
    string Name,
    string? Namespace,
    EquatableArray<string> Headers,
    EquatableArray<(string Usual, string Actual)> Renamed,
    EquatableArray<(string Usual, string Alias)> Aliases,
    EquatableArray<(string Name, int ParameterCount)> InterfaceMembers,
    bool HasBaseClass
)
{
    public string Member(string usual) => Renamed.FirstOrDefault(member => member.Usual == usual).Actual ?? usual;
}
