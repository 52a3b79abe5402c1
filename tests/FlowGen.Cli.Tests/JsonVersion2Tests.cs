using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlowGen.Formats;
using Json.Schema;

namespace FlowGen.Cli.Tests;

/// <summary>Risks, several sinks, mean times, counts and the unit, in FlowGen's JSON format.</summary>
public class JsonVersion2Tests
{
    private const string Link = """{"name": "a", "from": "s", "to": "t", "probabilities": [0.1, 0.9]""";

    private static readonly JsonSchema s_schema = JsonSchema.FromFile(Repository.PathOf("docs", "network.schema.json"));
    private static readonly string s_everyKey = File.ReadAllText(
        Repository.PathOf("tests", "FlowGen.Cli.Tests", "Files", "version-2.json")
    );

    [Fact]
    public void Every_new_key_has_its_meaning()
    {
        NetworkFile file = Parse(s_everyKey);
        Network network = file.Network;

        Assert.Empty(file.Warnings);
        Assert.Equal(
            "Read net as FlowGen JSON: 1 undirected link, 3 directed links, 1 failing node, 2 risks "
                + "from 'well' to 'header', 'town' (Dockside); capacities in m³/h. "
                + "The network counts in steps of 0.1 m³/h.",
            file.Summary
        );
        Assert.Equal(("m³/h", 0.1m), (file.UnitName, file.Unit));
        Assert.Equal<string>(["header", "town"], network.Sinks);
        Assert.Equal<int>([0, 1, 2], network["blackout"].Members);
        Assert.Equal<double>([0.01, 1 / 900.0], network["pump.3"].Process!.Rates);
        Assert.Equal<double>([3, 1], network["flood"].Process!.Rates);

        // A flow of 5 takes two pumps, and so no flood, and everything else.
        double twoPumps = (0.9 * 0.9 * 0.9) + (3 * 0.9 * 0.9 * 0.1);
        Check.Close(twoPumps * 0.75 * 0.99 * 0.95 * 0.8, new Oracle(network).Reliability(file.ToFlow(5)));
    }

    [Fact]
    public void Converting_keeps_every_new_key()
    {
        Assert.Equal(s_everyKey, Parse(s_everyKey).ToJson());
        Assert.True(FitsSchema(s_everyKey));
    }

    [Fact]
    public void The_examples_in_the_docs_fit_the_schema_and_open()
    {
        string[] examples = Markdown.Blocks(File.ReadAllText(Repository.PathOf("docs", "files.md")), "json");

        Assert.Equal([1, 2], examples.Select(VersionOf));
        Assert.All(examples, example => Assert.True(FitsSchema(example)));
        Assert.All(examples, example => Assert.Empty(Parse(example).Warnings));
    }

    [Fact]
    public void The_drawing_shows_every_new_key() =>
        AssertHasAll(
            Parse(s_everyKey).ToDot(),
            @"Capacities in m³/h\nRisk blackout, MTTF 990 h, MTTR 10 h: pump\n",
            "Risk flood, probability 0.25: pump.1, pump.2",
            "3 × pump (2.5), MTTF 900 h, MTTR 100 h",
            """[label="header\n≤ 10, MTTF 95 h, MTTR 5 h", peripheries=2, shape=box]""",
            """[label="Dockside", peripheries=2]"""
        );

    [Fact]
    public void The_class_declares_every_new_key() =>
        AssertHasAll(
            Parse(s_everyKey.Replace("m³/h", "<m³>\\n", StringComparison.Ordinal)).ToCSharp("Works"),
            @"in units of 0.1 &lt;m³&gt;\u000A.</summary>",
            """[FlowNetwork(Source = "well", Sinks = ["header", "town"])]""",
            """[Arc("pump", "well", "header", Mttf = 900, Mttr = 100, Capacities = [0, 25], Count = 3)]""",
            """[Risk("blackout", "pump", Mttf = 990, Mttr = 10)]""",
            """[Risk("flood", 0.25, "pump.1", "pump.2")]""",
            """[Process("flood", ProcessKind.Cycle, 3, 1)]"""
        );

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void A_random_network_survives_reading_writing_and_reading(Family family) =>
        RandomNetworks.ForEach(family, count: 10, network =>
        {
            string written = Parse(ToJson(network)).ToJson();
            bool needsVersion2 =
                network.Sinks.Length > 0 || network.Components.Any(component => component.Kind == ComponentKind.Risk);

            Assert.Equal(ToJson(network), ToJson(Parse(written).Network));
            Assert.Equal(needsVersion2 ? 2 : 1, VersionOf(written));
            Assert.True(FitsSchema(written), written);
        });

