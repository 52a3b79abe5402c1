using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace FlowGen.CodeFixes;

/// <summary>The probabilities in an attribute, whether they are its last arguments or the items of one.</summary>
internal sealed class ProbabilityList
{
    private readonly ExpressionSyntax _last;

    private ProbabilityList(AttributeSyntax attribute, ExpressionSyntax last, double[] values)
    {
        Attribute = attribute;
        _last = last;
        Values = values;
    }

    public AttributeSyntax Attribute { get; }

    public double[] Values { get; }

    /// <summary>Null if the attribute lists no capacities.</summary>
    public int? CapacityCount =>
        Attribute
            .ArgumentList!.Arguments.Where(argument => argument.NameEquals?.Name.Identifier.Text == "Capacities")
            .Select(argument => ItemsOf(argument.Expression)?.Length)
            .FirstOrDefault();

    /// <summary>The list that a span lies in; null if the attribute there has none, or an empty one.</summary>
    public static ProbabilityList? Find(SemanticModel model, TextSpan span, CancellationToken cancellationToken)
    {
        AttributeSyntax? attribute = model
            .SyntaxTree.GetRoot(cancellationToken)
            .FindNode(span)
            .FirstAncestorOrSelf<AttributeSyntax>();
        if (
            attribute?.ArgumentList is null
            || model.GetSymbolInfo(attribute, cancellationToken).Symbol is not IMethodSymbol constructor
        )
        {
            return null;
        }

        // The arguments past the last parameter are the items of its params array.
        bool IsProbability(AttributeArgumentSyntax argument, int position)
        {
            IdentifierNameSyntax? given = argument.NameEquals?.Name ?? argument.NameColon?.Name;
            string name = given?.Identifier.ValueText ?? constructor.Parameters.Take(position + 1).Last().Name;
            return name == "probabilities";
        }

        ExpressionSyntax[] items =
        [
            .. attribute
                .ArgumentList.Arguments.Where(IsProbability)
                .SelectMany(argument => ItemsOf(argument.Expression) ?? [argument.Expression]),
        ];
        double[] values = Array.ConvertAll(items, item =>
            ValueOf(model.GetConstantValue(item, cancellationToken).Value)
        );
        return items.Length == 0 ? null : new ProbabilityList(attribute, items[items.Length - 1], values);
    }

    public AttributeSyntax WithLast(ExpressionSyntax value) =>
        Attribute.ReplaceNode(_last, value.WithTriviaFrom(_last));

    public AttributeSyntax WithFurther(ExpressionSyntax value)
    {
        // An array's initializer holds its expressions directly, and the other lists wrap each in a node.
        SyntaxNode item = _last.Parent is InitializerExpressionSyntax ? _last : _last.Parent!;
        SyntaxNode further = item.ReplaceNode(_last, value)
            .WithLeadingTrivia(SyntaxFactory.Space)
            .WithTrailingTrivia(item.GetTrailingTrivia());
        return Attribute.ReplaceNode(item, [item.WithoutTrailingTrivia(), further]);
    }

    private static ExpressionSyntax[]? ItemsOf(ExpressionSyntax list) =>
        list switch
        {
            CollectionExpressionSyntax collection =>
            [
                .. collection.Elements.OfType<ExpressionElementSyntax>().Select(element => element.Expression),
            ],
            ArrayCreationExpressionSyntax { Initializer: { } initializer } => [.. initializer.Expressions],
            ImplicitArrayCreationExpressionSyntax array => [.. array.Initializer.Expressions],
            _ => null,
        };

    // A float stands for the decimal that was written, as it does for the generator.
    private static double ValueOf(object? constant) =>
        constant switch
        {
            float single and >= 0 and <= 1 => (double)(decimal)single,
            null or char => double.NaN,
            _ => Convert.ToDouble(constant, CultureInfo.InvariantCulture),
        };
}
