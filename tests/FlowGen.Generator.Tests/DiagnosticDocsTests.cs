using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Tests;

public class DiagnosticDocsTests
{
    private static readonly Dictionary<string, string> s_sections = File.ReadAllText(
            Repository.PathOf("docs", "diagnostics.md")
        )
        .Split("\n## ")[1..]
        .ToDictionary(section => section[..5]);

    // FG104 and FG106 take large networks, which other tests compile.
    public static TheoryData<string> Ids => [.. s_sections.Keys.Where(id => id is not ("FG104" or "FG106"))];

    [Fact]
    public void Every_diagnostic_is_documented()
    {
        string[] releases = Directory.GetFiles(Repository.PathOf("src", "FlowGen.Generator"), "AnalyzerReleases.*.md");
        MatchCollection ids = Regex.Matches(string.Join('\n', releases.Select(File.ReadAllText)), "(?m)^FG[0-9]+");

        Assert.Equal(ids.Select(match => match.Value).Order(StringComparer.Ordinal), s_sections.Keys);
    }

    [Fact]
    public void Every_problem_of_validation_is_a_documented_diagnostic() =>
        Assert.All(Enum.GetValues<ProblemKind>(), kind => Assert.Contains(Invariant($"FG{(int)kind:000}"), s_sections));

    [Fact]
    public void The_water_plant_with_one_train_fails_to_build_as_shown()
    {
        Example[] examples = Markdown.Examples(Repository.PathOf("docs", "water-plant.md"), "csharp");
        int failing = Array.FindIndex(examples, example => example.FailsToBuild);
        string[] sources = [.. examples.Take(failing + 1).Select(example => example.Code)];

        Diagnostic error = Assert.Single(Harness.Diagnose(Harness.Parse(sources)));

        Assert.Equal(
            examples[failing].Shown.Trim().Replace('\n', ' '),
            $"error {error.Id}: {error.GetMessage(CultureInfo.InvariantCulture)}"
        );
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void The_example_has_the_diagnostic_and_its_fix_has_none(string id)
    {
        string[] blocks = Markdown.Blocks(s_sections[id], "csharp");
        Harness.Emit(Harness.Generate(Harness.Parse(blocks[1]), out _));

        Assert.Equal(id, Assert.Single(Harness.Diagnose(Harness.Parse(blocks[0]))).Id);
        Assert.Empty(Harness.Diagnose(Harness.Parse(blocks[1])));
    }
}
