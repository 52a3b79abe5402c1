using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Members;
using FlowGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowGen.Generator.Parsing;

/// <summary>
/// Finds the generated members whose names the user's type already takes. They get a trailing underscore.
/// </summary>
internal sealed class MemberNames(INamedTypeSymbol type)
{
    private static readonly string[] s_usualNames =
    [
        .. MemberTable.All.Select(member => member.Name).Distinct(),
        .. NestedTypes.All,
    ];

    private static readonly ILookup<string, Member> s_overloads = MemberTable
        .All.Where(member => member.Kind == MemberKind.Method)
        .ToLookup(member => member.Name);

    // A member can't have the name of its type or of a type parameter, and would silently hide a primary parameter.
    private readonly ISymbol[] _otherOwners = [type, .. type.TypeParameters, .. PrimaryParameters(type)];

    public List<(string Usual, string Actual)> FindRenamed(List<LocatedFinding> findings)
    {
        List<(string, string)> renamed = [];
        foreach (string usual in s_usualNames)
        {
            if (FindOwner(usual, usual) is not ISymbol owner)
            {
                continue;
            }

            string actual = usual + "_";
            while (FindOwner(usual, actual) is not null)
            {
                actual += "_";
            }

            renamed.Add((usual, actual));
            string outcome = $"the generated member is called {Text.Quote(actual)}";
            string message = $"The name {Text.Quote(usual)} is taken here, so {outcome}.";
            findings.Add(new LocatedFinding(Rules.Renamed, message, owner.Locations[0]));
        }

        return renamed;
    }

    private static IEnumerable<IParameterSymbol> PrimaryParameters(INamedTypeSymbol type)
    {
        static bool IsPrimary(IMethodSymbol constructor) =>
            constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax);

        return type.InstanceConstructors.Where(IsPrimary).SelectMany(constructor => constructor.Parameters);
    }

    // A user's method may overload a generated one, unless it has the same parameters.
    private static bool IsLegalOverload(ISymbol symbol, string usual)
    {
        if (symbol is not IMethodSymbol method)
        {
            return false;
        }

        IEnumerable<string> types = method.Parameters.Select(parameter => parameter.Type.Name);
        bool HasSameParameters(Member overload) =>
            overload.Parameters.Select(parameter => parameter.Type.SymbolName).SequenceEqual(types);

        return !s_overloads[usual].Any(HasSameParameters);
    }

    /// <summary>What keeps the member that is usually called <paramref name="usual"/> from having this name.</summary>
    private ISymbol? FindOwner(string usual, string name)
    {
        IEnumerable<ISymbol> namesakes = type.GetMembers(name)
            .Concat(_otherOwners.Where(symbol => symbol.Name == name));
        if (s_overloads.Contains(usual))
        {
            return namesakes.FirstOrDefault(symbol => !IsLegalOverload(symbol, usual));
        }

        // A property also needs the names of its accessors.
        IEnumerable<ISymbol> accessors = type.GetMembers("get_" + name).Concat(type.GetMembers("set_" + name));
        return accessors.FirstOrDefault(symbol => symbol is not IMethodSymbol { AssociatedSymbol: not null })
            ?? namesakes.FirstOrDefault();
    }
}
