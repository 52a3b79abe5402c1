using System.Text.Json;

namespace FlowGen.Cli.Tests;

/// <summary>Files that the first release misread or refused. Each stands for a kind.</summary>
public class MisreadTests
{
    private const string Filled = "--availability 0.9";

    [Theory]
    [InlineData("percent-format.xlsx", "", 10, 0.995)]
    [InlineData("merged-availability.xlsx", "--availability 0.99", 10, 0.25)]
    [InlineData("two-row-header.xlsx", "", 10, 0.9)]
    [InlineData("hidden-sheet.xlsx", "", 10, 0.9)]
    [InlineData("out-of-service.csv", "", 10, 0.9)]
    [InlineData("bidirectional.csv", "", 1, 0.9)]
    [InlineData("unit-columns.csv", "", 60, 8760 / 8784.0)]
    [InlineData("voltage-rating.csv", "--column capacity=Limit", 1200, 0.9)]
    [InlineData("title-as-header.csv", "", 10, 0.9)]
    [InlineData("hash-name.csv", "", 10, 0.9)]
    [InlineData("headerless.csv", Filled + " --no-header --source 1 --sink 3", 1, 0.981)]
    [InlineData("yed-no-arrows.graphml", Filled + " --undirected", 1, 0.99)]
    [InlineData("yed-no-arrows.graphml", Filled + " --column directed=arrowheads", 1, 0.99)]
    [InlineData("node-reliability.graphml", "--availability 1 --column nodes.availability=reliability", 1, 0.5)]
    [InlineData("shared-key-id.graphml", Filled, 1, 0.9)]
    [InlineData("single-quotes.csv", Filled, 1, 0.9)]
    [InlineData("spaces.txt", "", 10, 0.9)]
    [InlineData("infinite.csv", "", 10, 0.9)]
    [InlineData("nan-attribute.json", Filled, 5, 0.9)]
    [InlineData("long-decimals.csv", "", 8.410958904109588, 0.81)]
    [InlineData("networkx-list.gml", "", 100, 0.7)]
    [InlineData("nested-capacity.json", Filled + " --column capacity=properties.capacity", 40, 0.9)]
    [InlineData("keyed-edges.json", Filled, 1, 0.9)]
    [InlineData("cytoscape.json", Filled, 5, 0.9)]
    [InlineData("road.tntp", Filled + " --source 1 --sink 2", 900, 0.9)]
    [InlineData("gmns-headers.csv", Filled, 1, 0.9)]
    [InlineData("fullwidth-brackets.csv", "--source Reservoir --sink Town", 100.75, 0.9714724004105388)]
    [InlineData("units.csv", "", 12.5, 0.72)]
    [InlineData("rate.csv", "", 10, 8760 / 8808.0)]
    [InlineData("rating.json", "--probabilities 0.1,0.2,0.7", 20, 0.9)]
    public void The_answer_is_right(string name, string flags, double demand, double reliability) =>
        Check.Close(
            reliability,
            Level(Run(name, Invariant($"{flags} --demand {demand}"))).GetProperty("reliability").GetDouble(),
            1e-12
        );

    [Theory]
    [InlineData("yed-no-arrows.graphml", Filled, "arrowhead")]
    [InlineData("int-labels.gml", Filled + " --source 1 --sink 2", "another node has the label '1'")]
    [InlineData("hidden-sheet.xlsx", "", "hidden sheet 'old'")]
    [InlineData("out-of-service.csv", "", "row 3: 'L2' is out of service")]
    [InlineData("pypsa-link.csv", Filled, "--directed or --undirected")]
    [InlineData("voltage-rating.csv", "", "--column \"capacity=Limit (MW)\"")]
    [InlineData("node-reliability.graphml", "--availability 1", "--column nodes.availability=reliability")]
    [InlineData("nested-capacity.json", Filled, "--column capacity=properties.capacity")]
    [InlineData("ditto.csv", "", "row 3: A quote opens here and closes in row 4")]
    [InlineData("mistyped-node.csv", "--source Reservoir --sink Town", "'Reservoir' and 'Reservoir.' look alike")]
    [InlineData("srlg.csv", "", "--risks")]
    [InlineData("long-decimals.csv", "", "rounded to 11 decimals")]
    [InlineData("rate.csv", Filled, "--column \"rate=outages per year\"")]
    public void What_is_not_used_is_named(string name, string flags, string warning)
    {
        Outcome outcome = Run(name, flags);

        Assert.Equal(0, outcome.Status);
        Assert.Contains(outcome.Error.Split('\n'), line =>
            line.StartsWith("warning:", StringComparison.Ordinal) && line.Contains(warning, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("na-ends.xlsx", "", "row 2, column 2 (to): '#N/A'")]
    [InlineData("formula-no-value.xlsx", Filled, "The formula was never calculated")]
    [InlineData("headerless.csv", Filled, "--no-header")]
    [InlineData("headerless.csv", Filled + " --column from=1 --column to=2", "looks like a link")]
    [InlineData("water.inp", Filled, "EPANET")]
    [InlineData("units.csv", "--demand 5MW", "the file is in 'Gbit/s'")]
    [InlineData("units.csv", "--directed --undirected", "contradicts --directed")]
    [InlineData("units.csv", "--column supplies.capacity=x", "Give it with --supplies")]
    public void A_refusal_names_the_cause(string name, string flags, string cause) => Run(name, flags).Fails(2, cause);

    [Theory]
    [InlineData("12.5G")]
    [InlineData("12500Mbps")]
    [InlineData("1.5625GB/s")]
    public void A_demand_may_have_a_unit(string demand) =>
        Assert.Equal(12.5, Level(Run("units.csv", $"--demand {demand}")).GetProperty("demand").GetDouble());

    [Fact]
    public void A_tuple_is_named_as_Python_prints_it() =>
        Assert.Equal(
            2,
            Formats
                .NetworkFile.Read(
                    Reads.PathOf("Misreads", "tuple-ids.json"),
                    new()
                    {
                        Source = "(0, 0)",
                        Sink = "(1, 1)",
                        RequireProbabilities = false,
                    }
                )
                .Network.MaxFlow()
        );

    [Fact]
    public void Convert_keeps_mean_times_and_refuses_an_extension_that_it_cannot_write()
    {
        using var folder = new TemporaryFolder();
        string path = Reads.PathOf("Misreads", "mttf.csv");

        Assert.Contains("\"mttf\": 900, \"mttr\": 100", Tool.Run("convert", path).Output, StringComparison.Ordinal);
        Tool.Run("convert", path, "--output", folder.Write("net.graphml", "")).Fails(2, "not '.graphml'");
    }

    private static JsonElement Level(Outcome outcome) => outcome.Json.GetProperty("levels")[0];

    private static Outcome Run(string name, string flags)
    {
        string ends = flags.Contains("--source", StringComparison.Ordinal) ? "" : "--source s --sink t";
        return Tool.Run([
            "reliability",
            Reads.PathOf("Misreads", name),
            .. $"{flags} {ends} --format json".Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
    }
}
