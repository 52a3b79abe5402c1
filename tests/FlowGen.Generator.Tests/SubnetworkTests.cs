using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static FlowGen.Generator.Tests.MarkedSource;

namespace FlowGen.Generator.Tests;

public class SubnetworkTests
{
    private const string Marker = """FlowNetwork(Source = "s", Sink = "t")""";
    private const string Link = """Arc("a", "s", "t", 0.5, 0.5)""";
    private const string Uses = """Subnetwork("x", "s", "t", typeof(Line))""";

    private const string Line = $"""
        [{Marker}, Arc("a", "s", "m", 0.5, 0.5), Arc("b", "m", "t", 0.5, 0.5)] public partial class Line;
        """;

    private const string Station = """
        [FlowNetwork(Source = "in", Sink = "out")]
        [Arc("pump", "in", "header", Mttf = 4000, Mttr = 48, Capacities = [0, 40], Count = 2)]
        [Arc("valve", "header", "out", 0.1f, 0.9f, Capacities = [0, 120])]
        [Risk("frost", 0.01, "pump.1", "valve"), Process(ProcessKind.Cycle, 2)]
        public partial class Station;
        """;

    private const string Waterworks = """
        [FlowNetwork(Source = "well", Sink = "town")]
        [Subnetwork("north", "well", "town", typeof(Station))]
        [Subnetwork("south", "well", "town", typeof(Station))]
        [Risk("blackout", 0.0005, "north.pump", "south")]
        public partial class Waterworks;
        """;

    [Fact]
    public void Attributes_the_builder_and_written_attributes_compose_the_same_network()
    {
        Network station = new NetworkBuilder()
            .Source("in")
            .Sink("out")
            .Arc("pump", "in", "header", mttf: 4000, mttr: 48, capacities: [0, 40], count: 2)
            .Arc("valve", "header", "out", [0.1, 0.9], [0, 120])
            .Risk("frost", 0.01, "pump.1", "valve")
            .Process(ComponentProcess.Cycle(2))
            .Build();
        Network built = new NetworkBuilder()
            .Source("well")
            .Sink("town")
            .Subnetwork("north", "well", "town", station)
            .Subnetwork("south", "well", "town", station)
            .Risk("blackout", 0.0005, "north.pump", "south")
            .Build();

        object? networks = Harness.Evaluate(
            "new[] { Waterworks.Network, Written.Network }",
            Station,
            Waterworks,
            Harness.Declare(built, "Written")
        );

        Assert.All((Network[])networks!, network =>
            Assert.Equal(JsonSerializer.Serialize(built), JsonSerializer.Serialize(network))
        );
    }

    [Fact]
    public void Named_access_reaches_inside_at_any_depth() =>
        Assert.Equal(
            (120L, 0.0, "w.south.frost"),
            Harness.Evaluate(
                """
                (Region.Flow(new Region.States { w_north_pump_2 = 0 }),
                 Region.Reliability(81, new Region.Probabilities { w_south_valve = [1, 0] }),
                 Region.Network.Components[Region.Components.w_south_frost].Name)
                """,
                Station,
                Waterworks,
                $"""[{Marker}, Subnetwork("w", "s", "t", typeof(Waterworks))] partial class Region;"""
            )
        );

    [Fact]
    public void A_type_from_another_assembly_gives_the_same_code_even_if_its_own_subnetworks_are_internal()
    {
        const string Region = $"""[{Marker}, Subnetwork("w", "s", "t", typeof(Waterworks))] partial class Region;""";
        string hidden = Station.Replace("public", "internal", StringComparison.Ordinal);

        static string[] Code(Compilation compilation) =>
            [
                .. Harness
                    .Driver()
                    .RunGenerators(compilation)
                    .GetRunResult()
                    .GeneratedTrees.Where(tree =>
                        Path.GetFileName(tree.FilePath).StartsWith("Region", StringComparison.Ordinal)
                    )
                    .Select(tree => tree.ToString()),
            ];

        string[] together = Code(Harness.Parse(Region, hidden, Waterworks));

        Assert.Contains("w.south.frost", string.Concat(together), StringComparison.Ordinal);
        Assert.Equal(together, Code(Harness.Parse(Region).AddReferences(Harness.Library(hidden, Waterworks))));
    }

