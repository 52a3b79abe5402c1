using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Parsing;

/// <summary>Finds the members of <c>IFlowNetwork</c> that the generator has to implement for a type.</summary>
internal static class InterfaceParser
{
    /// <summary>
    /// None unless the type declares or inherits the interface. Those that it implements itself are left out.
    /// </summary>
    public static IEnumerable<(string Name, int ParameterCount)> FindUnimplemented(INamedTypeSymbol type)
    {
        INamedTypeSymbol? contract = type.AllInterfaces.FirstOrDefault(candidate =>
            candidate.Name == "IFlowNetwork" && AttributeParser.IsFromRuntime(candidate)
        );
        if (contract is null)
        {
            return [];
        }

        HashSet<ISymbol> own = new(type.GetMembers().SelectMany(ExplicitlyImplemented), SymbolEqualityComparer.Default);
        return contract
            .GetMembers()
            .Where(member => member is not IMethodSymbol { AssociatedSymbol: not null } && !own.Contains(member))
            .Select(member => (member.Name, (member as IMethodSymbol)?.Parameters.Length ?? 0));
    }

    private static IEnumerable<ISymbol> ExplicitlyImplemented(ISymbol member) =>
        member switch
        {
            IMethodSymbol method => method.ExplicitInterfaceImplementations,
            IPropertySymbol property => property.ExplicitInterfaceImplementations,
            _ => [],
        };
}
