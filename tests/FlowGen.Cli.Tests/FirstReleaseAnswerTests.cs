using System.Text.Json;
using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

/// <summary>Every key of the first release is still there, with the same value unless that was sampled.</summary>
public class FirstReleaseAnswerTests
{
    private const double StandardErrorsAllowed = 5;

    private static readonly JsonElement s_answers = JsonElement.Parse(File.ReadAllText(PathOf("answers.json")));

    // These are sampled where a standard error stands beside them.
    private static readonly string[] s_estimates = ["reliability", "unreliability", "availability", "mean"];

    // These follow the random numbers, and come with no error to judge them by.
    private static readonly string[] s_random =
    [
        "standardError",
        "unreliabilityInterval",
        "availabilityInterval",
        "meanInterval",
        "quantiles",
        "histogram",
        "trace",
        "steps",
        "total",
    ];

    public static TheoryData<string> Commands => [.. s_answers.EnumerateObject().Select(answer => answer.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_released_answer_is_part_of_todays(string command)
    {
        IEnumerable<string> words = command.Split(' ').Select(word => File.Exists(PathOf(word)) ? PathOf(word) : word);

        AssertContains(s_answers.GetProperty(command), Tool.Run([.. words, "--format", "json"]).Json);
    }

    // What these convert to is among the answers.
    [Theory]
    [InlineData("version-1.json")]
    [InlineData("version-1-cuts.json")]
    [InlineData("failing-nodes.json")]
    public void No_key_of_version_1_has_become_unknown(string name) =>
        Assert.Empty(NetworkFile.Read(PathOf(name)).Warnings);

    [Theory]
    [InlineData("""{"count": 4}""", """{"total": 4}""")]
    [InlineData("""{"reliability": 0.5}""", """{"reliability": 0.5001}""")]
    [InlineData("""{"sets": [["a"], ["b"]]}""", """{"sets": [["a"]]}""")]
    [InlineData("""{"mean": 1, "standardError": 0.01}""", """{"mean": 1.1, "standardError": 0.01}""")]
    [InlineData("""{"unreliabilityBounds": [0.1, 0.2]}""", """{"unreliabilityBounds": [0.3, 0.4]}""")]
    [InlineData("""{"trace": [{"runs": 1}]}""", """{"trace": [{"count": 1}]}""")]
    public void A_changed_answer_is_noticed(string released, string today) =>
        Assert.NotNull(Record.Exception(() => AssertContains(JsonElement.Parse(released), JsonElement.Parse(today))));

    internal static string PathOf(string name) => Repository.PathOf("tests", "FirstRelease", "Answers", name);

    private static void AssertContains(JsonElement released, JsonElement today)
    {
        Assert.Equal(released.ValueKind, today.ValueKind);
        switch (released.ValueKind)
        {
            case JsonValueKind.Object:
                Assert.All(released.EnumerateObject(), property => AssertHasKey(property.Name, released, today));
                break;
            case JsonValueKind.Array:
                Assert.Equal(released.GetArrayLength(), today.GetArrayLength());
                Assert.All(released.EnumerateArray(), (item, index) => AssertContains(item, today[index]));
                break;
            case JsonValueKind.Number:
                Check.Close(released.GetDouble(), today.GetDouble(), relative: 1e-8);
                break;
            default:
                Assert.Equal(released.ToString(), today.ToString());
                break;
        }
    }

    private static void AssertHasKey(string key, JsonElement released, JsonElement today)
    {
        JsonElement then = released.GetProperty(key);
        Assert.True(today.TryGetProperty(key, out JsonElement now), $"The key {key} is gone.");
        if (s_random.Contains(key))
        {
            AssertSameShape(then, now);
        }
        else if (s_estimates.Contains(key) && released.TryGetProperty("standardError", out JsonElement error))
        {
            double errorOfDifference = double.Hypot(error.GetDouble(), today.GetProperty("standardError").GetDouble());
            Check.Close(then.GetDouble(), now.GetDouble(), absolute: StandardErrorsAllowed * errorOfDifference);
        }
        else if (key == "unreliabilityBounds")
        {
            // Both hold the truth, so they overlap.
            Assert.InRange(now[0].GetDouble(), 0, then[1].GetDouble());
            Assert.InRange(now[1].GetDouble(), then[0].GetDouble(), 1);
        }
        else
        {
            AssertContains(then, now);
        }
    }

    private static void AssertSameShape(JsonElement released, JsonElement today)
    {
        Assert.Equal(released.ValueKind, today.ValueKind);
        if (released.ValueKind == JsonValueKind.Array)
        {
            AssertSameShape(released[released.GetArrayLength() - 1], today[today.GetArrayLength() - 1]);
        }
        else if (released.ValueKind == JsonValueKind.Object)
        {
            Assert.All(released.EnumerateObject(), property =>
                AssertSameShape(property.Value, today.GetProperty(property.Name))
            );
        }
    }
}
