using FlowGen.Generator.Members;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowGen.Generator.Parsing;

/// <summary>Finds what a generated member would hide: a member of a base class, or of a type around this one.</summary>
internal sealed class HiddenMembers(INamedTypeSymbol type, Compilation compilation)
{
    /// <summary>The names that the type's own code uses without saying whose they are.</summary>
    private HashSet<string> Unqualified => field ??= [.. FindUnqualified()];

    /// <summary>Whether hiding the member is a compile error.</summary>
    public static bool CannotBeHidden(ISymbol member) =>
        (member.IsAbstract && member is not ITypeSymbol)
        || member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true };

    /// <summary>
    /// Inherited members with this name, nearest first. Those of a base network are meant to be hidden.
    /// </summary>
    public IEnumerable<ISymbol> Inherited(string name)
    {
        for (INamedTypeSymbol? ancestor = type.BaseType; ancestor is not null; ancestor = ancestor.BaseType)
        {
            foreach (ISymbol member in ancestor.GetMembers(name))
            {
                if (!IsGenerated(member) && compilation.IsSymbolAccessibleWithin(member, type))
                {
                    yield return member;
                }
            }
        }
    }

    /// <summary>Static members of the types around this one, if its code uses their name.</summary>
    public IEnumerable<ISymbol> Enclosing(string name)
    {
        for (INamedTypeSymbol? outer = type.ContainingType; outer is not null; outer = outer.ContainingType)
        {
            foreach (ISymbol member in outer.GetMembers(name))
            {
                if ((member.IsStatic || member is ITypeSymbol) && Unqualified.Contains(name))
                {
                    yield return member;
                }
            }
        }
    }

    /// <summary>Whether a generated member with these overloads, or with none, takes the place of a namesake.</summary>
    public static bool IsHiddenBy(ISymbol namesake, IReadOnlyCollection<Member> overloads) =>
        namesake switch
        {
            IMethodSymbol method when overloads.Count > 0 => overloads.Any(overload =>
                Signatures.ShareCalls(method, overload)
            ),
            INamedTypeSymbol nested => nested.Arity == 0,
            _ => true,
        };

    // The generator sees generated members only in types that are already compiled.
    private static bool IsGenerated(ISymbol member) =>
        member.DeclaringSyntaxReferences.IsEmpty
        && (member.IsStatic || member is ITypeSymbol)
        && member.ContainingType.GetAttributes().Any(AttributeParser.IsMarker);

    private IEnumerable<string> FindUnqualified()
    {
        static bool IsQualified(IdentifierNameSyntax name) =>
            name.Parent switch
            {
                MemberAccessExpressionSyntax access => access.Name == name,
                QualifiedNameSyntax qualified => qualified.Right == name,
                _ => name.Parent is MemberBindingExpressionSyntax or NameEqualsSyntax or NameColonSyntax,
            };

        return type
            .DeclaringSyntaxReferences.SelectMany(part => part.GetSyntax().DescendantNodes())
            .OfType<IdentifierNameSyntax>()
            .Where(name => !IsQualified(name))
            .Select(name => name.Identifier.ValueText);
    }
}
