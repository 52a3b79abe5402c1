using FlowGen.Cli.Output;
using FlowGen.Cli.Report;

namespace FlowGen.Cli.Tests;

public class KnownDigitsTests
{
    [Theory]
    [InlineData(1.54109e-8, 1.5408e-8, 1.5414e-8, "1.541e-08")]
    [InlineData(0.1327652, 0.13, 0.1355, "0.13")]
    [InlineData(0.02, 8.5e-9, 0.0401, "8.5e-09 to 0.041")]
    [InlineData(10.5, 10.408, 10.592, "10.5")]
    [InlineData(1.373, 1.267, 1.479, "1.2 to 1.5")]
    [InlineData(2e-6, 0, 4e-6, "at most 4e-06")]
    [InlineData(0.25, 0.25, 0.25, "0.25")]
    [InlineData(1176.3, 1175, 1178, "1180")]
    [InlineData(3, 2.57, double.PositiveInfinity, "at least 2.5")]
    public void Only_known_digits_are_shown(double value, double low, double high, string expected) =>
        Assert.Equal(expected, new KnownDigits(value, new Interval(low, high), 10).ForPeople());

    [Theory]
    [InlineData(0.12345678, 0.2345671, "[0.123456, 0.234568]")]
    [InlineData(0.08464678564, 0.08464678565, "[0.08464678564, 0.08464678565]")]
    public void Bounds_are_rounded_outwards(double low, double high, string expected) =>
        Assert.Equal(expected, new GuaranteedBounds(new Interval(low, high)).ForPeople());

    [Theory]
    [InlineData(0, 1e-4, "likely under 0.0004")]
    [InlineData(0.123456, 0.011, "0.123 ± 0.011")]
    [InlineData(0, 0, "0")]
    public void The_report_never_gives_0_with_an_error(double value, double error, string expected) =>
        Assert.Equal(expected, Html.Known(value, bounds: null, error));

    [Theory]
    [InlineData("bai-21", 3)]
    [InlineData("overlapping-risks", 1)]
    [InlineData("two-plants", 110)]
    public void The_ranges_of_the_ratios_hold_their_exact_values(string name, long demand)
    {
        static Interval Around(double value) => new(0.99 * value, 1.02 * value);
        static void Holds(Interval? range, double value) => Assert.InRange(value, range!.Value.Low, range.Value.High);
        ImportanceResult exact = Repository.Load(name).Importance(demand);
        LevelResult level = exact.Level with { UnreliabilityBounds = Around(exact.Level.Unreliability) };

        foreach (ComponentImportance entry in exact.Ranking)
        {
            var known = new KnownMeasures(
                entry with
                {
                    ImprovementBounds = Around(entry.Improvement),
                    BirnbaumBounds = Around(entry.Birnbaum),
                },
                level
            );

            Holds(known.FussellVesely, entry.FussellVesely);
            Holds(known.Criticality, entry.Criticality);
            Holds(known.RiskAchievementWorth, entry.RiskAchievementWorth);
            Holds(known.RiskReductionWorth, entry.RiskReductionWorth);
            Assert.True(known.FussellVesely!.Value.High <= 1.04 * entry.FussellVesely);
        }
    }

    [Fact]
    public void Importance_past_the_exact_limit_has_bounds_and_the_unserved_demand()
    {
        System.Text.Json.JsonElement answer = Tool.On(
            "importance",
            "rts79",
            "--relative-error",
            "1e-4",
            "--format",
            "json"
        ).Json;
        System.Text.Json.JsonElement first = answer.GetProperty("components")[0];

        Assert.False(answer.GetProperty("exact").GetBoolean());
        Check.Close(14.702, answer.GetProperty("expectedUnservedDemand").GetDouble(), 2e-4);
        Assert.InRange(
            first.GetProperty("birnbaum").GetDouble(),
            first.GetProperty("birnbaumBounds")[0].GetDouble(),
            first.GetProperty("birnbaumBounds")[1].GetDouble()
        );
    }
}
