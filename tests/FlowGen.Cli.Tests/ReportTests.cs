using System.Net;
using System.Text.RegularExpressions;

namespace FlowGen.Cli.Tests;

public sealed class ReportTests : IDisposable
{
    private const string Names =
        "name,from,to,availability\n<script>,s,</svg><img src=x>,0.9\n"
        + "=1+1,</svg><img src=x>,t,0.9\n[red]\u001b[2J,s,t,0.5\n";

    private const string Plant = """
        {"version": 2, "unit": "MW", "source": "s", "sink": "t", "links": [
          {"name": "pump", "from": "s", "to": "a", "mttf": 990, "mttr": 10, "capacities": [0, 40], "count": 2},
          {"name": "line", "from": "a", "to": "t", "mttf": 9999, "mttr": 1, "capacities": [0, 100]}]}
        """;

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
            "carries at least <b>3</b> from <b>s</b> to <b>t</b> with probability <b>61.14%</b>",
            page,
            StringComparison.Ordinal
        );
        Assert.Equal(
            [
                "The network",
                "The likeliest failures",
                "What to fix first",
                "Outages",
                "Reliability against demand",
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
            @"(?s)\(exact\).*likeliest failures.*What to fix first.*Firm capacity",
            File.ReadAllText(Report(Repository.NetworkPath(name)))
        );

    [Fact]
    public void Failures_are_listed_in_place_of_the_cuts_that_hold_them()
    {
        string page = Page(Plant);

        Assert.Contains(
            "<b>40 MW</b> from <b>s</b> to <b>t</b> with probability <b>99.98%</b>: "
                + "<b>3 nines</b>, or down <b>105 min a year</b>",
            page,
            StringComparison.Ordinal
        );
        Assert.Equal(
            ["line | 0 MW | 0.0001", "pump.1, pump.2 | 0 MW | 0.0001"],
            Rows(page, "The likeliest failures").Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Outages_and_firm_capacities_are_the_closed_forms()
    {
        string page = Page(Plant);

        // The line fails 1e-4 times an hour, and both pumps 2e-5 times: 1.05 a year, for 2e-4 / 1.2e-4 hours each.
        Assert.Contains("<dt>Outages a year</dt><dd>1.051</dd>", page, StringComparison.Ordinal);
        Assert.Contains("<dt>Mean down time</dt><dd>1.667 h</dd>", page, StringComparison.Ordinal);
        Assert.Equal(
            ["99% | 5260 min a year | 40 MW", "99.9% | 526 min a year | 40 MW", "99.99% | 52.6 min a year | 0 MW"],
            Rows(page, "Reliability against demand").Take(3)
        );
    }

    [Fact]
    public void A_load_series_adds_its_indices_and_the_risk_through_it()
    {
        string[] loads = [.. Enumerable.Repeat("30", 48)];
        loads[29] = "70";
        string series = _folder.Write("load.csv", "load MW\n" + string.Join('\n', loads));

        string page = Page(Plant, "--load", series);

        // 47 hours need one pump, and one needs both: 47 × 0.0002 + 0.02.
        Assert.Contains("(LOLH)</dt><dd>0.0294 h</dd>", page, StringComparison.Ordinal);
        Assert.Matches(@"\(EENS\)</dt><dd>0\.8899 MWh</dd>", page);
        Assert.Contains("Expected hours of lost load, by hour", page, StringComparison.Ordinal);
        Assert.Equal("day 2, hour 6 | 70 MW | 0.02", Rows(page, "Under the load series")[0]);
        Assert.Contains("carries at least <b>70 MW</b>", page, StringComparison.Ordinal);
        Tool.OnText("report", Plant, "--load", series, "--output", series).Fails(2, "other than the load series");
    }

    [Fact]
    public void A_demand_out_of_reach_is_said_to_be_so_and_nothing_is_ranked()
    {
        string page = Page(Plant, "--demand", "81");

        Assert.Matches("(?s)cannot carry <b>81 MW</b>.*working it carries 80 MW.*Firm capacity", page);
        Assert.DoesNotMatch("What to fix first|likeliest failures", page);
    }

    [Fact]
    public void Past_the_exact_limit_nothing_passes_for_exact_and_the_series_lends_its_unit()
    {
        string series = _folder.Write("load.csv", "load MW\n2850\n");

        string page = File.ReadAllText(Report(Repository.NetworkPath("rts79"), "--load", series, "--time-limit", "3"));

        Assert.Contains("at least <b>2850 MW</b>", page, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\(exact\)|NaN|>0 ±|<td[^>]*>1</td><td>[0-9.]+e-", page);
    }

    [Fact]
    public void What_had_no_time_is_left_out_or_unknown_and_never_an_exact_0()
    {
        string page = File.ReadAllText(Report(Repository.NetworkPath("rts79"), "--time-limit", "0.001"));

        Assert.DoesNotMatch("<dd>0</dd>|values are exact|likely under [1-9][0-9]*<|at most 100%|NaN", page);
    }

    [Fact]
    public void Nodes_are_drawn_at_the_files_coordinates()
    {
        const string Map = """
            graph [
              node [ id 0 label "North" Longitude 10 Latitude 60 ]
              node [ id 1 label "South" Longitude 10 Latitude 40 ]
              edge [ source 0 target 1 ]
            ]
            """;

        string page = Page(Map, "--source", "South", "--sink", "North", "--availability", "0.9");

        Assert.Matches("(?s)<text x=\"0\" y=\"-620\">North</text>.*<text x=\"0\" y=\"-?0\">South</text>", page);
        Assert.Equal("North – South | 0 | 0.1", Assert.Single(Rows(page, "The likeliest failures")));
    }

    [Fact]
    public void A_network_too_large_to_draw_still_gets_its_page()
    {
        IEnumerable<string> links = Enumerable.Repeat("s,t", 2501);

        string page = Page(
            "from,to\n" + string.Join('\n', links),
            [.. s_ends, "--availability", "1", "--time-limit", "2"]
        );

        Assert.Contains("It is not drawn. It has more than 2,500 links", page, StringComparison.Ordinal);
    }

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

    /// <summary>The rows of a section's tables, with bars between their cells.</summary>
    private static string[] Rows(string page, string heading)
    {
        string section = page.Split("<h2>").Single(part => part.StartsWith(heading, StringComparison.Ordinal));
        IEnumerable<string> rows = Regex
            .Matches(section, "<tr><td[^>]*>(.*)</td></tr>")
            .Select(row => row.Groups[1].Value);
        return [.. rows.Select(row => WebUtility.HtmlDecode(Regex.Replace(row, "</td><td[^>]*>", " | ")))];
    }

    private string Page(string content, params string[] flags) =>
        File.ReadAllText(Report(_folder.Write("net", content), flags));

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
