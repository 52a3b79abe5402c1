using System.Text.Json;

namespace FlowGen.Cli.Tests;

public class PlanningCommandTests
{
    // Two pumps of 1.5 MW in parallel, each down for 10 hours in every 1,000.
    private const string Pumps = """
        {"version": 2, "unit": "MW", "source": "s", "sink": "t", "links": [
          {"name": "pump", "from": "s", "to": "t", "mttf": 990, "mttr": 10, "capacities": [0, 1.5], "count": 2}]}
        """;

    [Fact]
    public void The_IEEE_RTS_79_has_its_published_indices()
    {
        JsonElement answer = Adequacy("rts79-generation", "rts79-load.csv");
        Assert.True(answer.GetProperty("exact").GetBoolean());
        Assert.Equal(8736, answer.GetProperty("hours").GetInt32());
        Assert.Equal(9.39418, answer.GetProperty("lolh").GetDouble(), precision: 5);
        Assert.Equal(1.36886, answer.GetProperty("lole").GetDouble(), precision: 5);
        Assert.Equal(1176, answer.GetProperty("eens").GetDouble(), precision: 0);
        Check.Close(2.0196746959407204, answer.GetProperty("lolf").GetDouble(), 1e-9);
        Assert.Equal(2850, answer.GetProperty("worstHours")[0].GetProperty("load").GetDouble());
    }

    [Fact]
    public void The_Roy_Billinton_system_is_exact_with_its_lines()
    {
        JsonElement answer = Adequacy("rbts", "rbts-load.csv");
        Assert.True(answer.GetProperty("exact").GetBoolean());
        Check.Close(11.068740483, answer.GetProperty("lolh").GetDouble(), 1e-8);
        Check.Close(132.602874, answer.GetProperty("eens").GetDouble(), 1e-8);
    }

    [Fact]
    public void The_IEEE_RTS_79_with_its_lines_is_bounded()
    {
        JsonElement answer = Adequacy("rts79", "rts79-load.csv", "--relative-error", "0.04", "--time-limit", "200");
        JsonElement bounds = answer.GetProperty("lolhBounds");
        Assert.False(answer.GetProperty("exact").GetBoolean());
        Assert.InRange(10.502184532718111, bounds[0].GetDouble(), bounds[1].GetDouble());
        Assert.InRange(bounds[1].GetDouble() / bounds[0].GetDouble(), 1, 1.04);
        Assert.Equal(2, answer.GetProperty("eensBounds").GetArrayLength());
    }

    [Fact]
    public void Loads_and_energy_are_in_the_file_s_units()
    {
        using var folder = new TemporaryFolder();
        string loads = folder.Write("loads.csv", "north,south\n9,0.75\n9,2.25\n9,1.5\n");
        Tool.OnText("adequacy", Pumps, "--load", loads).Fails(2, "--load-column");
        Tool.OnText("adequacy", Pumps).Fails(2, "--load");

        string[] flags = ["--load", loads, "--load-column", "south"];
        Outcome outcome = Tool.OnText("adequacy", Pumps, [.. flags, "--format", "json"]);
        Check.Close((3 * 0.0001) + 0.0198, outcome.Json.GetProperty("lolh").GetDouble());
        Check.Close((4.5 * 0.0001) + (0.75 * 0.0198), outcome.Json.GetProperty("eens").GetDouble());
        Assert.False(outcome.Json.TryGetProperty("lole", out _));
        Assert.Contains("whole days", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("eens: 0.0153 MWh", Tool.OnText("adequacy", Pumps, flags).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Outages_are_per_hour_for_programs_and_per_year_for_people()
    {
        JsonElement level = Tool.OnText("outages", Pumps, "--demand", "1.2", "--format", "json")
            .Json.GetProperty("levels")[0];
        Assert.Equal(1.2, level.GetProperty("demand").GetDouble());
        Check.Close(0.0001 * 0.2, level.GetProperty("frequency").GetDouble());
        Check.Close(5, level.GetProperty("meanDownTime").GetDouble());
        Assert.Matches(@"1\.5 MW .* 0\.1752 a year .* 5 h ", Tool.OnText("outages", Pumps).Output);
        Tool.On("outages", "bai-bridge").Fails(2, "no process", "--process");
    }

    [Fact]
    public void The_firm_capacity_comes_alone_or_beside_the_demands()
    {
        JsonElement alone = Tool.OnText("reliability", Pumps, "--target", "0.9999", "--format", "json").Json;
        JsonElement beside = Tool.OnText(
            "reliability",
            Pumps,
            "--target",
            "0.98",
            "--demand",
            "2",
            "--format",
            "json"
        ).Json;
        Assert.Equal(1.5, alone.GetProperty("firmCapacity").GetDouble());
        Assert.Equal(3, beside.GetProperty("firmCapacity").GetDouble());
        Assert.Equal(1, beside.GetProperty("levels").GetArrayLength());
        Tool.OnText("reliability", Pumps, "--target", "99.9").Fails(2, "--target", "at most 1");
    }

    [Fact]
    public void Failures_name_their_capacities_and_risks()
    {
        JsonElement answer = Tool.On(
            "failures",
            "shared-duct",
            "--demand",
            "2",
            "--max-order",
            "2",
            "--format",
            "json"
        ).Json;
        Assert.Equal(3, answer.GetProperty("count").GetInt32());
        Assert.Equal(
            ["""{"duct":0}""", """{"e1":0}""", """{"e2":0}"""],
            answer
                .GetProperty("failures")
                .EnumerateArray()
                .Select(failure => failure.GetProperty("down").GetRawText())
                .Order(StringComparer.Ordinal)
        );
        Assert.StartsWith(
            "order,down,flow,probability\n1,pump.1=0,1.5,0.01",
            Tool.OnText("failures", Pumps, "--demand", "2", "--format", "csv").Output,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "even with every",
            Tool.OnText("failures", Pumps, "--demand", "4").Error,
            StringComparison.Ordinal
        );
        Tool.OnText("failures", Pumps).Fails(2, "--demand");
    }

    [Fact]
    public void Pairs_need_no_terminals_and_are_0_without_a_path()
    {
        const string Islands = "from,to,availability\na,b,0.9\nb,c,0.8\nx,y,0.5\n";
        JsonElement[] pairs =
        [
            .. Tool.OnText("pairs", Islands, "--demand", "1", "--format", "json")
                .Json.GetProperty("pairs")
                .EnumerateArray(),
        ];
        Assert.Equal(
            [0, 0, 0, 0, 0, 0, 0.5, 0.72, 0.8, 0.9],
            pairs.Select(pair => Math.Round(pair.GetProperty("reliability").GetDouble(), 12))
        );
        Assert.Equal(
            ("a", "c"),
            (pairs[7].GetProperty("source").GetString(), pairs[7].GetProperty("sink").GetString())
        );
        Tool.On("pairs", "cut-system", "--demand", "1").Fails(2, "no nodes");
    }

    private static JsonElement Adequacy(string network, string loads, params string[] flags) =>
        Tool.On(
            "adequacy",
            network,
            ["--load", Repository.PathOf("samples", "networks", loads), "--format", "json", .. flags]
        ).Json;
}
