using FlowGen.Generator.Diagnostics;
using FlowGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowGen.Generator.Parsing;

/// <summary>Turns a marked type's symbol into plain values.</summary>
internal static class TypeParser
{
    private static readonly SymbolDisplayFormat s_header = new(
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters
            | SymbolDisplayGenericsOptions.IncludeVariance,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.EscapeKeywordIdentifiers
    );

    public static ParsedType? Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellationToken)
    {
        // A second [FlowNetwork] on another part is the compiler's error to report, and so is an argument that doesn't bind.
        if (
            context.TargetSymbol is not INamedTypeSymbol type
            || !IsFirst(
                context,
                type.GetAttributes().Where(attribute => AttributeParser.NameOf(attribute) == AttributeParser.Marker)
            )
            || AttributeParser.Parse(type, cancellationToken) is not { } declarations
        )
        {
            return null;
        }

        AttributeData marker = context.Attributes[0];
        List<INamedTypeSymbol> nesting = [];
        for (INamedTypeSymbol? level = type; level is not null; level = level.ContainingType)
        {
            nesting.Insert(0, level);
        }

        List<LocatedFinding> problems =
        [
            .. nesting.SelectMany(level => CheckExtensible(level, type, cancellationToken)),
        ];
        if (context.TargetNode.SyntaxTree.Options is CSharpParseOptions { LanguageVersion: < LanguageVersion.CSharp12 })
        {
            problems.Add(
                new(
                    Rules.Unsupported,
                    "FlowGen's generated code needs C# 12 or later. Raise the project's LangVersion.",
                    AttributeParser.LocationOf(marker)
                )
            );
        }

        bool canEmit = problems.Count == 0;
        List<(string, string)> renamed = MemberNames.FindRenamed(type, problems);
        var spec = new TypeSpec(
            HintName(type, nesting),
            type.Name,
            type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
            new(nesting.Select(level => $"partial {Keyword(level)} {level.ToDisplayString(s_header)}")),
            new(renamed),
            type.BaseType is { SpecialType: not (SpecialType.System_Object or SpecialType.System_ValueType) }
        );
        EvaluationStrategy strategy = AttributeParser.StrategyOf(marker);
        return new ParsedType(
            new NetworkSpec(spec, strategy, new(declarations.Select(declaration => declaration.Declaration)), canEmit),
            AttributeParser.LocationOf(marker),
            new(declarations.Select(declaration => declaration.Site)),
            new(problems)
        );
    }

    /// <summary>A type with links but no <c>[FlowNetwork]</c> would otherwise get nothing, and no word why.</summary>
    public static LocatedFinding? FindUnmarked(
        GeneratorAttributeSyntaxContext context,
        CancellationToken cancellationToken
    )
    {
        cancellationToken.ThrowIfCancellationRequested();
        IEnumerable<AttributeData> attributes = context.TargetSymbol.GetAttributes();
        return
            attributes.All(attribute => AttributeParser.NameOf(attribute) != AttributeParser.Marker)
            && IsFirst(
                context,
                attributes.Where(attribute =>
                    AttributeParser.NameOf(attribute)
                        is AttributeParser.Arc
                            or AttributeParser.Edge
                            or AttributeParser.Component
                )
            )
            ? new(
                Rules.Unmarked,
                $"{Text.Quote(context.TargetSymbol.Name)} declares components but has no [FlowNetwork], so nothing is generated.",
                AttributeParser.LocationOf(context.Attributes[0])
            )
            : null;
    }

    private static bool IsFirst(GeneratorAttributeSyntaxContext context, IEnumerable<AttributeData> attributes) =>
        attributes.FirstOrDefault() is { ApplicationSyntaxReference: SyntaxReference syntax } first
        && syntax.SyntaxTree == context.TargetNode.SyntaxTree
        && context.TargetNode.Span.Contains(syntax.Span)
        && AttributeParser.NameOf(first) == AttributeParser.NameOf(context.Attributes[0]);

    private static IEnumerable<LocatedFinding> CheckExtensible(
        INamedTypeSymbol level,
        INamedTypeSymbol type,
        CancellationToken cancellationToken
    )
    {
        string subject = SymbolEqualityComparer.Default.Equals(level, type)
            ? Text.Quote(type.Name)
            : $"{Text.Quote(level.Name)}, which contains {Text.Quote(type.Name)},";
        foreach (
            TypeDeclarationSyntax part in level
                .DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellationToken))
                .OfType<TypeDeclarationSyntax>()
        )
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
        string fullName =
            $"{type.ContainingNamespace.ToDisplayString()}.{string.Join("+", nesting.Select(level => level.MetadataName))}";
        uint hash = fullName.Aggregate(2166136261, (sum, c) => (sum ^ c) * 16777619);
        return Invariant($"{new string([.. type.Name.Where(char.IsLetterOrDigit).Take(60)])}.{hash:x8}.g.cs");
    }
}