    [Theory]
    [InlineData("FG023", """Subnetwork("x", "s", "t", «typeof(string)»)""", "'string' has no [FlowNetwork]")]
    [InlineData("FG023", """Subnetwork("x", "s", "t", «typeof(Line[])»)""", "has no [FlowNetwork]")]
    [InlineData("FG023", """Subnetwork("x", "s", "t", «null!»)""", "names no type")]
    [InlineData("FG024", """Subnetwork("x", "s", "t", «typeof(Net)»)""", "'Net' → 'Net'")]
    [InlineData("FG014", """Subnetwork(«""», "s", "t", typeof(Line))""", "needs a name")]
    [InlineData("FG014", """Subnetwork("x", "s", «" "», typeof(Line))""", "a node at each end")]
    [InlineData("FG006", $"""{Uses}, Subnetwork(«"x"», "s", "t", typeof(Line))""", "already taken")]
    [InlineData("FG006", $"""{Link}, Subnetwork(«"a"», "s", "t", typeof(Line))""", "already taken")]
    [InlineData("FG006", $"""{Uses}, Subnetwork(«"x.y"», "s", "t", typeof(Line))""", "within the subnetwork 'x'")]
    [InlineData("FG006", $"""{Uses}, Arc(«"x.b"», "s", "t", 0.5, 0.5)""", "'x.b' is already taken")]
    [InlineData("FG006", $"""{Uses}, Risk("r", 0.1, "x", «"x.b"»)""", "'x.b' twice")]
    [InlineData("FG010", """Subnetwork("east", "s", "t", typeof(Line)), Risk("r", 0.1, «"eats"»)""", "mean 'east'?")]
    [InlineData("FG101", $"""{Link}, Subnetwork("x", "s", «"s"», typeof(Line))""", "itself")]
    [InlineData("FG102", $"""{Link}, Subnetwork("x", "s", «"T"», typeof(Line))""", "Did you mean 't'?")]
    [InlineData("FG103", $"""{Link}, Subnetwork(«"x"», "t", "s", typeof(Line))""", "'x' can never carry flow")]
    public void A_problem_with_a_subnetwork_is_reported_once_on_its_argument(
        string id,
        string attributes,
        string message
    ) => AssertReports(id, $"[{Marker}, {attributes}] partial class Net; {Line}", message);

    [Theory]
    [InlineData($"""FlowNetwork(Source = "s"), {Link}, Demand("t", 1)""", "has demands")]
    [InlineData($"""FlowNetwork(Sink = "t"), {Link}, Supply("g", "s", 0.5, 0.5)""", "has supplies")]
    [InlineData($"""FlowNetwork(Source = "s", AllNodes = true), {Link}""", "has all nodes as sinks")]
    [InlineData(
        $"""FlowNetwork(Source = "s", Sinks = ["t", "u"]), {Link}, Arc("b", "s", "u", 0, 1)""",
        "several sinks"
    )]
    [InlineData("""FlowNetwork, Component("c", 0.5, 0.5), Cut("c")""", "is a cut system")]
    public void A_network_without_two_terminals_is_no_subnetwork(string attributes, string message) =>
        AssertReports(
            "FG023",
            $"""[{attributes}] partial class Line; [{Marker}, Subnetwork("x", "s", "t", «typeof(Line)»)] partial class Net;""",
            message
        );

