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

        // The spec holds no location, so moving a declaration or editing around it does nothing again.
        IncrementalValuesProvider<CheckedSpec> specs = parsed
            .Select(static (type, _) => type.Spec)
            .Select(SpecChecker.Check)
            .WithTrackingName(Steps.Check);

        // The members and validation wait for no diagram. An IDE may leave out all the rest.
        context.RegisterSourceOutput(specs.Select(EmitMembers).WithTrackingName(Steps.EmitMembers), AddSource);
        context.RegisterSourceOutput(parsed, static (context, type) => Reporter.ReportType(type, context));
        context.RegisterSourceOutput(Locate(parsed, specs.Select(static (spec, _) => spec.Findings)), ReportAll);

        var boundsCompiler = new BoundsCompiler();
        IncrementalValuesProvider<EquatableArray<Finding>>[] slowFindings =
        [
            RegisterDiagrams(context, specs, boundsCompiler),
            RegisterBounds(context, specs, boundsCompiler),
            specs.Select((spec, token) => RequirementChecker.Check(spec, boundsCompiler, token)),
        ];
        foreach (IncrementalValuesProvider<EquatableArray<Finding>> findings in slowFindings)
        {
            context.RegisterImplementationSourceOutput(Locate(parsed, findings), ReportAll);
        }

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

    private static IncrementalValuesProvider<EquatableArray<Finding>> RegisterDiagrams(
        IncrementalGeneratorInitializationContext context,
        IncrementalValuesProvider<CheckedSpec> specs,
        BoundsCompiler boundsCompiler
    )
    {
        var compiler = new DiagramCompiler();
        IncrementalValuesProvider<CompiledDiagram?> diagrams = specs
            .Select((spec, token) => DiagramRequest.Of(spec, boundsCompiler, token))
            .Select((request, token) => request is null ? null : compiler.Compile(request, token))
            .WithTrackingName(Steps.CompileDiagram);
        context.RegisterImplementationSourceOutput(
            diagrams.Select(EmitDiagram).WithTrackingName(Steps.EmitDiagram),
            AddSource
        );
        return diagrams.Select(static (diagram, _) => diagram?.Findings ?? new([]));
    }

    private static IncrementalValuesProvider<EquatableArray<Finding>> RegisterBounds(
        IncrementalGeneratorInitializationContext context,
        IncrementalValuesProvider<CheckedSpec> specs,
        BoundsCompiler compiler
    )
    {
        IncrementalValuesProvider<CompiledBounds?> bounds = specs
            .Select(static (spec, _) => BoundsRequest.Of(spec))
            .Select((request, token) => request is null ? null : compiler.Compile(request, token))
            .WithTrackingName(Steps.CompileBounds);
        context.RegisterImplementationSourceOutput(
            bounds.Select(EmitBounds).WithTrackingName(Steps.EmitBounds),
            AddSource
        );
        return bounds.Select(static (compiled, _) => compiled?.Findings ?? new([]));
    }

    /// <summary>
    /// The findings meet their locations again only here. Both providers have an item for every type.
    /// </summary>
    private static IncrementalValueProvider<AllFindings> Locate(
        IncrementalValuesProvider<ParsedType> parsed,
        IncrementalValuesProvider<EquatableArray<Finding>> findings
    ) =>
        parsed.Collect().Combine(findings.Collect()).Select(static (both, _) => new AllFindings(both.Left, both.Right));

    private static Output? EmitMembers(CheckedSpec checkedSpec, CancellationToken cancellationToken)
    {
        NetworkSpec spec = checkedSpec.Spec;
        if (!spec.CanEmit)
        {
            return null;
        }

        Network network = checkedSpec.Network ?? StandIn.For(spec);
        return new Output(spec.Type.HintName, SourceEmitter.Emit(spec, network, cancellationToken));
    }

    private static Output? EmitDiagram(CompiledDiagram? diagram, CancellationToken cancellationToken) =>
        diagram is null
            ? null
            : new(
                GeneratedFile.Name(diagram.Type, "Diagram"),
                DiagramFileEmitter.Emit(diagram.Type, diagram.Plan, cancellationToken)
            );

    private static Output? EmitBounds(CompiledBounds? bounds, CancellationToken cancellationToken) =>
        bounds is null
            ? null
            : new(GeneratedFile.Name(bounds.Type, "Bounds"), BoundsFileEmitter.Emit(bounds, cancellationToken));

    private static void AddSource(SourceProductionContext context, Output? output)
    {
        if (output is not null)
        {
            context.AddSource(output.HintName, output.Source);
        }
    }

    private static void ReportAll(SourceProductionContext context, AllFindings all)
    {
        for (int i = 0; i < all.Types.Length; i++)
        {
            Reporter.Report(all.Types[i], all.Findings[i], context);
        }
    }

    private sealed record Output(string HintName, string Source);

    private sealed record AllFindings(
        ImmutableArray<ParsedType> Types,
        ImmutableArray<EquatableArray<Finding>> Findings
    );

    /// <summary>The names by which tests follow what an edit redoes.</summary>
    private static class Steps
    {
        public const string Check = nameof(Check);
        public const string EmitMembers = nameof(EmitMembers);
        public const string CompileDiagram = nameof(CompileDiagram);
        public const string EmitDiagram = nameof(EmitDiagram);
        public const string CompileBounds = nameof(CompileBounds);
        public const string EmitBounds = nameof(EmitBounds);
    }
}
