using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Members;
using FlowGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowGen.Generator.Parsing;

/// <summary>Turns a marked type's symbol into plain values.</summary>
internal static class TypeParser
{
    private const int LongestHintStem = 60;

    /// <summary>Null for a second marker, which the compiler reports.</summary>
    public static ParsedType? Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellationToken)
    {
        if (context.TargetSymbol is not INamedTypeSymbol type || !HasFirst(context, AttributeParser.IsMarker))
        {
            return null;
        }

        var parser = new AttributeParser(new SubnetworkReader(type, cancellationToken).Read);
        List<(Declaration Declaration, AttributeSite Site)> attributes = parser.Parse(type, cancellationToken);
        AttributeData marker = context.Attributes[0];
        Location markerLocation = AttributeParser.LocationOf(marker);
        List<INamedTypeSymbol> nesting = Nesting(type);
        List<LocatedFinding> findings =
        [
            .. nesting.SelectMany(level => CheckExtensible(level, type, cancellationToken)),
        ];
        if (context.TargetNode.SyntaxTree.Options is CSharpParseOptions { LanguageVersion: < LanguageVersion.CSharp12 })
        {
            const string Message = "FlowGen's generated code needs C# 12 or later. Raise the project's LangVersion.";
            findings.Add(new LocatedFinding(Rules.Unsupported, Message, markerLocation));
        }

        // A member that has to be renamed is a finding too, but no obstacle.
        bool canEmit = findings.Count == 0;
        bool hasDesignDemand = attributes.Any(attribute => attribute.Declaration is DesignDemandDeclaration);
        var names = new MemberNames(type, context.SemanticModel.Compilation, [.. MemberTable.For(hasDesignDemand)]);
        findings.AddRange(names.Findings);
        TypeSpec typeSpec = Describe(type, nesting, names);
        EquatableArray<Declaration> declarations = new(attributes.Select(attribute => attribute.Declaration));
        EquatableArray<AttributeSite> sites = new(attributes.Select(attribute => attribute.Site));
        var spec = new NetworkSpec(typeSpec, AttributeParser.StrategyOf(marker), declarations, canEmit);
        return new ParsedType(spec, markerLocation, sites, new(findings));
    }

    /// <summary>A type with links but no <c>[FlowNetwork]</c> would otherwise get nothing, and no word why.</summary>
    public static LocatedFinding? FindUnmarked(
        GeneratorAttributeSyntaxContext context,
        CancellationToken cancellationToken
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (context.TargetSymbol.GetAttributes().Any(AttributeParser.IsMarker) || !HasFirst(context, IsEssential))
        {
            return null;
        }

        string name = Text.Quote(context.TargetSymbol.Name);
        string message = $"{name} declares components but has no [FlowNetwork], so nothing is generated.";
        return new LocatedFinding(Rules.Unmarked, message, AttributeParser.LocationOf(context.Attributes[0]));
    }

    private static bool IsEssential(AttributeData attribute) =>
        AttributeParser.Essential.Contains(AttributeParser.NameOf(attribute));

    /// <summary>
    /// Whether this visit is for the type's first attribute of some sort. A type is visited for each of its parts and
    /// each class of attribute, but should be handled once.
    /// </summary>
    private static bool HasFirst(GeneratorAttributeSyntaxContext context, Func<AttributeData, bool> isOfSort)
    {
        AttributeData? first = context.TargetSymbol.GetAttributes().FirstOrDefault(isOfSort);
        if (first?.ApplicationSyntaxReference is not SyntaxReference syntax)
        {
            return false;
        }

        bool isOnThisPart =
            syntax.SyntaxTree == context.TargetNode.SyntaxTree && context.TargetNode.Span.Contains(syntax.Span);
        return isOnThisPart && AttributeParser.NameOf(first) == AttributeParser.NameOf(context.Attributes[0]);
    }

    /// <summary>The types around this one, outermost first, and then itself.</summary>
    private static List<INamedTypeSymbol> Nesting(INamedTypeSymbol type) =>
        type.ContainingType is null ? [type] : [.. Nesting(type.ContainingType), type];

    private static TypeSpec Describe(INamedTypeSymbol type, List<INamedTypeSymbol> nesting, MemberNames names) =>
        new(
            HintName(type, nesting),
            type.Name,
            Namespace: type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
            Headers: new(nesting.Select(level => $"partial {Keyword(level)} {Declarator(level)}")),
            Renamed: new(names.Renamed),
            Aliases: new(names.Aliases),
            InterfaceMembers: new(InterfaceParser.FindUnimplemented(type)),
            HasBaseClass: type.BaseType?.SpecialType
                is not (null or SpecialType.System_Object or SpecialType.System_ValueType)
        );

    private static IEnumerable<LocatedFinding> CheckExtensible(
        INamedTypeSymbol level,
        INamedTypeSymbol type,
        CancellationToken cancellationToken
    )
    {
        string subject = SymbolEqualityComparer.Default.Equals(level, type)
            ? Text.Quote(type.Name)
            : $"{Text.Quote(level.Name)}, which contains {Text.Quote(type.Name)},";
        IEnumerable<SyntaxNode> parts = level.DeclaringSyntaxReferences.Select(part =>
            part.GetSyntax(cancellationToken)
        );
        foreach (TypeDeclarationSyntax part in parts.OfType<TypeDeclarationSyntax>())
        {
            if (!part.Modifiers.Any(SyntaxKind.PartialKeyword))
            {
                yield return new(
                    Rules.NotPartial,
                    $"{subject} must be partial, so that FlowGen can add members.",
                    part.Identifier.GetLocation()
                );
            }

            if (part.Modifiers.Any(SyntaxKind.FileKeyword))
            {
                yield return new(
                    Rules.Unsupported,
                    $"{subject} is file-local, so a generated file cannot add to it. Make it internal.",
                    part.Identifier.GetLocation()
                );
            }
        }
    }

    private static string Declarator(INamedTypeSymbol type)
    {
        static string Declare(ITypeParameterSymbol parameter) =>
            parameter.Variance switch
            {
                VarianceKind.In => $"in {Escape(parameter.Name)}",
                VarianceKind.Out => $"out {Escape(parameter.Name)}",
                _ => Escape(parameter.Name),
            };

        string parameters = string.Join(", ", type.TypeParameters.Select(Declare));
        return type.Arity == 0 ? Escape(type.Name) : $"{Escape(type.Name)}<{parameters}>";
    }

    // Every keyword, present or future, is in lower case, and the compiler warns of any type that is named so.
    private static string Escape(string name) => name.All(c => c is (>= 'a' and <= 'z') or '_') ? "@" + name : name;

    private static string Keyword(INamedTypeSymbol type) =>
        (type.TypeKind, type.IsRecord) switch
        {
            (TypeKind.Interface, _) => "interface",
            (TypeKind.Struct, true) => "record struct",
            (TypeKind.Struct, false) => "struct",
            (_, true) => "record",
            _ => "class",
        };

    // Hint names ignore case and must be file names, so a hash of the full name keeps them apart.
    private static string HintName(INamedTypeSymbol type, List<INamedTypeSymbol> nesting)
    {
        string nested = string.Join("+", nesting.Select(level => level.MetadataName));
        uint hash = Fnv1a($"{type.ContainingNamespace.ToDisplayString()}.{nested}");
        string stem = new([.. type.Name.Where(char.IsLetterOrDigit).Take(LongestHintStem)]);
        return Invariant($"{stem}.{hash:x8}.g.cs");
    }

    // Unlike string.GetHashCode, it is the same in every process.
    private static uint Fnv1a(string text)
    {
        const uint OffsetBasis = 2166136261;
        const uint Prime = 16777619;
        return text.Aggregate(OffsetBasis, (hash, character) => (hash ^ character) * Prime);
    }
}
