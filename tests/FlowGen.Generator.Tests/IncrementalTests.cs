using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FlowGen.Generator.Tests;

public class IncrementalTests
{
    private const string First =
        """[FlowNetwork(Source = "s", Sink = "t"), Arc("a", "s", "t", Shared.Down, 1 - Shared.Down), Arc("b", "s", "s", 0.5, 0.5)] partial class First { }""";
    private const string Second =
        """[FlowNetwork(Source = "s", Sink = "t"), Arc("a", "s", "t", Mttf = 9, Mttr = 1, Count = 2), Risk("r", 0.1, "a"), Process(ProcessKind.Cycle, 1)] partial class Second { }""";
    private const string Shared = "static class Shared { public const double Down = 0.25; }";

    private const IncrementalStepRunReason Cached = IncrementalStepRunReason.Cached;
    private const IncrementalStepRunReason Modified = IncrementalStepRunReason.Modified;

    [Fact]
    public void An_edit_elsewhere_recomputes_nothing()
    {
        GeneratorRunResult result = Edit(Shared, Shared + " class Other { int Field; }");

        Assert.Equal([Cached, Cached], Reasons(result));
        Assert.All(
            result.TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs),
            output => Assert.Equal(Cached, output.Reason)
        );
    }

    [Fact]
    public void Moving_a_class_or_adding_to_its_body_recomputes_nothing_but_moves_its_diagnostics()
    {
        GeneratorRunResult result = Edit(
            First,
            "\n\n" + First.Replace("{ }", "{ void Method() { } }", StringComparison.Ordinal)
        );

        Assert.Equal([Cached, Cached], Reasons(result));
        Assert.Equal(2, Assert.Single(result.Diagnostics).Location.GetLineSpan().StartLinePosition.Line);
    }

    [Fact]
    public void Changing_a_constant_in_another_file_recomputes_only_the_class_that_uses_it() =>
        Assert.Equal(
            [Modified, Cached],
            Reasons(Edit(Shared, Shared.Replace("0.25", "0.125", StringComparison.Ordinal)))
        );

    [Fact]
    public void Changing_only_a_rate_recomputes_the_class() =>
        Assert.Equal(
            [Cached, Modified],
            Reasons(Edit(Second, Second.Replace("Cycle, 1", "Cycle, 2", StringComparison.Ordinal)))
        );

    [Fact]
    public void Cancellation_reaches_into_a_long_compilation()
    {
        CSharpCompilation compilation = Harness.Parse(Harness.Declare(Shapes.Grid(12, 12, 0.1, 0.2, 0.7), "Net"));
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Harness.Driver().RunGenerators(compilation, cancellation.Token)
        );
    }

    private static IEnumerable<IncrementalStepRunReason> Reasons(GeneratorRunResult result) =>
        result.TrackedSteps["Generate"].SelectMany(step => step.Outputs).Select(output => output.Reason);

    private static GeneratorRunResult Edit(string before, string after)
    {
        CSharpCompilation compilation = Harness.Parse(First, Second, Shared);
        SyntaxTree tree = compilation.SyntaxTrees.Single(tree => tree.ToString() == before);
        return Harness
            .Driver()
            .RunGenerators(compilation)
            .RunGenerators(
                compilation.ReplaceSyntaxTree(tree, CSharpSyntaxTree.ParseText(after, Harness.Language, tree.FilePath))
            )
            .GetRunResult()
            .Results[0];
    }
}
