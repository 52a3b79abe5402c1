using System.Collections.Immutable;
using System.Composition;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowGen.CodeFixes;

/// <summary>Makes a component's probabilities sum to 1, by changing the last or by adding one.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(LastProbabilityFix))]
[Shared]
public sealed class LastProbabilityFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("FG007");

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SemanticModel? model = await context
            .Document.GetSemanticModelAsync(context.CancellationToken)
            .ConfigureAwait(false);
        if (
            model is null
            || ProbabilityList.Find(model, context.Span, context.CancellationToken) is not ProbabilityList list
        )
        {
            return;
        }

        void Offer(string title, string key, SyntaxNode replacement) =>
            SyntaxFix.Offer(context, context.Diagnostics[0], title, key, list.Attribute, replacement);

        int count = list.Values.Length;
        bool lacksOne = list.CapacityCount == count + 1;
        decimal? allButLast = Sum(list.Values.Take(count - 1));
        if (allButLast <= 1 && count > 1 && !lacksOne)
        {
            ExpressionSyntax last = Literal(1 - allButLast.Value);
            Offer($"Change the last probability to {last}", "Change", list.WithLast(last));
        }

        decimal? all = Sum(list.Values);
        if (all < 1 && (list.CapacityCount is null || lacksOne))
        {
            ExpressionSyntax further = Literal(1 - all.Value);
            Offer($"Add a last probability of {further}", "Add", list.WithFurther(further));
        }
    }

    /// <summary>In decimals, so that 1 − 0.7 is 0.3. Null if any is no probability.</summary>
    private static decimal? Sum(IEnumerable<double> values) =>
        values.All(value => value is >= 0 and <= 1) ? values.Sum(value => (decimal)value) : null;

    private static ExpressionSyntax Literal(decimal value) =>
        SyntaxFactory.ParseExpression(value.ToString("0.############################", CultureInfo.InvariantCulture));
}
