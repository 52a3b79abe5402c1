extern alias generator;
using System.Collections.Immutable;
using System.Composition.Hosting;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;

namespace FlowGen.CodeFixes.Tests;

/// <summary>Does what an editor does: it runs the generator, finds the exported fixes, and applies them.</summary>
internal static class Editor
{
    private static readonly CodeFixProvider[] s_providers =
    [
        .. new ContainerConfiguration()
            .WithAssembly(typeof(AddPartialFix).Assembly)
            .CreateContainer()
            .GetExports<CodeFixProvider>(),
    ];

    private static readonly MetadataReference[] s_references =
    [
        MetadataReference.CreateFromFile(typeof(object).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(Network).Assembly.Location),
        MetadataReference.CreateFromFile(System.Reflection.Assembly.Load("System.Runtime").Location),
    ];

    /// <summary>The source after each fix that is offered. Each must leave nothing to report.</summary>
    public static async Task<List<string>> Fix(string source)
    {
        using var workspace = new AdhocWorkspace();
        Document document = workspace
            .AddProject("Test", LanguageNames.CSharp)
            .AddMetadataReferences(s_references)
            .AddDocument("Usings.cs", "global using FlowGen;")
            .Project.AddDocument("Net.cs", source);

        ImmutableArray<Diagnostic> diagnostics = await Diagnose(document);
        Assert.NotEmpty(diagnostics);

        List<string> results = [];
        foreach (CodeAction action in await Offers(document, diagnostics))
        {
            ImmutableArray<CodeActionOperation> operations = await action.GetOperationsAsync(CancellationToken.None);
            Document changed = operations
                .OfType<ApplyChangesOperation>()
                .Single()
                .ChangedSolution.GetDocument(document.Id)!;
            Assert.Empty(await Diagnose(changed));
            results.Add((await changed.GetTextAsync()).ToString());
        }

        return results;
    }

    private static async Task<List<CodeAction>> Offers(Document document, ImmutableArray<Diagnostic> diagnostics)
    {
        List<CodeAction> actions = [];
        foreach (Diagnostic diagnostic in diagnostics)
        {
            foreach (
                CodeFixProvider provider in s_providers.Where(each => each.FixableDiagnosticIds.Contains(diagnostic.Id))
            )
            {
                var context = new CodeFixContext(
                    document,
                    diagnostic,
                    (action, _) => actions.Add(action),
                    CancellationToken.None
                );
                await provider.RegisterCodeFixesAsync(context);
            }
        }

        return actions;
    }

    private static async Task<ImmutableArray<Diagnostic>> Diagnose(Document document)
    {
        Compilation compilation = (await document.Project.GetCompilationAsync())!;
        return CSharpGeneratorDriver
            .Create(new generator::FlowGen.Generator.FlowNetworkGenerator())
            .RunGenerators(compilation)
            .GetRunResult()
            .Diagnostics;
    }
}
