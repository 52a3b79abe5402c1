namespace FlowGen.Cli.Tests;

public class CommandLineTests
{
    [Theory]
    [InlineData("--method fastest", "--method takes one of auto, diagram, enumeration")]
    [InlineData("--demand -1", "--demand takes numbers that are not negative")]
    [InlineData("--demand three", "not 'three'")]
    [InlineData("--format xml", "table, json, csv")]
    [InlineData("--time-limit 0", "a positive number")]
    [InlineData("--memory-limit lots", "a size such as")]
    [InlineData("--availability 99", "from 0 to 1")]
    [InlineData("--probabilities 0.5,0.6", "sum to 1.1")]
    [InlineData("--sink T", "Did you mean 't'?")]
    [InlineData("--frobnicate", "See 'flowgen reliability --help'")]
    public void A_bad_flag_is_named_with_what_it_takes(string flags, string message) =>
        Tool.On("reliability", "bai-bridge", flags.Split(' ')).Fails(2, message);

    [Fact]
    public void Work_over_a_limit_exits_with_3_and_names_the_limit()
    {
        Tool.On("reliability", "grid-5", "--method", "enumeration").Fails(3, "4,294,967,296", "diagram method");
        Tool.On("reliability", "grid-6", "--method", "diagram", "--memory-limit", "1MB")
            .Fails(3, "memory limit of 1 MiB");
    }

    [Fact]
    public void The_table_goes_to_standard_output_and_the_reading_to_standard_error()
    {
        Outcome outcome = Tool.On("reliability", "bai-bridge", "--demand", "3");

        Assert.Matches(@"│\s+3 │ 0\.611415\s+│ 0\.388585\s+│", outcome.Output);
        Assert.Matches(@"^Read .* as FlowGen JSON: 6 directed links from 's' to 't'\.\n$", outcome.Error);
    }

    [Fact]
    public void Terminals_on_the_command_line_replace_the_files() =>
        Check.Close(
            0.9 + (0.1 * 0.95 * 0.9),
            Tool.On("reliability", "bai-bridge", "--sink", "v", "--format", "json")
                .Json.GetProperty("levels")[0]
                .GetProperty("reliability")
                .GetDouble()
        );

    [Fact]
    public void Generate_prints_the_attributes_and_refuses_a_name_that_is_not_one()
    {
        Assert.Contains(
            """[Supply("g1", "a", 0.02, 0.08, 0.9, Capacities = [0, 50, 100])]""",
            Tool.On("generate", "two-plants", "--class", "Grid.Plants").Output,
            StringComparison.Ordinal
        );
        Tool.On("generate", "two-plants", "--class", "X; class Y").Fails(2, "not a C# name");
    }

    [Fact]
    public void An_output_file_is_replaced_whole_or_not_at_all()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("Net.cs", "old");

        Tool.On("generate", "tang", "--class", "1", "--output", path).Fails(2);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(0, Tool.On("generate", "tang", "--class", "Net", "--output", path).Status);
        Assert.EndsWith("public partial class Net;\n", File.ReadAllText(path), StringComparison.Ordinal);
        Tool.On("generate", "tang", "--class", "Net", "--output", folder.PathOf("missing/Net.cs"))
            .Fails(2, "folder does not exist");
        Tool.Run("convert", path, "--output", path).Fails(2, "other than the network's");
        Assert.Single(Directory.GetFileSystemEntries(folder.Root));
    }
}