    [Theory]
    [InlineData(
        """
            "sink": "t", "unit": "MW", "links": [{"name": "a", "from": "s", "to": "t", "probabilities": [0, 1]}]
            """
    )]
    [InlineData(
        """
            "sinks": "all", "links": [{"name": "a", "from": "s", "to": "t", "probabilities": [0, 1]}]
            """
    )]
    [InlineData(
        """
            "sink": "t", "links": [{"name": "a", "from": "s", "to": "t", "probabilities": [0, 1], "count": 1}]
            """
    )]
    [InlineData(
        """
            "sink": "t", "links": [{"name": "a", "from": "s", "to": "t", "mttf": 9, "mttr": 1}]
            """
    )]
    public void Any_one_new_key_makes_version_2(string keys)
    {
        string written = Parse($$"""{"version": 2, "source": "s", {{keys}}}""").ToJson();

        Assert.Equal(2, VersionOf(written));
        Assert.True(FitsSchema(written));
        Assert.False(FitsSchema(written.Replace("\"version\": 2", "\"version\": 1", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\"version\": 1,")]
    public void In_version_1_the_new_keys_are_still_the_users_own(string version)
    {
        NetworkFile file = Parse(
            $$"""
            { {{version}} "source": "s", "sink": "t", "sinks": 7, "risks": "none", "units": "MW",
              "links": [{{Link}}, "count": 2, "mttf": "long"}] }
            """
        );

        Assert.Equal(0.9, file.Network.Reliability(1));
        Assert.Equal(1, VersionOf(file.ToJson()));
        Assert.Equal(5, file.Warnings.Count);
        Assert.Equal(
            4,
            file.Warnings.Count(warning => warning.Contains("put \"version\": 2", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("""{"sinks": "any", "links": []}""", "net:1:11: The key 'sinks' needs \"version\": 2")]
    [InlineData("""{"links": [{"name": "a", "mttf": 9}]}""", "net:1:34: The key 'mttf' needs \"version\": 2")]
    public void A_version_1_file_that_cannot_do_without_a_new_key_says_so(string content, string message) =>
        AssertHasAll(Refusal(content), message);

    // The ^ marks the place that the message must give.
    [Theory]
    [InlineData("""["pump"]""", """["pump", ^"mian"]""", "There is no component 'mian'. Did you mean 'main'?")]
    [InlineData("""["pump"]""", """["main", ^"main"]""", "twice")]
    [InlineData("""["pump"]""", """[^"flood"]""", "FG020")]
    [InlineData("""["pump"]""", "^[]", "needs at least one member")]
    [InlineData("""["pump"]""", "^\"pump\"", "'members' must be a list")]
    [InlineData("0.25", "^1.25", "must be between 0 and 1")]
    [InlineData("\"risks\": ", "\"risk\": ^", "Did you mean 'risks'?")]
    [InlineData("\"probability\": 0.25", "\"probabilty\": ^0.25", "Did you mean 'probability'?")]
    [InlineData("\"count\": 3", "\"count\": ^0", "must be from 1 to 10,000")]
    [InlineData("\"count\": 3", "\"count\": ^2.5", "'count' must be a whole number")]
    [InlineData("\"count\": 3", "\"count\": ^1e30", "'count' must be a whole number")]
    [InlineData("\"mttr\": 5,", "\"mttr\": 5, \"count\": ^2,", "takes no count")]
    [InlineData("\"mttr\": 5,", "\"mttr\": ^-5,", "mean times are positive")]
    [InlineData("95, \"mttr\": 5,", "^95,", "has an MTTF but no MTTR")]
    [InlineData("[0.2, 0.8]", "^[0.2, 0.8], \"mttf\": 4, \"mttr\": 1", "both probabilities and mean times")]
    [InlineData("\"town\"],", "^\"twon\"],", "No link touches the sink 'twon'. Did you mean 'town'?")]
    [InlineData("\"town\"],", "^\"well\"],", "The source and the sink are both 'well'")]
    [InlineData("""["header", "town"]""", "^\"town\"", "must be a list of nodes, or \"all\"")]
    [InlineData("""["header", "town"]""", "^[]", "The list of sinks is empty")]
    [InlineData("\"sinks\": ", "\"sink\": \"town\", \"sinks\": ^", "not both")]
    [InlineData("\"m³/h\"", "^1000", "'unit' must be the name of a unit")]
    public void A_mistake_is_named_with_its_place(string right, string wrong, string cause)
    {
        string marked = s_everyKey.Replace(right, wrong, StringComparison.Ordinal);
        string[] linesBefore = marked.Split('^')[0].Split('\n');

        string message = Refusal(marked.Replace("^", "", StringComparison.Ordinal)).Split('\n')[0];

        Assert.StartsWith(
            Invariant($"net:{linesBefore.Length}:{linesBefore[^1].Length + 1}: "),
            message,
            StringComparison.Ordinal
        );
        AssertHasAll(message, cause);
    }

    private static NetworkFile Parse(string content) => NetworkFile.Parse(Encoding.UTF8.GetBytes(content), "net");

    private static string Refusal(string content) =>
        Assert.Throws<NetworkFileException>(() => Parse(content).Network).Message;

    private static int VersionOf(string json) => JsonElement.Parse(json).GetProperty("version").GetInt32();

    private static bool FitsSchema(string json) => s_schema.Evaluate(JsonElement.Parse(json)).IsValid;

    private static void AssertHasAll(string text, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));

    // A separate writer, which sees only what a network shows in public. The reader takes null for an absent key.
    private static string ToJson(Network network)
    {
        IEnumerable<string> Names(IEnumerable<int> indices) => indices.Select(index => network.Components[index].Name);
        IEnumerable<JsonObject> All(params ComponentKind[] kinds) =>
            network.Components.Where(component => kinds.Contains(component.Kind)).Select(ToJson);

        return JsonSerializer.Serialize(
            new
            {
                version = 2,
                source = network.Source,
                sink = network.Sink,
                sinks = network.Sinks.IsEmpty ? null : network.Sinks.ToArray(),
                links = All(ComponentKind.Arc, ComponentKind.Edge),
                nodes = All(ComponentKind.Node),
                supplies = All(ComponentKind.Supply),
                components = All(ComponentKind.CutMember),
                demands = network.Demands.Select(demand => new { node = demand.Node, amount = demand.Amount }),
                cuts = network.Cuts.Select(cut => Names(cut)),
                risks = network
                    .Components.Where(component => component.Kind == ComponentKind.Risk)
                    .Select(risk => new
                    {
                        name = risk.Name,
                        probability = risk.Probabilities[0],
                        members = Names(risk.Members),
                    }),
            }
        );
    }

    private static JsonObject ToJson(Component component)
    {
        var json = new JsonObject
        {
            ["name"] = component.Name,
            ["probabilities"] = JsonSerializer.SerializeToNode(component.Probabilities),
            ["capacities"] = JsonSerializer.SerializeToNode(component.Capacities),
        };
        if (component.From is not null)
        {
            json["from"] = component.From;
            json["to"] = component.To;
            json["directed"] = component.Kind == ComponentKind.Arc;
        }
        else if (component.Kind == ComponentKind.Supply)
        {
            json["node"] = component.Node;
        }

        return json;
    }
}