    [Theory]
    [InlineData("FG007", """Arc("a", "s", "t", «0.5, 0.4»)""")]
    [InlineData("FG010", $"""{Link}, Risk("r", 0.1, «"b"»)""")]
    [InlineData("FG021", $"""{Link}, Requirement(1, «2»)""")]
    [InlineData("FG023", """Subnetwork("x", "s", "t", «typeof(int)»)""")]
    [InlineData("FG024", """Subnetwork("x", "s", "t", «typeof(Line)»)""")]
    [InlineData("FG025", """«Arc("a", "s", "t", Missing, 0.5)»""")]
    [InlineData("FG101", $"""{Link}, Arc("b", "s", «"s"», 0.5, 0.5)""")]
    [InlineData("FG102", $"""{Link}, Arc("b", "s", «"u"», 0.5, 0.5)""")]
    [InlineData("FG103", $"""{Link}, Arc(«"b"», "t", "s", 0.5, 0.5)""")]
    public void A_problem_inside_a_subnetwork_is_reported_only_there(string id, string attributes) =>
        AssertReports(
            id,
            $"""
            [{Marker}, {attributes}] partial class Line;
            [{Marker}, {Uses}, Subnetwork("y", "s", "t", typeof(Line)), Risk("r", 0.1, "x")] partial class Net;
            [{Marker}, Subnetwork("n", "s", "t", typeof(Net))] partial class Outer;
            """,
            ""
        );

    [Fact]
    public void An_error_in_a_compiled_type_is_reported_where_it_is_used()
    {
        byte[] withoutGenerator = Harness.Emit(
            Harness.Parse($"""[{Marker}, Arc("a", "s", "t", 0.5)] public class Line;""")
        );
        Compilation user = Harness
            .Parse($"[{Marker}, {Uses}] partial class Net;")
            .AddReferences(MetadataReference.CreateFromImage(withoutGenerator));

        Assert.Contains(
            "'Line' has the error FG007",
            Assert.Single(Harness.Diagnose(user)).ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Each_type_on_a_cycle_shows_it()
    {
        static string Type(string name, string used) =>
            $"""[{Marker}, Subnetwork("x", "s", "t", typeof({used}))] partial class {name};""";

        Assert.Collection(
            Harness.Diagnose(Harness.Parse(Type("A", "B") + Type("B", "A") + Type("User", "A"))),
            first => Assert.Contains("'A' → 'B' → 'A'", first.ToString(), StringComparison.Ordinal),
            second => Assert.Contains("'B' → 'A' → 'B'", second.ToString(), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Types_that_double_at_each_depth_are_refused_with_the_limit()
    {
        static string Doubling(int depth) =>
            $"""
                [{Marker}, Subnetwork("l", "s", "t", typeof(T{depth - 1})), Subnetwork("r", "s", "t", typeof(T{depth
                    - 1}))]
                public class T{depth};
                """;

        string first = $"""[{Marker}, Arc("a", "s", "t", 0.5, 0.5, Count = 3000)] public class T0;""";
        byte[] library = Harness.Emit(Harness.Parse(first + Doubling(1)));
        string doublings = string.Concat(Enumerable.Range(2, 60).Select(Doubling))
            .Replace("class", "partial class", StringComparison.Ordinal);

        Diagnostic refusal = Assert.Single(
            Harness.Diagnose(Harness.Parse(doublings).AddReferences(MetadataReference.CreateFromImage(library)))
        );

        Assert.Contains("the limit of 10,000 components", refusal.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Editing_a_type_regenerates_its_users()
    {
        CSharpCompilation before = Harness.Parse($"[{Marker}, {Uses}] partial class Net;", Line);
        SyntaxTree edited = CSharpSyntaxTree.ParseText(
            Line.Replace("\"b\"", "\"renamed\"", StringComparison.Ordinal),
            Harness.Language
        );

        GeneratorDriver driver = Harness
            .Driver()
            .RunGenerators(before)
            .RunGenerators(before.ReplaceSyntaxTree(before.SyntaxTrees[^1], edited));

        Assert.Contains("x_renamed", string.Concat(driver.GetRunResult().GeneratedTrees), StringComparison.Ordinal);
    }
}
