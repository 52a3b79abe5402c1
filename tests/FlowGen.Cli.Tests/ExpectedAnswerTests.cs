using System.Text.Json;

namespace FlowGen.Cli.Tests;

/// <summary>Runs the commands in Expected/, whose answers come from separate solvers and from the papers.</summary>
public class ExpectedAnswerTests
{
    private static readonly Dictionary<string, JsonElement> s_expected = Directory
        .GetFiles(Repository.PathOf("tests", "FlowGen.Cli.Tests", "Expected"))
        .SelectMany(path => JsonElement.Parse(File.ReadAllText(path)).EnumerateArray())
        .ToDictionary(
            entry => string.Join(' ', entry.GetProperty("arguments").EnumerateArray()),
            entry => entry.GetProperty("expect")
        );

    public static TheoryData<string> Commands => [.. s_expected.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_answer_is_the_expected_one(string command)
    {
        string[] words = command.Split(' ');
        Outcome outcome = Tool.Run([words[0], PathOf(words[1]), .. words[2..], "--format", "json"]);
        AssertHolds(s_expected[command], outcome.Json);
    }

    // A bare name is a sample network's, and a path starts at this project.
    private static string PathOf(string file) =>
        file.Contains('/', StringComparison.Ordinal)
            ? Repository.PathOf("tests", "FlowGen.Cli.Tests", file)
            : Repository.NetworkPath(file);

    private static void AssertHolds(JsonElement expected, JsonElement actual)
    {
        foreach (JsonProperty property in expected.EnumerateObject())
        {
            JsonElement want = property.Value;
            JsonElement got = actual.GetProperty(property.Name);
            switch (property.Name)
            {
                case "levels":
                    AssertRows(want, got, key: "demand");
                    break;
                case "components":
                    AssertRows(want, got, key: "name");
                    break;
                case "sets":
                    Check.SameRows(Sets(want), Sets(got));
                    break;
                case "vectors":
                    Check.SameRows(Lists(want), Lists(got));
                    break;
                default:
                    AssertValue(property.Name, want, got, actual);
                    break;
            }
        }
    }

    private static void AssertRows(JsonElement expected, JsonElement actual, string key)
    {
        string KeyOf(JsonElement row) => row.GetProperty(key).ToString();
        Dictionary<string, JsonElement> rows = actual.EnumerateArray().ToDictionary(KeyOf);
        Assert.All(expected.EnumerateArray(), row => AssertHolds(row, rows[KeyOf(row)]));
    }

    private static IEnumerable<IEnumerable<string>> Lists(JsonElement lists) =>
        lists.EnumerateArray().Select(list => list.EnumerateArray().Select(item => item.ToString()));

    private static IEnumerable<IEnumerable<string>> Sets(JsonElement sets) =>
        Lists(sets).Select(set => set.Order(StringComparer.Ordinal));

    private static void AssertValue(string key, JsonElement want, JsonElement got, JsonElement parent)
    {
        if (want.ValueKind == JsonValueKind.Number)
        {
            // These two keep their digits however small they are.
            double absolute = key is "reliability" or "unreliability" ? 0 : 1e-13;
            Check.Close(want.GetDouble(), got.GetDouble(), 1e-9, absolute);
        }
        else if (want.ValueKind == JsonValueKind.String)
        {
            Assert.Equal(want.GetString(), got.GetString());
        }
        else if (want.TryGetProperty("about", out JsonElement about))
        {
            Check.Close(about.GetDouble(), got.GetDouble(), want.GetProperty("relative").GetDouble());
        }
        else if (want.TryGetProperty("brackets", out JsonElement truth))
        {
            double low = got[0].GetDouble();
            double high = got[1].GetDouble();
            Assert.InRange(truth.GetDouble(), low, high);
            Assert.InRange(high - low, 0, want.GetProperty("relative").GetDouble() * truth.GetDouble());
        }
        else
        {
            double error = parent.GetProperty("standardError").GetDouble();
            Assert.InRange(error, double.Epsilon, 0.01 * Math.Max(1, got.GetDouble()));
            Check.Close(want.GetProperty("estimates").GetDouble(), got.GetDouble(), 0, 4 * error);
        }
    }
}
