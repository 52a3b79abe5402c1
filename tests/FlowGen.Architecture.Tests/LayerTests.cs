namespace FlowGen.Architecture.Tests;

/// <summary>Holds the projects to the maps in docs/architecture.md.</summary>
public class LayerTests
{
    [Theory]
    [InlineData("FlowGen", "FlowGen.Runtime.dll")]
    [InlineData("FlowGen.Generator", "FlowGen.Generator.dll")]
    [InlineData("FlowGen.Formats", "FlowGen.Formats.dll")]
    [InlineData("FlowGen.Cli", "flowgen.dll")]
    public void A_folder_uses_only_the_rows_above_its_own_in_the_map(string name, string assembly)
    {
        Project project = Project.Load(name, assembly);
        LayerMap map = LayerMap.FromDocs(name);

        AssertNone(project.Parts.Except(map.Parts).Select(part => $"The map lacks {part}."));
        AssertNone(map.Parts.Except(project.Parts).Select(part => $"The project lacks {part}."));
        Assert.Contains(project.Dependencies, use => use.User.Part != use.Used.Part);
        AssertNone(project.Dependencies.Where(map.Forbids));
    }

    [Fact]
    public void The_classes_that_choose_and_run_methods_form_no_cycle()
    {
        Project runtime = Project.Load("FlowGen", "FlowGen.Runtime.dll");

        Assert.Contains("Solving", runtime.Parts);
        AssertNone(runtime.CyclesIn("Solving"));
    }

    // Assert.Empty would cut the list short.
    private static void AssertNone(IEnumerable<object> problems) =>
        Assert.True(!problems.Any(), string.Join('\n', problems));
}
