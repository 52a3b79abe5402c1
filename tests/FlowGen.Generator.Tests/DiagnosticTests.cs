using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static FlowGen.Generator.Tests.MarkedSource;

namespace FlowGen.Generator.Tests;

public class DiagnosticTests
{
    private const string Marker = """FlowNetwork(Source = "s", Sink = "t")""";
    private const string Link = """Arc("a", "s", "t", 0.5, 0.5)""";
    private const string Valid = Marker + ", " + Link;
    private const string Pumps = Marker + """, Arc("pump", "s", "t", Mttf = 9, Mttr = 1, Count = 2)""";
    private const string Pair = """FlowNetwork, Component("x", 0.5, 0.5), Component("y", 0.5, 0.5)""";

    [Theory]
    [InlineData("FG002", $"""«FlowNetwork(Source = "s")», {Link}""", "no sink")]
    [InlineData("FG003", $"""FlowNetwork(Source = "s", Sink = «"T"»), {Link}""", "Did you mean 't'?")]
    [InlineData("FG004", $"""FlowNetwork(Source = "s", Sink = «"s"»), {Link}""", "both 's'")]
    [InlineData("FG005", $"""FlowNetwork(Source = "t", Sink = «"s"»), {Link}""", "No path")]
    [InlineData("FG006", $"""{Valid}, Edge(«"a"», "s", "t", 0.5, 0.5)""", "'a'")]
    [InlineData("FG006", $"""{Pair}, Cut("x", "y", «"x"»)""", "twice")]
    [InlineData("FG007", $"""{Marker}, Arc("a", "s", "t", «0.5, 0.25», Capacities = [0, 2])""", "sum to 0.75")]
    [InlineData("FG007", $"""{Marker}, Arc("a", "s", "t", 1.5, «-0.5»)""", "state 1 of 'a' is -0.5")]
    [InlineData("FG007", $"""{Valid}, Node("s", [«double.NaN», 1])""", "NaN")]
    [InlineData("FG007", $"""{Marker}, «Arc("a", "s", "t")»""", "has 0")]
    [InlineData("FG007", $"""{Marker}, Arc(probabilities: «null!», name: "a", from: "s", to: "t")""", "has 0")]
    [InlineData("FG008", $"""{Marker}, Arc("a", "s", "t", 0.5, 0.5, Capacities = [«-1», 2])""", "negative")]
    [InlineData(
        "FG008",
        $$"""{{Marker}}, Arc("a", "s", "t", 0.5, 0.5, Capacities = new long[] { 2, «2» })""",
        "strictly increasing"
    )]
    [InlineData("FG008", $"""{Marker}, Arc("a", "s", "t", 0.5, 0.5, Capacities = «[0, 1, 2]»)""", "3 capacities for 2")]
    [InlineData("FG008", $"""{Marker}, Arc("a", "s", "t", 0.5, 0.5, Capacities = «[4]»)""", "1 capacity for 2")]
    [InlineData("FG009", $"""{Valid}, Node(«"u"», 0.5, 0.5)""", "'u'")]
    [InlineData("FG009", $"""FlowNetwork(Sink = "t"), {Link}, Supply("g", «"u"», 0.5, 0.5)""", "'u'")]
    [InlineData("FG009", $"""FlowNetwork(Source = "s"), {Link}, Demand(«"u"», 1)""", "'u'")]
    [InlineData("FG010", $"""{Pair}, Cut("x", "y", «"z"»)""", "'z'")]
    [InlineData("FG010", $"""{Valid}, Process(«"b"», ProcessKind.Cycle, 1)""", "'b'")]
    [InlineData("FG011", $"""{Pair}, Cut(«"x", "y"»), Cut("y")""", "{x, y} contains the cut {y}")]
    [InlineData("FG012", $"""{Valid}, «Cut("a")»""", "not by both")]
    [InlineData("FG012", $"""FlowNetwork(Source = "s", Sink = «"t"»), {Link}, Demand("t", 1)""", "not both")]
    [InlineData("FG014", "«FlowNetwork»", "empty")]
    [InlineData("FG014", $"""{Marker}, Arc(«null!», "s", "t", 0.5, 0.5)""", "needs a name")]
    [InlineData("FG015", $"""FlowNetwork(Source = "s"), {Link}, Demand("t", «0»)""", "positive")]
    [InlineData("FG016", $"""{Valid}, Process("a", ProcessKind.Cycle, «1, 2, 3»)""", "needs 2 rates")]
    [InlineData("FG016", $"""{Valid}, Process(ProcessKind.Markov, 0, «-1», 2, 0)""", "rate -1")]
    [InlineData(
        "FG016",
        $"""{Valid}, Process(ProcessKind.Decay, 1, Holding = HoldingTime.Weibull, Shape = «0»)""",
        "shape is 0"
    )]
    [InlineData("FG101", $"""{Valid}, Edge("b", "s", «"s"», 0.5, 0.5)""", "itself")]
    [InlineData(
        "FG102",
        $"""{Marker}, Arc("a", "s", "pump", 0.5, 0.5), Arc("b", "pump", "t", 0.5, 0.5), Edge("c", "s", «"pmup"», 0.5, 0.5)""",
        "Did you mean 'pump'?"
    )]
    [InlineData("FG103", $"""{Valid}, Arc(«"b"», "t", "s", 0.5, 0.5)""", "no path")]
    [InlineData("FG103", $"""{Pair}, Component(«"z"», 0.5, 0.5), Cut("x", "y")""", "in no cut")]
    [InlineData("FG105", $"«{Link}», {Link}", "no [FlowNetwork]")]
    public void A_problem_is_reported_on_its_argument(string id, string attributes, string message) =>
        AssertReports(id, $"[{attributes}] partial class Net;", message);

