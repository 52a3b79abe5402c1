using FlowGen.Generator.Parsing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace FlowGen.Generator.Diagnostics;

/// <summary>Reports each finding on the argument at fault. A location in a syntax tree is what lets <c>#pragma</c> suppress it.</summary>
internal static class Reporter
{
    public static void Report(ParsedType type, EquatableArray<Finding> findings, SourceProductionContext context)
    {
        foreach (
            LocatedFinding finding in type.Diagnostics.Concat(
                findings.Select(finding => new LocatedFinding(
                    finding.Id,
                    finding.Message,
                    Locate(type, finding, context.CancellationToken)
                ))
            )
        )
        {
            Report(context, finding);
        }
    }

    public static void Report(SourceProductionContext context, LocatedFinding? finding)
    {
        if (finding is not null)
        {
            context.ReportDiagnostic(Diagnostic.Create(Rules.Get(finding.Id), finding.Location, finding.Message));
        }
    }

    private static Location Locate(ParsedType type, Finding finding, CancellationToken cancellationToken)
    {
        Location whole = finding.Declaration is int index ? type.Attributes[index] : type.Marker;
        if (
            whole
                .SourceTree?.GetRoot(cancellationToken)
                .FindNode(whole.SourceSpan)
                .FirstAncestorOrSelf<AttributeSyntax>()
                ?.ArgumentList
            is not { } list
        )
        {
            return whole;
        }

        (string? name, int? position) =
            finding.Id == Rules.TooManyStates ? ("Strategy", null)
            : finding.Declaration is int declaration ? Parameter(type.Spec.Declarations[declaration], finding.Part)
            : default;
        bool isList = finding.Part is DeclarationPart.Probabilities or DeclarationPart.Names or DeclarationPart.Rates;
        List<SyntaxNode> arguments =
        [
            .. list
                .Arguments.Where(
                    (argument, i) =>
                        (argument.NameEquals?.Name ?? argument.NameColon?.Name) is { } given
                            ? given.Identifier.ValueText == name
                            : i == position || (isList && i > position)
                )
                .Select(argument => argument.Expression),
        ];
        if (finding.Element is int element)
        {
            List<SyntaxNode> elements = arguments.Count == 1 ? Elements(arguments[0]) : arguments;
            arguments = element < elements.Count ? [elements[element]] : arguments;
        }

        return arguments.Count == 0
            ? whole
            : Location.Create(list.SyntaxTree, TextSpan.FromBounds(arguments[0].SpanStart, arguments[^1].Span.End));
    }

    private static List<SyntaxNode> Elements(SyntaxNode argument) =>
        argument switch
        {
            CollectionExpressionSyntax collection => [.. collection.Elements],
            ArrayCreationExpressionSyntax { Initializer: { } initializer } => [.. initializer.Expressions],
            ImplicitArrayCreationExpressionSyntax array => [.. array.Initializer.Expressions],
            _ => [argument],
        };

    // The parameter's name, and its position unless it is a property.
    private static (string? Name, int? Position) Parameter(DeclarationSpec declaration, DeclarationPart part) =>
        part switch
        {
            _ when declaration.Kind is DeclarationKind.Source or DeclarationKind.Sink => (
                declaration.Kind.ToString(),
                null
            ),
            DeclarationPart.Name => ("name", 0),
            DeclarationPart.From => ("from", 1),
            DeclarationPart.To => ("to", 2),
            DeclarationPart.Node => ("node", declaration.Names.Count - 1),
            DeclarationPart.Probabilities => ("probabilities", declaration.Names.Count),
            DeclarationPart.Amount => ("amount", 1),
            DeclarationPart.Names => ("names", 0),
            DeclarationPart.Component when declaration.Names.Count > 0 => ("component", 0),
            DeclarationPart.Rates => ("rates", declaration.Names.Count + 1),
            DeclarationPart.Capacities or DeclarationPart.Shape => (part.ToString(), null),
            _ => default,
        };
}
