using System.Text.Json;
using System.Text.RegularExpressions;

namespace FlowGen.Cli.Tests;

public sealed class RiskAndSinkTests : IDisposable
{
    private const string Star = "from,to,availability\ns,a,0.9\ns,\"b, c\",0.8\ns,all,0.5\n";

    // Its capacities make the file's unit 0.1.
    private const string Duct = """
        {"version": 2, "source": "s", "sink": "t",
         "links": [{"name": "<a>", "from": "s", "to": "t", "mttf": 9, "mttr": 1, "capacities": [0, 0.5]}],
         "risks": [{"name": "<duct>", "mttf": 4, "mttr": 1, "members": ["<a>"]}]}
        """;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("all", 0.9 * 0.8 * 0.5)]
    [InlineData("a, all", 0.9 * 0.5)]
    [InlineData("a,\"b, c\"", 0.9 * 0.8)]
    [InlineData("\"all\"", 0.5)]
    public void Each_sink_must_be_reached(string sinks, double reliability)
    {
        Outcome outcome = Tool.OnText("reliability", Star, "--source", "s", "--sinks", sinks, "--format", "json");

        Check.Close(reliability, FirstLevel(outcome).GetProperty("reliability").GetDouble());
    }

    [Theory]
    [InlineData("--sinks=a,", "--sinks takes names with commas")]
    [InlineData("--sinks=a,\"b", "--sinks takes names with commas")]
    [InlineData("--sinks=a,alk", "--sinks: There is no node 'alk'. Did you mean 'all'?")]
    [InlineData("--sinks=all --sink=a", "either --sink or --sinks")]
    public void Bad_sinks_are_named(string flags, string message) =>
        Tool.OnText("reliability", Star, ["--source=s", .. flags.Split(' ')]).Fails(2, message);

    [Theory]
    [InlineData("vectors --kind path")]
    [InlineData("vectors --kind cut")]
    [InlineData("bounds")]
    [InlineData("availability --time 1 --runs 100 --process cycle --rate 1")]
    [InlineData("convert")]
    [InlineData("convert --to dot")]
    [InlineData("generate --class Net")]
    public void The_commands_take_risks_and_several_sinks(string arguments)
    {
        string[] words = arguments.Split(' ');

        Outcome outcome = Tool.On(words[0], "overlapping-risks", [.. words[1..], "--sinks", "all"]);

        Assert.True(outcome.Status == 0, outcome.Error);
        Assert.NotEmpty(outcome.Output);
    }

    [Fact]
    public void Disjoint_refuses_and_says_why()
    {
        Tool.On("disjoint", "shared-duct").Fails(2, "risk");
        Tool.On("disjoint", "three-sinks").Fails(2, "sink");
    }

    [Fact]
    public void A_risk_is_0_or_1_whatever_the_unit()
    {
        Outcome vectors = Tool.OnText("vectors", Duct, "--kind", "path", "--format", "json");
        Outcome trace = Tool.OnText("profit", Duct, "--time", "1", "--profit", "1", "--trace", "--format", "json");

        Assert.Equal("[[0.5,1]]", FirstLevel(vectors).GetProperty("vectors").GetRawText());
        Assert.Equal("[0.5,1]", trace.Json.GetProperty("steps")[0].GetProperty("capacities").GetRawText());
    }

    [Fact]
    public void The_time_commands_count_the_risk()
    {
        Outcome outcome = Tool.OnText("availability", Duct, "--time", "2", "--no-simulation", "--format", "json");

        Check.Close(Math.Exp(-2 * ((1.0 / 9) + (1.0 / 4))), FirstLevel(outcome).GetProperty("h").GetDouble());
        Assert.DoesNotContain("warning", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Importance_names_the_members_of_a_risk()
    {
        JsonElement components = Tool.On("importance", "shared-duct", "--demand", "1", "--format", "json")
            .Json.GetProperty("components");

        Assert.Equal("""["e1","e2"]""", components[0].GetProperty("members").GetRawText());
        Assert.False(components[1].TryGetProperty("members", out _));
    }

    [Fact]
    public void The_report_names_risks_with_their_members_and_claims_no_independence()
    {
        string page = Report(_folder.Write("duct.json", Duct));

        Assert.Contains("with probability <b>72%</b>", page, StringComparison.Ordinal);
        Assert.Matches("(?s)Shared risks.*&lt;duct&gt;</td><td class=\"text\">&lt;a&gt;</td><td>0.2</td>", page);
        Assert.Equal(1, Regex.Count(page, "class=\"band\""));
        Assert.DoesNotMatch("<a>|<duct>|Components are taken to fail independently", page);
    }

    [Fact]
    public void The_report_marks_and_names_every_sink()
    {
        string two = Report(Repository.NetworkPath("three-sinks"), "--sinks", "u,t");
        string all = Report(Repository.NetworkPath("three-sinks"));

        Assert.Contains("from <b>s</b> to each of <b>u</b>, <b>t</b>", two, StringComparison.Ordinal);
        Assert.Contains("to <b>every other node</b>", all, StringComparison.Ordinal);
        Assert.Equal(2, Regex.Count(two, "class=\"node sink\""));
        Assert.Equal(3, Regex.Count(all, "class=\"node sink\""));
    }

    [Theory]
    [InlineData("availability")]
    [InlineData("profit --profit 1")]
    [InlineData("report --output")]
    public void The_time_commands_warn_of_swapped_rates(string arguments)
    {
        const string Series = "from,to\ns,a\na,b\nb,c\nc,d\nd,t\n";
        string[] words = arguments.Split(' ');
        string[] page = words[0] == "report" ? [_folder.PathOf("page.html")] : [];
        string[] flags = "--source s --sink t --availability 0.99 --time 1 --runs 10 --process cycle".Split(' ');
        string ErrorWith(string rates) =>
            Tool.OnText(words[0], Series, [.. words[1..], .. page, .. flags, "--rate", rates]).Error;

        Assert.Matches("(warning: .* look swapped.*\n){3}warning: .* 2 more components", ErrorWith("1,99"));
        Assert.DoesNotMatch("warning|error", ErrorWith("99,1"));
    }

    private static JsonElement FirstLevel(Outcome outcome) => outcome.Json.GetProperty("levels")[0];

    private string Report(string network, params string[] flags)
    {
        Outcome outcome = Tool.Run(["report", network, "--output", _folder.PathOf("page.html"), .. flags]);
        Assert.True(outcome.Status == 0, outcome.Error);
        return File.ReadAllText(_folder.PathOf("page.html"));
    }
}