    [Theory]
    [InlineData("FG002", $"""«FlowNetwork(AllNodes = true)», {Link}""", "no source")]
    [InlineData("FG003", $"""FlowNetwork(Source = "s", Sinks = ["t", «"T"»]), {Link}""", "Did you mean 't'?")]
    [InlineData("FG004", $"""FlowNetwork(Source = "s", Sinks = ["t", «"s"»]), {Link}""", "both 's'")]
    [InlineData(
        "FG005",
        $"""FlowNetwork(Source = "s", Sinks = ["t", «"u"»]), {Link}, Arc("b", "u", "t", 1, 0)""",
        "the sink 'u'"
    )]
    [InlineData(
        "FG005",
        $"""FlowNetwork(Source = "s", AllNodes = «true»), {Link}, Arc("b", "u", "t", 1, 0)""",
        "1 node: 'u'"
    )]
    [InlineData("FG006", $"""FlowNetwork(Source = "s", Sinks = ["t", «"t"»]), {Link}""", "twice")]
    [InlineData("FG006", $"""{Valid}, Risk("r", 0.1, "a", «"a"»)""", "names 'a' twice")]
    [InlineData("FG006", $"""{Pumps}, Risk("r", 0.1, "pump.2", «"pump"»)""", "names 'pump.2' twice")]
    [InlineData("FG006", $"""{Valid}, Risk(«"a"», 0.1, "a")""", "already taken")]
    [InlineData("FG006", $"""{Valid}, Arc(«"a"», "s", "t", 0.5, 0.5, Count = 2)""", "'a' is already taken")]
    [InlineData("FG006", $"""{Pumps}, Edge(«"pump.2"», "s", "t", 0.5, 0.5)""", "already taken")]
    [InlineData("FG007", $"""{Valid}, Risk("r", «1.5», "a")""", "probability 1.5")]
    [InlineData("FG007", $"""{Valid}, «Risk("r", "a")»""", "needs a probability")]
    [InlineData("FG007", $"""{Marker}, Arc("a", "s", "t", «0.5, 0.4», Count = 3)""", "'a' sum to 0.9")]
    [InlineData("FG010", $"""{Pumps}, Risk("r", 0.1, «"pmup"»)""", "Did you mean 'pump'?")]
    [InlineData("FG010", $"""{Valid}, Risk("r", "a", «"b"», Mttf = 9, Mttr = 1)""", "'b'")]
    [InlineData("FG010", $"""{Valid}, Risk(members: ["a", «null!»], probability: 0.1, name: "r")""", "no component ''")]
    [InlineData("FG012", $"""FlowNetwork(Source = "s", Sink = "t", Sinks = «["t"]»), {Link}""", "a sink or a list")]
    [InlineData("FG012", $"""FlowNetwork(Source = "s", AllNodes = «true»), {Link}, Demand("t", 1)""", "or demands")]
    [InlineData("FG012", """FlowNetwork(AllNodes = «true»), Component("x", 0.5, 0.5), Cut("x")""", "no nodes")]
    [InlineData("FG014", $"""FlowNetwork(Source = "s", Sinks = «[]»), {Link}""", "empty")]
    [InlineData("FG018", $"""{Marker}, Arc("a", "s", "t", «0.5, 0.5», Mttf = 9, Mttr = 1)""", "both")]
    [InlineData("FG018", $"""{Valid}, Risk("r", «0.1», "a", Mttf = 9, Mttr = 1)""", "both")]
    [InlineData("FG018", $"""{Valid}, Node("t", Mttf = 9, Mttr = 1, Capacities = «[0, 1, 2]»)""", "two states")]
    [InlineData("FG018", $"""{Valid}, Node("t", Mttf = «9»)""", "no MTTR")]
    [InlineData("FG018", $"""{Valid}, Node("t", Mttf = 9, Mttr = «0»)""", "MTTR of 0")]
    [InlineData("FG018", $"""{Valid}, Node("t", Mttf = «double.NaN», Mttr = 1)""", "MTTF of NaN")]
    [InlineData("FG018", $"""{Pumps}, Process(«"pump.1"», ProcessKind.Decay, 1)""", "has mean times")]
    [InlineData("FG019", $"""{Marker}, Arc("a", "s", "t", 0.5, 0.5, Count = «0»)""", "from 1 to 10,000")]
    [InlineData("FG019", $"""{Marker}, Arc("a", "s", "t", 0.5, 0.5, Count = «int.MaxValue»)""", "from 1 to 10,000")]
    [InlineData("FG020", $"""{Valid}, «Risk("r", 0.1)»""", "at least one member")]
    [InlineData("FG020", $"""{Valid}, Risk("r", 0.1, "a"), Risk("q", 0.1, «"r"»)""", "the risk 'r'")]
    public void A_problem_with_risks_sinks_mean_times_or_counts_is_reported_on_its_argument(
        string id,
        string attributes,
        string message
    ) => AssertReports(id, $"[{attributes}] partial class Net;", message);

