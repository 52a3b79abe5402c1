using FlowGen.Generator.Compiling;
using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Emitting;
using FlowGen.Generator.Parsing;
using FlowGen.Generator.Reporting;
using FlowGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowGen.Generator;

/// <summary>Generates the evaluator of each type that is marked with <c>[FlowNetwork]</c>.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class FlowNetworkGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<ParsedType> parsed = context
            .SyntaxProvider.ForAttributeWithMetadataName(
                $"FlowGen.{AttributeParser.Marker}",
                static (node, _) => node is TypeDeclarationSyntax,
                TypeParser.Parse
            )
            .Where(static type => type is not null)!;

        // The spec holds no location, so moving a declaration or editing around it compiles nothing again.
        IncrementalValuesProvider<Output> outputs = parsed
            .Select(static (type, _) => type.Spec)
            .Select(Generate)
            .WithTrackingName(nameof(Generate));

        context.RegisterSourceOutput(outputs, static (production, output) =>
        {
            if (output.Source is not null)
            {
                production.AddSource(output.HintName, output.Source);
            }
        });

        context.RegisterSourceOutput(
            parsed.Collect().Combine(outputs.Select(static (output, _) => output.Findings).Collect()),
            static (production, all) =>
            {
                for (int i = 0; i < all.Left.Length; i++)
                {
                    Reporter.Report(all.Left[i], all.Right[i], production);
                }
            }
        );

        foreach (string attribute in new[] { AttributeParser.Arc, AttributeParser.Edge, AttributeParser.Component })
        {
            context.RegisterSourceOutput(
                context.SyntaxProvider.ForAttributeWithMetadataName(
                    $"FlowGen.{attribute}",
                    static (node, _) => node is TypeDeclarationSyntax,
                    TypeParser.FindUnmarked
                ),
                Reporter.Report
            );
        }
    }

    private static Output Generate(NetworkSpec spec, CancellationToken cancellationToken)
    {
        List<Finding> findings = [];
        NetworkPlan? plan = NetworkCompiler.Compile(spec, findings, cancellationToken);
        return new Output(
            spec.Type.HintName,
            plan is null ? null : SourceEmitter.Emit(spec.Type, plan, cancellationToken),
            new(findings)
        );
    }

    private sealed record Output(string HintName, string? Source, EquatableArray<Finding> Findings);
}
