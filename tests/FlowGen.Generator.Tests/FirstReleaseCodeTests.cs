using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FlowGen.Generator.Tests;

/// <summary>Programs of the first release still build without a warning, and print what they did then.</summary>
public class FirstReleaseCodeTests
{
    private const string Number = @"(\d+(?:\.\d+)?(?:E[-+]\d+)?)";
    private const double Rounding = 1e-10;

    // The usings that the released projects had, and a console that each program has to itself.
    private const string Prelude = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using static System.FormattableString;

        internal static class Console
        {
            public static readonly StringWriter Out = new() { NewLine = "\n" };

            public static void WriteLine(string line) => Out.WriteLine(line);
        }
        """;

    [Theory]
    [InlineData("Bridge", 0)]
    [InlineData("DesignSearch", 0)]
    [InlineData("AbrahamsenStudy", 0.025)] // It prints gaps to a simulation whose standard errors are up to 0.005.
    public void A_released_sample_works_with_todays_generator(string name, double samplingError)
    {
        string folder = Repository.PathOf("tests", "FirstRelease", "Samples", name);

        AssertPrintsAsReleased(folder, Generate(Parse(Sources(folder))), samplingError);
    }

    [Fact]
    public void Code_from_the_released_generator_runs_on_todays_runtime()
    {
        string folder = Repository.PathOf("tests", "FirstRelease", "Generated");

        AssertPrintsAsReleased(folder, Parse(Sources(folder)));
    }

    [Fact]
    public void Todays_generator_gives_every_released_member_for_every_strategy()
    {
        string folder = Repository.PathOf("tests", "FirstRelease", "Generated");
        IEnumerable<string> written = Sources(folder).Where(path => !path.EndsWith(".g.cs", StringComparison.Ordinal));

        AssertPrintsAsReleased(folder, Generate(Parse(written)));
    }

    private static IEnumerable<string> Sources(string folder) =>
        Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Order(StringComparer.Ordinal);

    private static CSharpCompilation Parse(IEnumerable<string> paths)
    {
        IEnumerable<SyntaxTree> sources = paths
            .Select(File.ReadAllText)
            .Prepend(Prelude)
            .Select((source, i) => CSharpSyntaxTree.ParseText(source, Harness.Language, Invariant($"File{i}.cs")));
        CSharpCompilation empty = Harness.Parse().RemoveAllSyntaxTrees();
        return empty
            .AddSyntaxTrees(sources)
            .AddReferences(MetadataReference.CreateFromFile(typeof(OxyPlot.PlotModel).Assembly.Location))
            .WithOptions(
                empty
                    .Options.WithOutputKind(OutputKind.ConsoleApplication)
                    .WithOptimizationLevel(OptimizationLevel.Release)
            );
    }

    private static Compilation Generate(Compilation compilation)
    {
        Compilation generated = Harness.Generate(compilation, out ImmutableArray<Diagnostic> diagnostics);
        Assert.DoesNotContain(diagnostics, diagnostic =>
            !diagnostic.IsSuppressed && diagnostic.Severity >= DiagnosticSeverity.Warning
        );
        return generated;
    }

    private static void AssertPrintsAsReleased(string folder, Compilation program, double samplingError = 0)
    {
        string[] released = WordsAndNumbers(File.ReadAllText(Path.Combine(folder, "output.txt")));
        string[] today = WordsAndNumbers(Run(program));

        Assert.Equal(released.Where(IsWords), today.Where(IsWords));
        for (int i = 1; i < released.Length; i += 2)
        {
            Check.Close(
                double.Parse(released[i], CultureInfo.InvariantCulture),
                double.Parse(today[i], CultureInfo.InvariantCulture),
                Rounding,
                samplingError
            );
        }

        static bool IsWords(string piece, int index) => index % 2 == 0;
    }

    // Words and numbers in turn, without how long the program took and where it wrote.
    private static string[] WordsAndNumbers(string output) =>
        Regex.Split(Regex.Replace(output, @" in .* s\.$", "", RegexOptions.Multiline), Number);

    private static string Run(Compilation compilation)
    {
        using var folder = new TemporaryFolder();
        using var image = new MemoryStream(Harness.Emit(compilation));
        Assembly program = new AssemblyLoadContext(null).LoadFromStream(image);

        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        program.EntryPoint!.Invoke(null, [new[] { folder.Root }]);
        return program.GetType("Console")!.GetField("Out")!.GetValue(null)!.ToString()!;
    }
}
