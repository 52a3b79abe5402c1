extern alias generator;

using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FlowGen.Generator.Tests;

/// <summary>Runs the generator on source text, then compiles, loads and runs what it made.</summary>
internal static class Harness
{
    public static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp12, DocumentationMode.Diagnose);

    private static readonly MetadataReference[] s_references =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path) is var name
                && (
                    name.StartsWith("System.", StringComparison.Ordinal)
                    || name is "FlowGen.Runtime.dll" or "FlowGen.Formats.dll"
                )
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Parse(params string[] sources) =>
        CSharpCompilation.Create(
            "Test" + Guid.NewGuid().ToString("N"),
            sources
                .Prepend("global using System; global using System.Linq; global using FlowGen;")
                .Select((source, i) => CSharpSyntaxTree.ParseText(source, Language, $"File{i}.cs")),
            s_references,
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                nullableContextOptions: NullableContextOptions.Enable,
                warningLevel: 9999
            )
        );

    public static GeneratorDriver Driver(
        CSharpParseOptions? language = null,
        IncrementalGeneratorOutputKind disabled = IncrementalGeneratorOutputKind.None
    ) =>
        CSharpGeneratorDriver.Create(
            [new generator::FlowGen.Generator.FlowNetworkGenerator().AsSourceGenerator()],
            parseOptions: language ?? Language,
            driverOptions: new GeneratorDriverOptions(disabled, trackIncrementalGeneratorSteps: true)
        );

    public static Compilation Generate(Compilation compilation, out ImmutableArray<Diagnostic> diagnostics)
    {
        Driver((CSharpParseOptions)compilation.SyntaxTrees.First().Options)
            .RunGeneratorsAndUpdateCompilation(compilation, out Compilation generated, out diagnostics);
        Assert.All(diagnostics, diagnostic =>
            Assert.True(
                diagnostic.Id.StartsWith("FG", StringComparison.Ordinal),
                $"{diagnostic} {diagnostic.Descriptor.Description}"
            )
        );
        return generated;
    }

    /// <summary>All the files that were generated, as one text.</summary>
    public static string GeneratedText(Compilation generated) =>
        string.Concat(generated.SyntaxTrees.Where(tree => tree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal)));

    /// <summary>What the generator and then the analyzer report.</summary>
    public static Diagnostic[] Diagnose(Compilation compilation)
    {
        Compilation generated = Generate(compilation, out ImmutableArray<Diagnostic> diagnostics);
        CompilationWithAnalyzers analysis = generated.WithAnalyzers([
            new generator::FlowGen.Generator.NamedVectorAnalyzer(),
        ]);
        return [.. diagnostics, .. analysis.GetAnalyzerDiagnosticsAsync().GetAwaiter().GetResult()];
    }

    /// <summary>The compiled sources, for another compilation to refer to.</summary>
    public static MetadataReference Library(params string[] sources) =>
        MetadataReference.CreateFromImage(Emit(Generate(Parse(sources), out _)));

    /// <summary>The assembly's bytes. Any warning of the compiler fails the test, except for missing docs in the test's own source.</summary>
    public static byte[] Emit(Compilation generated)
    {
        using var image = new MemoryStream();
        IEnumerable<Diagnostic> problems = generated
            .Emit(image)
            .Diagnostics.Where(diagnostic =>
                diagnostic.Severity >= DiagnosticSeverity.Warning
                && !(
                    diagnostic.Id == "CS1591"
                    && diagnostic.Location.SourceTree!.FilePath.StartsWith("File", StringComparison.Ordinal)
                )
            );
        Assert.Equal("", string.Join("\n", problems.Take(10)));
        return image.ToArray();
    }

    public static Assembly Load(Compilation compilation)
    {
        Compilation generated = Generate(compilation, out ImmutableArray<Diagnostic> diagnostics);
        Assert.DoesNotContain(diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        return new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(new MemoryStream(Emit(generated)));
    }

    /// <summary>The value of an expression that uses the declarations.</summary>
    public static object? Evaluate(string expression, params string[] sources) =>
        Load(Parse([.. sources, $"internal static class Probe {{ public static object Run() => {expression}; }}"]))
            .GetType("Probe")!
            .GetMethod("Run")!
            .Invoke(null, null);

    public static string Declare(Network network, string name, EvaluationStrategy strategy = EvaluationStrategy.Auto)
    {
        string source = Formats.Writing.CSharpWriter.Write(network, 1, name);
        return source
            .Replace("[FlowNetwork]", "[FlowNetwork()]", StringComparison.Ordinal)
            .Replace(
                "[FlowNetwork(",
                $"[FlowNetwork(Strategy = EvaluationStrategy.{strategy}, ",
                StringComparison.Ordinal
            )
            .Replace(", )]", ")]", StringComparison.Ordinal);
    }
}
