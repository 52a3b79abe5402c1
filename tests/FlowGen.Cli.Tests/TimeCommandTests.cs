using System.Text.Json;

namespace FlowGen.Cli.Tests;

public class TimeCommandTests
{
    private const string Link =
        """{"source": "s", "sink": "t", "links": [{"name": "a", "from": "s", "to": "t", "process": #}]}""";

    [Fact]
    public void A_process_in_the_file_wins_over_the_flags_and_a_range_gives_a_row_for_each_time()
    {
        string file = Link.Replace(
            "#",
            """{"kind": "markov", "rates": [[-3, 3], [1, -1]]}""",
            StringComparison.Ordinal
        );
        JsonElement[] rows =
        [
            .. Tool.OnText(
                    "availability",
                    file,
                    "--process",
                    "decay",
                    "--rate",
                    "9",
                    "--time",
                    "0.1:0.3:0.1",
                    "--no-simulation",
                    "--format",
                    "json"
                )
                .Json.GetProperty("levels")
                .EnumerateArray(),
        ];

        Assert.Equal([0.1, 0.2, 0.3], rows.Select(row => row.GetProperty("time").GetDouble()));
        Check.Close(Math.Exp(-0.3), rows[2].GetProperty("h").GetDouble());
        Check.Close(0.75 + (0.25 * Math.Exp(-1.2)), rows[2].GetProperty("instant").GetDouble());
    }

    [Fact]
    public void Weibull_holding_times_feed_the_bounds_from_simulated_minima()
    {
        string file = Link.Replace(
            "#",
            """{"kind": "decay", "rates": [1], "holding": "weibull", "shape": 2}""",
            StringComparison.Ordinal
        );
        JsonElement answer = Tool.OnText("availability", file, "--time", "1", "--format", "json").Json;

        Assert.Equal("simulated", answer.GetProperty("minima").GetString());
        Check.Close(Math.Exp(-Math.PI / 4), answer.GetProperty("levels")[0].GetProperty("h").GetDouble(), 0.02);
    }

    [Fact]
    public void Rare_failures_keep_their_digits_in_the_complements()
    {
        string file = Link.Replace("#", """{"kind": "decay", "rates": [1e-20]}""", StringComparison.Ordinal);
        JsonElement complements = Tool.OnText(
                "availability",
                file,
                "--time",
                "2",
                "--no-simulation",
                "--format",
                "json"
            )
            .Json.GetProperty("levels")[0]
            .GetProperty("complements");
        string[] lines = Tool.OnText(
                "availability",
                file,
                "--time",
                "2",
                "--no-simulation",
                "--complements",
                "--format",
                "csv"
            )
            .Output.Split('\n', StringSplitOptions.TrimEntries);

        Assert.All(["h", "established", "instant"], key =>
            Check.Close(2e-20, complements.GetProperty(key).GetDouble())
        );
        Assert.Equal("time,demand,hComplement,establishedComplement,instantComplement", lines[0]);
        Check.Close(2e-20, JsonElement.Parse(lines[1].Split(',')[2]).GetDouble());
    }

    [Theory]
    [InlineData("--no-simulation", "")]
    [InlineData("--time-limit 2", "The simulation is left out")]
    public void The_exact_profit_does_not_wait_for_a_run_of_a_trillion_events(string flags, string note)
    {
        Outcome outcome = Tool.OnText(
            "profit",
            Link.Replace("#", """{"kind": "cycle", "rates": [1]}""", StringComparison.Ordinal),
            ["--time", "1e12", "--profit", "1", "--format", "json", .. flags.Split(' ')]
        );

        Check.Close(0.5e12, outcome.Json.GetProperty("expected").GetDouble(), 1e-6);
        Assert.Contains(note, outcome.Error, StringComparison.Ordinal);
        Assert.False(outcome.Json.TryGetProperty("mean", out _));
    }

    [Theory]
    [InlineData("--simulated-minima", "estimates too")]
    [InlineData("--relative-error 0.001", "before it reached the relative error at time 1 and demand 1")]
    [InlineData("--process cycle --rate 5", "the process given is not used")]
    public void What_could_mislead_gets_a_note(string flags, string note) =>
        Assert.Contains(
            note,
            Tool.OnText(
                "availability",
                Link.Replace("#", """{"kind": "decay", "rates": [1]}""", StringComparison.Ordinal),
                ["--time", "1", "--runs", "100", .. flags.Split(' ')]
            ).Error,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("profit --time 1 --process decay --rate 1 --profit 1,2,1e300", "between -1e60 and 1e60")]
    [InlineData("availability --time 1", "'e1' has no process")]
    [InlineData("availability --time 1 --process cycle", "--process and --rate together")]
    [InlineData("availability --time 1 --process cycle --rate 1,2", "--rate: FG016")]
    [InlineData("availability --time 1:0:1 --process cycle --rate 1", "first:last:step")]
    [InlineData("profit --time 1 --process decay --rate 1 --profit 1,2", "3 levels")]
    [InlineData("reliability --method ssd --ordering o1", "Only the methods rsdp")]
    public void Missing_or_unfitting_settings_are_named(string arguments, string message) =>
        Tool.On(arguments.Split(' ')[0], "transport", arguments.Split(' ')[1..]).Fails(2, message);

    [Fact]
    public void Answers_of_different_seeds_merge_and_others_are_refused()
    {
        using var folder = new TemporaryFolder();
        string Save(string network, string seed) =>
            folder.Write(
                network + seed,
                Tool.On(
                    "reliability",
                    network,
                    "--method",
                    "monte-carlo",
                    "--demand",
                    "1",
                    "--runs",
                    "5000",
                    "--seed",
                    seed,
                    "--format",
                    "json"
                ).Output
            );
        static JsonElement Level(string json) => JsonElement.Parse(json).GetProperty("levels")[0];
        string[] files = [Save("double-bridge", "1"), Save("double-bridge", "2")];

        JsonElement merged = Level(Tool.Run(["merge", .. files, "--format", "json"]).Output);

        Assert.Equal(10_000, merged.GetProperty("runs").GetInt64());
        Check.Close(
            files.Average(file => Level(File.ReadAllText(file)).GetProperty("reliability").GetDouble()),
            merged.GetProperty("reliability").GetDouble()
        );
        Tool.Run("merge", files[0], files[0]).Fails(2, "seed 1 is used twice");
        Tool.Run("merge", files[0], Save("tang", "3")).Fails(2, "same network");
    }

    [Fact]
    public void An_interruption_prints_the_estimate_so_far()
    {
        using var interrupt = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        Outcome outcome = Tool.Run(
            interrupt.Token,
            "reliability",
            Repository.NetworkPath("tang"),
            "--method",
            "monte-carlo",
            "--runs",
            "1000000000000000",
            "--format",
            "json"
        );

        Assert.Equal(130, outcome.Status);
        Assert.Contains("answer so far", outcome.Error, StringComparison.Ordinal);
        Assert.InRange(
            JsonElement.Parse(outcome.Output).GetProperty("levels")[0].GetProperty("runs").GetInt64(),
            1,
            1L << 40
        );
    }
}
