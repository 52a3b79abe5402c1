using System.Reflection;
using FlowGen.Formats.Writing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FlowGen.Benchmarks;

/// <summary>The C# compiler with the generator, as a build or an IDE runs them.</summary>
internal static class InProcessCompiler
{
    private static readonly MetadataReference[] s_references =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.') is ["System", ..] or ["FlowGen", "Runtime", "dll"])
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>A network as the class <c>Net</c>.</summary>
    public static string Declare(Network network) => CSharpWriter.Write(network, 1, "Net");

    public static CSharpCompilation Parse(string source, OutputKind kind = OutputKind.DynamicallyLinkedLibrary) =>
        CSharpCompilation.Create(
            "Study",
            [CSharpSyntaxTree.ParseText(source)],
            s_references,
            new CSharpCompilationOptions(kind, optimizationLevel: OptimizationLevel.Release)
        );

    // The generator has its own copy of the runtime's types, so it is loaded and not referenced.
    public static GeneratorDriver Driver()
    {
        var assembly = Assembly.LoadFrom(Path.Combine(AppContext.BaseDirectory, "FlowGen.Generator.dll"));
        object generator = assembly.CreateInstance("FlowGen.Generator.FlowNetworkGenerator")!;
        return CSharpGeneratorDriver.Create((IIncrementalGenerator)generator);
    }

    /// <summary>Generates and compiles, and prints the generator's diagnostics.</summary>
    public static byte[] Build(Compilation compilation)
    {
        Driver().RunGeneratorsAndUpdateCompilation(compilation, out Compilation generated, out var diagnostics);
        foreach (IGrouping<string, Diagnostic> alike in diagnostics.GroupBy(diagnostic => diagnostic.Id))
        {
            Console.WriteLine(Invariant($"{alike.Count()} of {alike.First()}"));
        }

        using var image = new MemoryStream();
        var result = generated.Emit(image);
        return result.Success
            ? image.ToArray()
            : throw new InvalidOperationException(string.Join('\n', result.Diagnostics));
    }
}
