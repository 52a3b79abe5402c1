using System.Collections.Immutable;
using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Parsing;
using FlowGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace FlowGen.Generator.Reporting;

/// <summary>
/// Reports each finding on the argument at fault. A location in a syntax tree is what lets <c>#pragma</c> suppress it.
/// </summary>
internal static class Reporter
{
    public static void ReportType(ParsedType type, SourceProductionContext context)
    {
        foreach (LocatedFinding finding in type.Diagnostics)
        {
            Report(context, finding);
        }
    }

    public static void Report(ParsedType type, EquatableArray<Finding> findings, SourceProductionContext context)
    {
        foreach (Finding finding in findings.Where(finding => !IsReportedElsewhere(type, finding)))
        {
            Location location = Locate(type, finding, context.CancellationToken);
            context.ReportDiagnostic(
                Diagnostic.Create(Rules.Get(finding.Id), location, PropertiesOf(finding), finding.Message)
            );
        }
    }

    public static void Report(SourceProductionContext context, LocatedFinding finding) =>
        context.ReportDiagnostic(Diagnostic.Create(Rules.Get(finding.Id), finding.Location, finding.Message));

    private static bool IsReportedElsewhere(ParsedType type, Finding finding) =>
        finding is { Part: DeclarationPart.Network, Declaration: int index }
        && type.Spec.Declarations[index] is SubnetworkDeclaration { Body.Fault.IsReportedElsewhere: true };

    // The code fixes are in another assembly, and know these keys by their start.
    private static ImmutableDictionary<string, string?> PropertiesOf(Finding finding) =>
        Enumerable
            .Range(0, finding.Suggestions.Count)
            .ToImmutableDictionary(
                index => Invariant($"Suggestion{index}"),
                string? (index) => finding.Suggestions[index]
            );

    private static Location Locate(ParsedType type, Finding finding, CancellationToken cancellationToken)
    {
        AttributeSite site = finding.Declaration is int index ? type.Attributes[index] : new(type.Marker, new([]));
        List<SyntaxNode> arguments = FindArguments(site, ParameterOf(type, finding), cancellationToken);
        if (finding.Element is int element)
        {
            List<SyntaxNode> elements = arguments.Count == 1 ? Elements(arguments[0]) : arguments;
            arguments = element < elements.Count ? [elements[element]] : arguments;
        }

        if (arguments.Count == 0)
        {
            return site.Location;
        }

        var span = TextSpan.FromBounds(arguments[0].SpanStart, arguments[^1].Span.End);
        return Location.Create(arguments[0].SyntaxTree, span);
    }

    /// <summary>The name of the parameter or property at fault; null if it is the whole attribute.</summary>
    private static string? ParameterOf(ParsedType type, Finding finding)
    {
        if (finding.Declaration is not int index)
        {
            return finding.Id == Rules.TooManyStates ? AttributeParser.Strategy : null;
        }

        Declaration declaration = type.Spec.Declarations[index];
        bool isPropertyOfMarker = declaration is TerminalDeclaration or DesignDemandDeclaration or HeadroomDeclaration;
        return isPropertyOfMarker ? declaration.Spell().Name : finding.Part.Word();
    }

    private static List<SyntaxNode> FindArguments(
        AttributeSite site,
        string? parameter,
        CancellationToken cancellationToken
    )
    {
        SyntaxNode? node = site.Location.SourceTree?.GetRoot(cancellationToken).FindNode(site.Location.SourceSpan);
        AttributeArgumentListSyntax? list = node?.FirstAncestorOrSelf<AttributeSyntax>()?.ArgumentList;
        if (list is null || parameter is null)
        {
            return [];
        }

        bool Matches(AttributeArgumentSyntax argument, int position)
        {
            // The arguments past the last parameter are the items of its params array.
            IdentifierNameSyntax? given = argument.NameEquals?.Name ?? argument.NameColon?.Name;
            string? name = given?.Identifier.ValueText ?? site.Parameters.Take(position + 1).LastOrDefault();
            return string.Equals(name, parameter, StringComparison.OrdinalIgnoreCase);
        }

        return [.. list.Arguments.Where(Matches).Select(argument => argument.Expression)];
    }

    private static List<SyntaxNode> Elements(SyntaxNode argument) =>
        argument switch
        {
            CollectionExpressionSyntax collection => [.. collection.Elements],
            ArrayCreationExpressionSyntax { Initializer: { } initializer } => [.. initializer.Expressions],
            ImplicitArrayCreationExpressionSyntax array => [.. array.Initializer.Expressions],
            _ => [argument],
        };
}
