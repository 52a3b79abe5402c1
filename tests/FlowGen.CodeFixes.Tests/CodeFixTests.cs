namespace FlowGen.CodeFixes.Tests;

/// <summary>In a source, § stands for the text that is wrong and then for each text that a fix puts there.</summary>
public class CodeFixTests
{
    private const string Marker = """FlowNetwork(Source = "s", Sink = "t")""";
    private const string Valid = Marker + """, Arc("pump", "s", "t", 0.5, 0.5)""";

    [Theory]
    [InlineData($"[{Valid}] §class Net;")]
    [InlineData($"[{Valid}]\n    // Why.\n    §record struct Net;")]
    [InlineData($"[{Valid}] public readonly ref §struct Net<T> {{ }}")]
    [InlineData($"/// <summary>Outer.</summary>\n§class Outer {{ [{Valid}] partial class Net; }}")]
    public Task Partial_is_added(string source) => AssertFixes(source, "", "partial ");

    [Theory]
    [InlineData("""FlowNetwork(Source = "s", Sink = "§"), Arc("a", "s", "town", 0, 1)""", "twon", "town")]
    [InlineData("""FlowNetwork(Source = "s", Sinks = [ "§" /* x */ ]), Arc("a", "s", "t", 0, 1)""", "T", "t")]
    [InlineData($"""{Valid}, Node("§", 0, 1)""", "S", "s")]
    [InlineData($"""{Valid}, Risk("r", 0.1, "§")""", "pmup", "pump")]
    [InlineData($"""{Valid}, Arc("pumps", "s", "t", 0, 1), Risk("r", 0.1, "§")""", "pumpz", "pump", "pumps")]
    [InlineData($"""{Valid}, Arc("a\"b\n", "s", "t", 0, 1), Risk("r", 0.1, "§")""", "A\\\"b", "a\\\"b\\n")]
    [InlineData($"""{Valid}, Arc("b", "s", "§", 0, 1)""", "T", "t")]
    [InlineData($"""{Valid}, Risk("r", 0.1, "§")""", "nothing like it")]
    [InlineData($"""{Valid}, Risk("r", 0.1, §)""", "\"pm\" + \"up\"")]
    public Task A_suggested_spelling_is_taken(string attributes, string wrong, params string[] fixes) =>
        AssertFixes($"[{attributes}] partial class Net;", wrong, fixes);

    [Theory]
    [InlineData("0.25, 0.7", "0.25, 0.75", "0.25, 0.7, 0.05")]
    [InlineData("0.7f, 0.4f", "0.7f, 0.3")]
    [InlineData("0.01", "0.01, 0.99")]
    [InlineData("1e-12, 2", "1e-12, 0.999999999999")]
    [InlineData("1 / 4.0, -1", "1 / 4.0, 0.75")]
    [InlineData("0.1, 0.2, Capacities = [0, 5]", "0.1, 0.9, Capacities = [0, 5]")]
    [InlineData("probabilities: [0.1, 0.2]", "probabilities: [0.1, 0.9]", "probabilities: [0.1, 0.2, 0.7]")]
    [InlineData("new[] { 0.1, 0.2 }", "new[] { 0.1, 0.9 }", "new[] { 0.1, 0.2, 0.7 }")]
    [InlineData("0.7, 0.7, 0.1")]
    [InlineData("double.NaN, 0.5")]
    [InlineData("null")]
    public Task The_last_probability_is_completed(string wrong, params string[] fixes) =>
        AssertFixes($"""[{Marker}, Arc("a", "s", "t", §)] partial class Net;""", wrong, fixes);

    [Fact]
    public Task A_probability_is_added_for_a_capacity_that_lacks_one() =>
        AssertFixes(
            $"""[{Marker}, Arc("a", "s", "t", §, Capacities = [0, 1, 5])] partial class Net;""",
            "0.1, 0.2",
            "0.1, 0.2, 0.7"
        );

    [Fact]
    public Task A_risks_probability_has_no_fix() =>
        AssertFixes($"""[{Valid}, Risk("r", §, "pump")] partial class Net;""", "1.5");

    private static async Task AssertFixes(string source, string wrong, params string[] fixes)
    {
        string With(string text) => source.Replace("§", text, StringComparison.Ordinal);

        Assert.Equal(fixes.Select(With), await Editor.Fix(With(wrong)));
    }
}
