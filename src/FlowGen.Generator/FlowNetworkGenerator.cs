using System.Collections.Immutable;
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
        IncrementalValuesProvider<ParsedType> parsed = Find(context, AttributeParser.Marker, TypeParser.Parse);

        // The spec holds no location, so moving a declaration or editing around it compiles nothing again.
        IncrementalValuesProvider<Output> outputs = parsed
            .Select(static (type, _) => type.Spec)
            .Select(Generate)
            .WithTrackingName(nameof(Generate));
        context.RegisterSourceOutput(outputs, AddSource);

        // The findings meet their locations again only here.
        IncrementalValuesProvider<EquatableArray<Finding>> findings = outputs.Select(
            static (output, _) => output.Findings
        );
        context.RegisterSourceOutput(parsed.Collect().Combine(findings.Collect()), ReportAll);
        foreach (string attribute in AttributeParser.Essential)
        {
            context.RegisterSourceOutput(Find(context, attribute, TypeParser.FindUnmarked), Reporter.Report);
        }
    }

    /// <summary>What a parser makes of the types that have one of FlowGen's attributes.</summary>
    private static IncrementalValuesProvider<T> Find<T>(
        IncrementalGeneratorInitializationContext context,
        string attribute,
        Func<GeneratorAttributeSyntaxContext, CancellationToken, T?> parse
    )
        where T : class
    {
        static bool IsType(SyntaxNode node, CancellationToken _) => node is TypeDeclarationSyntax;

        return context
            .SyntaxProvider.ForAttributeWithMetadataName($"{nameof(FlowGen)}.{attribute}", IsType, parse)
            .Where(static result => result is not null)!;
    }

    private static void AddSource(SourceProductionContext context, Output output)
    {
        if (output.Source is not null)
        {
            context.AddSource(output.HintName, output.Source);
        }
    }

    private static void ReportAll(
        SourceProductionContext context,
        (ImmutableArray<ParsedType> Types, ImmutableArray<EquatableArray<Finding>> Findings) all
    )
    {
        for (int i = 0; i < all.Types.Length; i++)
        {
            Reporter.Report(all.Types[i], all.Findings[i], context);
        }
    }

    private static Output Generate(NetworkSpec spec, CancellationToken cancellationToken)
    {
        List<Finding> findings = [];
        NetworkPlan? plan = new NetworkCompiler(spec, findings, cancellationToken).Compile();
        return new Output(
            spec.Type.HintName,
            plan is null ? null : SourceEmitter.Emit(spec.Type, plan, cancellationToken),
            new(findings)
        );
    }

    private sealed record Output(string HintName, string? Source, EquatableArray<Finding> Findings);
}
