using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowGen.CodeFixes;

/// <summary>Replaces a misspelt name of a node or a component by one that the generator suggests.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(SpellingFix))]
[Shared]
public sealed class SpellingFix : CodeFixProvider
{
    // The generator numbers its suggestions in the diagnostic's properties.
    private const string SuggestionKey = "Suggestion";

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create("FG003", "FG009", "FG010", "FG102");

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);

        // A constant is left alone: it is more likely wrong where it is declared.
        if (root?.FindNode(context.Span, getInnermostNodeForTie: true) is not LiteralExpressionSyntax misspelt)
        {
            return;
        }

        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            foreach (string name in SuggestionsOf(diagnostic))
            {
                SyntaxToken literal = SyntaxFactory.Literal(name);
                LiteralExpressionSyntax meant = SyntaxFactory.LiteralExpression(
                    SyntaxKind.StringLiteralExpression,
                    literal
                );
                string key = $"{misspelt.Token.Text} to {literal.Text}";
                SyntaxFix.Offer(
                    context,
                    diagnostic,
                    $"Change to {literal.Text}",
                    key,
                    misspelt,
                    meant.WithTriviaFrom(misspelt)
                );
            }
        }
    }

    private static IEnumerable<string> SuggestionsOf(Diagnostic diagnostic) =>
        diagnostic
            .Properties.Where(property => property.Key.StartsWith(SuggestionKey, StringComparison.Ordinal))
            .OrderBy(property => property.Key, StringComparer.Ordinal)
            .Select(property => property.Value!);
}
