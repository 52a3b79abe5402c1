using System.Text.RegularExpressions;

namespace FlowGen.Cli.Tests;

public sealed class ReportTests : IDisposable
{
    private const string Names =
        "name,from,to,availability\n<script>,s,</svg><img src=x>,0.9\n"
        + "=1+1,</svg><img src=x>,t,0.9\n[red]\u001b[2J,s,t,0.5\n";

    private static readonly string[] s_ends = ["--source", "s", "--sink", "t"];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_page_has_every_part()
    {
        string page = File.ReadAllText(
            Report(Repository.NetworkPath("bai-bridge"), "--demand", "3", "--process", "cycle", "--rate", "2")
        );

        Assert.Contains(
            "carries at least <b>3</b> from <b>s</b> to <b>t</b> with probability <b>61.1%</b>",
            page,
            StringComparison.Ordinal
        );
        Assert.Equal(
            [
                "The network",
                "Reliability against demand",
                "What to fix first",
                "The likeliest failing cuts",
                "Availability over time",
            ],
            Regex.Matches(page, "<h2>(.*?)</h2>").Select(match => match.Groups[1].Value)
        );
        Assert.Equal(
            (6, 1, 1),
            (
                Regex.Count(page, "class=\"link\""),
                Regex.Count(page, "class=\"node source\""),
                Regex.Count(page, "class=\"node sink\"")
            )
        );
        Assert.Matches("a2: improvement 0.1666</title><polyline [^>]*stroke=\"#a50f15\"", page);
        Assert.DoesNotMatch("NaN|<script|(src|href)=\"(?!data:)", page);
    }

    [Theory]
    [InlineData("cut-system")]
    [InlineData("two-plants")]
    [InlineData("failing-nodes")]
    [InlineData("parallel-pair")]
    [InlineData("dodecahedron-rare")]
    public void Every_kind_of_network_gets_a_page(string name) =>
        Assert.Matches(
            @"(?s)\(exact\).*What to fix first.*failing cuts",
            File.ReadAllText(Report(Repository.NetworkPath(name)))
        );

    [Fact]
    public void Names_stay_text_in_the_page_in_CSV_in_DOT_and_in_the_terminal()
    {
        string path = _folder.Write("names.csv", Names);
        string Output(params string[] arguments) => Tool.Run([arguments[0], path, .. arguments[1..], .. s_ends]).Output;

        Assert.DoesNotMatch("<script|<img|\u001b", File.ReadAllText(Report(path, s_ends)));
        Assert.Contains("\n'=1+1,", Output("importance", "--demand", "1", "--format", "csv"), StringComparison.Ordinal);
        Assert.Contains(
            "demand,<script>,'=1+1,",
            Output("vectors", "--kind", "path", "--format", "csv"),
            StringComparison.Ordinal
        );
        Assert.Contains(@"[red]\u001B[2J", Output("paths"), StringComparison.Ordinal);
        Assert.Contains(
            "\"s\" -> \"</svg><img src=x>\" [label=\"<script> (1)\", dir=none];",
            Output("convert", "--to", "dot"),
            StringComparison.Ordinal
        );
    }

    [BrowserFact]
    public void The_page_loads_in_a_browser_without_an_error()
    {
        foreach (
            string page in new[]
            {
                Report(_folder.Write("names.csv", Names), [.. s_ends, "--process", "decay", "--rate", "1"]),
                Report(Repository.NetworkPath("grid-6")),
            }
        )
        {
            (string dom, string log) = Load(page);
            Assert.Contains("What to fix first", dom, StringComparison.Ordinal);
            Assert.DoesNotMatch("<script|<img", dom);
            Assert.DoesNotContain(":CONSOLE", log, StringComparison.Ordinal);
        }

        // The log does show what a page gets wrong.
        Assert.Contains(
            ":CONSOLE",
            Load(_folder.Write("broken.html", "<svg><rect width=\"NaN\"/></svg>")).Log,
            StringComparison.Ordinal
        );
    }

    private (string Dom, string Log) Load(string page)
    {
        string[] arguments =
        [
            "--headless",
            "--disable-gpu",
            "--disable-background-networking",
            "--enable-logging=stderr",
            $"--user-data-dir={_folder.PathOf("profile")}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            "--dump-dom",
            new Uri(page).AbsoluteUri,
        ];
        ProcessResult result = Shell.Run(BrowserFactAttribute.Browser!, arguments, _folder.Root);
        return (result.Output, result.Error);
    }

    private string Report(string network, params string[] flags)
    {
        string path = _folder.PathOf(Path.GetFileNameWithoutExtension(network) + ".html");
        Outcome outcome = Tool.Run(["report", network, "--output", path, .. flags]);
        Assert.True(outcome.Status == 0, outcome.Error);
        return path;
    }
}

/// <summary>A test that needs Chromium or Chrome on the path. CI installs it.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Browser is null ? "There is no chromium or google-chrome on the path." : null;

    public static string? Browser { get; } =
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => new[] { Path.Combine(folder, "chromium"), Path.Combine(folder, "google-chrome") })
            .FirstOrDefault(File.Exists);
}
