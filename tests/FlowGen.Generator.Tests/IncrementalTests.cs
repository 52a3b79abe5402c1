using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FlowGen.Generator.Tests;

public class IncrementalTests
{
    private const string First = """
        [FlowNetwork(Source = "s", Sink = "t", DesignDemand = 1), Requirement(1, 0.5)]
        [Arc("a", "s", "t", Shared.Down, 1 - Shared.Down), Arc("b", "s", "s", 0.5, 0.5)]
        [Arc("c", "s", "u", 0.1, 0.9, Capacities = [0, 2]), Arc("d", "u", "t", 0.2, 0.8)]
        partial class First { }
        """;

    private const string Second = """
        [FlowNetwork(Source = "s", Sink = "t"), Arc("a", "s", "t", Mttf = 9, Mttr = 1, Count = 2)]
        [Risk("r", 0.1, "a"), Process(ProcessKind.Cycle, 1)]
        partial class Second { }
        """;

    private const string Shared = "static class Shared { public const double Down = 0.25; }";
    private const IncrementalStepRunReason Cached = IncrementalStepRunReason.Cached;

    private static readonly string[] s_steps =
    [
        "Check",
        "EmitMembers",
        "CompileDiagram",
        "EmitDiagram",
        "CompileBounds",
        "EmitBounds",
    ];

    private CSharpCompilation _compilation = Harness.Parse(First, Second, Shared);
    private GeneratorDriver _driver;

    public IncrementalTests() => _driver = Harness.Driver().RunGenerators(_compilation);

    private GeneratorRunResult Result => _driver.GetRunResult().Results[0];

    [Fact]
    public void An_edit_elsewhere_redoes_nothing()
    {
        Edit("static class Shared", "class Other { int Field; } static class Shared");

        Assert.Empty(Redone(type: 0).Concat(Redone(type: 1)));
        Assert.All(
            Result.TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs),
            output => Assert.Equal(Cached, output.Reason)
        );
    }

    [Fact]
    public void Moving_a_class_or_adding_to_its_body_redoes_nothing_but_moves_its_diagnostics()
    {
        Edit(First, "\n\n" + First.Replace("{ }", "{ void Method() { } }", StringComparison.Ordinal));

        Assert.Empty(Redone(type: 0).Concat(Redone(type: 1)));
        Assert.Equal(3, Assert.Single(Result.Diagnostics).Location.GetLineSpan().StartLinePosition.Line);
    }

    [Theory]
    [InlineData("0.25", "0.125", 0, "Check EmitMembers CompileBounds")]
    [InlineData("Requirement(1, 0.5)", "Requirement(1, 0.6)", 0, "Check EmitMembers")]
    [InlineData("\"u\"", "\"z\"", 0, "Check EmitMembers")]
    [InlineData("\"c\"", "\"z\"", 0, "Check EmitMembers CompileDiagram EmitDiagram")]
    [InlineData("DesignDemand = 1", "DesignDemand = 2", 0, "Check EmitMembers CompileBounds EmitBounds")]
    [InlineData("Cycle, 1", "Cycle, 2", 1, "Check EmitMembers")]
    [InlineData("Mttf = 9", "Mttf = 99", 1, "Check EmitMembers")]
    [InlineData("\"r\", 0.1", "\"r\", 0.2", 1, "Check EmitMembers")]
    public void An_edit_that_keeps_the_shape_keeps_the_diagram(string before, string after, int type, string redone)
    {
        object diagram = Planned("CompileDiagram", type, "Diagram");
        Edit(before, after);

        Assert.Equal(redone.Split(' '), Redone(type));
        Assert.Empty(Redone(1 - type));
        Assert.Same(diagram, Planned("CompileDiagram", type, "Diagram"));
    }

    [Theory]
    [InlineData("[0, 2]", "[0, 3]")]
    [InlineData("\"d\", \"u\", \"t\"", "\"d\", \"u\", \"t\", 0")]
    [InlineData("Arc(\"d\"", "Edge(\"d\"")]
    public void An_edit_of_the_topology_or_the_capacities_redoes_the_diagrams(string before, string after)
    {
        object diagram = Planned("CompileDiagram", type: 0, "Diagram");
        Edit(before, after);

        Assert.Equal(s_steps, Redone(type: 0));
        Assert.NotSame(diagram, Planned("CompileDiagram", type: 0, "Diagram"));
    }

    [Theory]
    [InlineData("0.15, 0.9")]
    [InlineData("0., 0.9")]
    public void The_diagrams_outlast_the_errors_on_the_way_to_other_probabilities(string halfTyped)
    {
        object diagram = Planned("CompileDiagram", type: 0, "Diagram");
        object bounds = Planned("CompileBounds", type: 0, "Circuit");
        Edit("0.1, 0.9", halfTyped);
        Edit(halfTyped, "0.15, 0.85");

        Assert.Same(diagram, Planned("CompileDiagram", type: 0, "Diagram"));
        Assert.Same(bounds, Planned("CompileBounds", type: 0, "Circuit"));
    }

    [Fact]
    public void Members_and_validation_need_none_of_the_slow_steps()
    {
        const string Use =
            "static class Use { static object Of() => (First.UnreliabilityBounds(), First.Flow(new First.States())); }";
        GeneratorRunResult result = Harness
            .Driver(disabled: IncrementalGeneratorOutputKind.Implementation)
            .RunGeneratorsAndUpdateCompilation(Harness.Parse(First, Shared, Use), out Compilation generated, out _)
            .GetRunResult()
            .Results[0];

        Assert.Equal(["Check", "EmitMembers"], s_steps.Where(result.TrackedSteps.ContainsKey));
        Assert.Equal("FG101", Assert.Single(result.Diagnostics).Id);
        Assert.NotEmpty(Harness.Emit(generated));
    }

    [Fact]
    public void Cancellation_reaches_into_a_long_compilation()
    {
        CSharpCompilation compilation = Harness.Parse(Harness.Declare(Shapes.Grid(12, 12, 0.1, 0.2, 0.7), "Net"));
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));

        Assert.ThrowsAny<OperationCanceledException>(() =>
            Harness.Driver().RunGenerators(compilation, cancellation.Token)
        );
    }

    private static object Property(object owner, string name) => owner.GetType().GetProperty(name)!.GetValue(owner)!;

    private (object Value, IncrementalStepRunReason Reason) Output(string step, int type) =>
        Result
            .TrackedSteps[step]
            .SelectMany(run => run.Outputs)
            .Where(output => output.Reason != IncrementalStepRunReason.Removed)
            .ElementAt(type);

    private IEnumerable<string> Redone(int type) => s_steps.Where(step => Output(step, type).Reason != Cached);

    private object Planned(string step, int type, string part) =>
        Property(Property(Output(step, type).Value, "Plan"), part);

    private void Edit(string before, string after)
    {
        SyntaxTree tree = _compilation.SyntaxTrees.Single(tree =>
            tree.ToString().Contains(before, StringComparison.Ordinal)
        );
        string edited = tree.ToString().Replace(before, after, StringComparison.Ordinal);
        _compilation = _compilation.ReplaceSyntaxTree(
            tree,
            CSharpSyntaxTree.ParseText(edited, Harness.Language, tree.FilePath)
        );
        _driver = _driver.RunGenerators(_compilation);
    }
}
