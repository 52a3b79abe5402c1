using System.Text;
using System.Text.Json;
using FlowGen.Formats;
using Json.Schema;

namespace FlowGen.Cli.Tests;

public class NativeJsonTests
{
    private static readonly JsonSchema s_schema = JsonSchema.FromFile(Repository.PathOf("docs", "network.schema.json"));

    public static TheoryData<string> Samples =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("samples", "networks"), "*.json")
                .Select(path => Path.GetFileName(path)),
        ];

    [Theory]
    [InlineData("", "net: The file is empty")]
    [InlineData("{\"links\": [}", "net:1:12: This is not valid JSON")]
    [InlineData("{\"links\": 3}", "net:1:11: 'links' must be a list, not 3")]
    [InlineData("{\"version\": 3}", "format version 3")]
    [InlineData("{\"source\": \"s\", \"source\": \"u\"}", "'source' stands twice")]
    [InlineData("{\"links\": [{\"name\": \"a\", \"from\": \"s\"}]}", "net:1:12: 'to' is missing")]
    [InlineData(
        "{\"links\": [{\"name\": \"a\", \"from\": \"s\", \"to\": \"t\", \"capacity\": 5}]}",
        "Did you mean 'capacities'?"
    )]
    [InlineData("{\"links\": [{\"name\": \"a\", \"from\": \"s\", \"to\": \"t\"}]}", "gives no probabilities")]
    [InlineData(
        "{\"links\": [{\"name\": \"a\", \"from\": \"s\", \"to\": \"t\", \"probabilities\": [1]}]}",
        "use --source and --sink"
    )]
    [InlineData(
        "{\"source\": \"s\", \"sink\": \"t\", \"links\": [\n{\"name\": \"a\", \"from\": \"s\", \"to\": \"t\",\n\"probabilities\": [0.5, 0.4]}]}",
        "net:3:18: FG007: The probabilities of 'a' sum to 0.9"
    )]
    [InlineData(
        "{\"components\": [{\"name\": \"x\", \"probabilities\": [0, 1]}], \"cuts\": [[\"x\", \"y\"]]}",
        "net:1:73: FG010"
    )]
    [InlineData(
        "{\"components\": [{\"name\": \"x\", \"probabilities\": [0, 1], \"capacities\": [0, 1e25]}], \"cuts\": [[\"x\"]]}",
        "limit of 10^18"
    )]
    public void A_bad_file_gives_the_place_and_the_cause(string content, string message) =>
        Tool.OnText("reliability", content).Fails(2, message);

    [Fact]
    public void A_missing_file_or_a_folder_is_bad_input()
    {
        Tool.Run("reliability", "no-such.json").Fails(2, "no-such.json: There is no such file.");
        Tool.Run("reliability", Repository.Root).Fails(2, "a folder");
    }

    [Fact]
    public void Nesting_past_the_limit_is_refused() =>
        Tool.OnText("reliability", "{\"links\": " + new string('[', 100_000)).Fails(3, "limit of 64 levels");

    [Fact]
    public void Fractional_capacities_add_up_exactly()
    {
        const string Content = """
            {"source": "s", "sink": "t", "links": [
              {"name": "a", "from": "s", "to": "t", "probabilities": [0.5, 0.5], "capacities": [0, 0.1]},
              {"name": "b", "from": "s", "to": "t", "probabilities": [0.5, 0.5], "capacities": [0, 0.2]}]}
            """;

        Assert.Equal(
            "demand,reliability,unreliability\n0.1,0.75,0.25\n0.2,0.5,0.5\n0.3,0.25,0.75\n",
            Tool.OnText("reliability", Content, "--format", "csv").Output
        );
        Assert.Equal(
            "demand,reliability,unreliability\n0.25,0.25,0.75\n0.3,0.25,0.75\n0.31,0,1\n",
            Tool.OnText("reliability", Content, "--demand", "0.3,0.25,0.31", "--format", "csv").Output
        );
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_network_survives_writing_and_reading(string name)
    {
        string written = NetworkFile.Read(Repository.NetworkPath(name)).ToJson();
        JsonElement original = JsonElement.Parse(File.ReadAllText(Repository.NetworkPath(name)));
        JsonElement copy = JsonElement.Parse(written);

        Assert.All(original.EnumerateObject(), property =>
            Assert.True(JsonElement.DeepEquals(property.Value, copy.GetProperty(property.Name)), property.Name)
        );
        Assert.Equal(written, NetworkFile.Parse(Encoding.UTF8.GetBytes(written), name).ToJson());
        Assert.True(s_schema.Evaluate(copy).IsValid);
    }

    [Fact]
    public void A_version_1_file_with_every_key_opens_whole()
    {
        string path = FirstReleaseAnswerTests.PathOf("version-1.json");
        NetworkFile file = NetworkFile.Parse(Encoding.UTF8.GetBytes(NetworkFile.Read(path).ToJson()), "copy");
        Network network = file.Network;

        Assert.True(s_schema.Evaluate(JsonElement.Parse(File.ReadAllText(path))).IsValid);
        Assert.False(
            s_schema
                .Evaluate(JsonElement.Parse("""{"links": [{"name": "a", "from": "s", "to": "t", "capacity": 1}]}"""))
                .IsValid
        );
        Assert.Empty(NetworkFile.Read(path).Warnings);
        Assert.Equal(
            [ComponentKind.Arc, ComponentKind.Edge, ComponentKind.Node, ComponentKind.Supply],
            network.Components.Select(component => component.Kind)
        );
        Assert.Equal(
            [ProcessKind.Markov, ProcessKind.Decay, ProcessKind.Cycle, ProcessKind.Cycle],
            network.Components.Select(component => component.Process!.Kind)
        );
        Assert.Equal(
            (HoldingTime.Weibull, 2.5, 0.1m, "Dockside"),
            (network["b"].Process!.Holding, network["b"].Process!.Shape, file.Unit, file.Labels["7"])
        );
        Assert.Contains("Every key of format version 1", file.ToJson(), StringComparison.Ordinal);
        Check.Close(0.9 * 0.7 * 0.99 * 0.95, network.Reliability(file.ToFlow(1.5m)));
    }
}
