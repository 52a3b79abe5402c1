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
        AssertHolds(s_expected[command], Tool.On(words[0], words[1], [.. words[2..], "--format", "json"]).Json);
    }

    private static void AssertHolds(JsonElement expected, JsonElement actual)
    {
        foreach (JsonProperty property in expected.EnumerateObject())
        {
            JsonElement want = property.Value;
            JsonElement got = actual.GetProperty(property.Name);
            if (property.Name is "levels" or "components")
            {
                string key = property.Name == "levels" ? "demand" : "name";
                Assert.All(want.EnumerateArray(), row =>
                    AssertHolds(
                        row,
                        got.EnumerateArray()
                            .Single(other => other.GetProperty(key).ToString() == row.GetProperty(key).ToString())
                    )
                );
            }
            else if (property.Name is "sets" or "vectors")
            {
                IEnumerable<IEnumerable<string>> Rows(JsonElement list) =>
                    list.EnumerateArray()
                        .Select(row => row.EnumerateArray().Select(item => item.ToString()))
                        .Select(row => property.Name == "sets" ? row.Order(StringComparer.Ordinal) : row);
                Check.SameRows(Rows(want), Rows(got));
            }
            else if (want.ValueKind == JsonValueKind.Number)
            {
                Check.Close(
                    want.GetDouble(),
                    got.GetDouble(),
                    1e-9,
                    property.Name.EndsWith("reliability", StringComparison.Ordinal) ? 0 : 1e-13
                );
            }
            else if (want.ValueKind == JsonValueKind.String)
            {
                Assert.Equal(want.GetString(), got.GetString());
            }
            else if (want.TryGetProperty("about", out JsonElement about))
            {
                Check.Close(about.GetDouble(), got.GetDouble(), want.GetProperty("relative").GetDouble());
            }
            else
            {
                double error = actual.GetProperty("standardError").GetDouble();
                Assert.InRange(error, double.Epsilon, 0.01 * Math.Max(1, got.GetDouble()));
                Check.Close(want.GetProperty("estimates").GetDouble(), got.GetDouble(), 0, 4 * error);
            }
        }
    }
}
