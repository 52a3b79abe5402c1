using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Tests;

/// <summary>
/// Shows a reviewer how a change reads in generated code. That the code is right is for the other tests to prove.
/// </summary>
public class SnapshotTests
{
    private const string Members = "";
    private const string Diagram = ".Diagram";
    private const string Bounds = ".Bounds";

    [Fact]
    public Task The_members() => Show(Declare(Repository.Load("bai-bridge"), "DesignDemand = 3"), Members);

    [Fact]
    public Task Straight_line_arithmetic() => Show(Declare(Repository.Load("bai-bridge")), Diagram);

    [Fact]
    public Task Enumeration() =>
        Show(Harness.Declare(Repository.Load("cut-system"), "Demo.Net", EvaluationStrategy.Enumeration), Diagram);

    [Fact]
    public Task A_packed_table() => Show(Declare(Repository.Load("bai-9")), Diagram);

    [Fact]
    public Task Compiling_on_first_use() => Show(Declare(LargeNetworks.ManyFlows), Diagram);

    [Fact]
    public Task Exact_bounds() => Show(Declare(Repository.Load("bai-bridge"), "DesignDemand = 3"), Bounds);

    [Fact]
    public Task Guided_bounds() =>
        Show(Declare(LargeNetworks.Plants, $"DesignDemand = {LargeNetworks.PlantsDemand}, Headroom = 2"), Bounds);

    private static string Declare(Network network, string options = "") =>
        LargeNetworks.Declare(network, options, "Demo.Net");

    private static Task Show(string source, string part)
    {
        Compilation generated = Harness.Generate(Harness.Parse(source), out _);
        string file = generated
            .SyntaxTrees.Single(tree =>
                Regex.IsMatch(tree.FilePath, $@"Net\.[0-9a-f]{{8}}{Regex.Escape(part)}\.g\.cs$")
            )
            .ToString();

        // Nobody reads a packed table.
        string shown = Regex.Replace(file, "(?s)\"\"\"\n.*?\"\"\"u8", "\"\"\"...\"\"\"u8");

        // These figures change whenever the guided sweep is tuned.
        shown = Regex.Replace(shown, @"(?<=guided diagram of ).*(?=\. They hold)|(?<=threats = \[0, )[^\]]*", "...");
        return Verify(shown, extension: "cs").UseDirectory("Snapshots");
    }
}