    [Theory]
    [InlineData("FG001", $"[{Valid}] class «Net»;", "'Net' must be partial")]
    [InlineData("FG001", $"class «Outer» {{ [{Valid}] partial class Net; }}", "'Outer', which contains 'Net',")]
    [InlineData("FG017", $"[{Valid}] file partial class «Net»;", "file-local")]
    [InlineData("FG201", $"[{Valid}] partial class Net {{ public int «Levels» => 0; }}", "'Levels_'")]
    public void A_problem_with_the_type_is_reported_on_its_name(string id, string source, string message) =>
        AssertReports(id, source, message);

    [Fact]
    public void Too_many_states_to_enumerate_is_an_error_on_the_strategy() =>
        AssertReports(
            "FG013",
            Harness
                .Declare(Repository.Load("grid-4"), "Net", EvaluationStrategy.Enumeration)
                .Replace(
                    "EvaluationStrategy.Enumeration",
                    "«EvaluationStrategy.Enumeration»",
                    StringComparison.Ordinal
                ),
            "4,294,967,296"
        );

    [Fact]
    public void An_old_language_version_is_named_as_the_cause()
    {
        SyntaxTree tree = CSharpSyntaxTree.ParseText(
            $"using FlowGen; [{Valid}] partial class Net {{ }}",
            new CSharpParseOptions(LanguageVersion.CSharp10)
        );
        Harness.Generate(
            Harness.Parse().RemoveAllSyntaxTrees().AddSyntaxTrees(tree),
            out ImmutableArray<Diagnostic> diagnostics
        );

        Assert.Equal("FG017", Assert.Single(diagnostics).Id);
    }

    [Fact]
    public void All_problems_come_at_once_and_a_bad_class_does_not_stop_a_good_one()
    {
        Compilation generated = Harness.Generate(
            Harness.Parse(
                """[FlowNetwork(Source = "s", Sink = "x"), Arc("a", "s", "t", 0.5), Arc("a", "s", "s", 1, Capacities = [1, 2])] class Bad;""",
                $"[{Marker}, Arc(Missing, 3)] partial class Unbound; [{Valid}] partial class Twice; [{Marker}] partial class Twice; [{Valid}] partial class Good;"
            ),
            out ImmutableArray<Diagnostic> diagnostics
        );

        Assert.Equal(
            ["FG001", "FG003", "FG006", "FG007", "FG008", "FG025", "FG101"],
            diagnostics.Select(diagnostic => diagnostic.Id).Order()
        );
        Assert.NotEmpty(generated.GetTypeByMetadataName("Good")!.GetMembers("Reliability"));
        Assert.Empty(generated.GetTypeByMetadataName("Bad")!.GetMembers("Reliability"));
    }

    [Fact]
    public void A_pragma_suppresses_a_warning_only_where_it_stands()
    {
        const string Loop = """Edge("b", "s", "s", 0.5, 0.5)""";
        Harness.Generate(
            Harness.Parse(
                $"#pragma warning disable FG101\n[{Valid}, {Loop}] partial class Quiet;\n#pragma warning restore FG101\n[{Valid}, {Loop}] partial class Loud;"
            ),
            out ImmutableArray<Diagnostic> diagnostics
        );

        Assert.Equal(
            3,
            Assert
                .Single(diagnostics, diagnostic => !diagnostic.IsSuppressed)
                .Location.GetLineSpan()
                .StartLinePosition.Line
        );
    }
}
