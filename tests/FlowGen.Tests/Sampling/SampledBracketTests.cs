using FlowGen.Solving;

namespace FlowGen.Tests.Sampling;

public class SampledBracketTests
{
    [Fact]
    public void An_estimate_inside_the_bounds_is_the_answer()
    {
        LevelResult level = Combine(new Interval(0.01, 0.2), failures: 500);

        Assert.Equal(0.05, level.Unreliability);
    }

    [Fact]
    public void A_sample_without_a_failure_is_not_shown_as_zero_nor_as_the_lower_bound()
    {
        LevelResult level = Combine(new Interval(1e-9, 0.04), failures: 0);

        Assert.InRange(level.Unreliability, 1e-5, 1e-3);
        Assert.True(level.Estimate!.Value.Interval.Contains(1e-9));
    }

    [Fact]
    public void An_estimate_outside_the_bounds_is_not_clamped_to_them()
    {
        LevelResult level = Combine(new Interval(0.051, 0.2), failures: 500);

        Assert.InRange(level.Unreliability, 0.052, 0.054);
        Check.Close(1, level.Reliability + level.Unreliability);
    }

    [Theory]
    [InlineData(Method.Bracket)]
    [InlineData(Method.RareEvent)]
    public void A_demand_above_the_maximum_flow_always_fails_however_little_memory_there_is(Method method)
    {
        Network network = new NetworkBuilder().Source("s").Sink("t").Arc("a", "s", "t", 0.1, 0.9).Build();
        LevelResult level = network.Solve(method, [2], options: new() { MemoryLimit = 10_000, Runs = 100 }).Levels[0];

        Assert.Equal((0, 1), (level.Reliability, level.Unreliability));
    }

    private static LevelResult Combine(Interval bounds, int failures)
    {
        double middle = (bounds.Low + bounds.High) / 2;
        Estimate estimate = Estimate.FromCount(failures, 10_000, new Interval(0, 1));
        return SampledBracket.Combine(
            new LevelResult(1, 1 - middle, middle) { UnreliabilityBounds = bounds },
            new LevelResult(1, 1 - estimate.Value, estimate.Value) { Estimate = estimate }
        );
    }
}
