namespace FlowGen.Tests.Model;

public class RequirementTests
{
    [Theory]
    [InlineData(1, 0.72)]
    [InlineData(1, 0.5)]
    [InlineData(2, 0)]
    public void A_requirement_that_is_met_leaves_no_trace(long demand, double reliability)
    {
        Network network = Series().Requirement(demand, reliability).Build();

        Assert.Empty(network.Warnings);
        Assert.Equal(0.36, network.ToBuilder().Node("m", 0.5, 0.5).Build().Reliability(1), 12);
    }

    [Theory]
    [InlineData(
        1,
        0.720001,
        ProblemKind.RequirementNotMet,
        "of 0.72 (an unreliability of 0.28), below the required 0.720001. Improve 'b' first."
    )]
    [InlineData(2, 1e-30, ProblemKind.RequirementNotMet, "at most 1")]
    [InlineData(0, 0.5, ProblemKind.InvalidDemand, "positive")]
    [InlineData(1, 99, ProblemKind.InvalidGoal, "between 0 and 1")]
    [InlineData(1, double.NaN, ProblemKind.InvalidGoal, "NaN")]
    public void Any_other_fails_the_build(long demand, double reliability, ProblemKind kind, string message)
    {
        Assert.False(Series().Requirement(demand, reliability).TryBuild(out Network? network, out var problems));

        Assert.Null(network);
        Assert.Equal((kind, 4), (Assert.Single(problems).Kind, problems[0].Declaration));
        Assert.Contains(message, problems[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_requirement_that_the_bounds_cannot_decide_is_a_warning()
    {
        var little = new AnalysisOptions { TimeLimit = TimeSpan.FromSeconds(0.2) };

        Network network = Shapes.Grid(14, 14, 0.5, 0.5).ToBuilder().Requirement(1, 0.1, little).Build();

        Assert.Equal(ProblemKind.RequirementUndecided, Assert.Single(network.Warnings).Kind);
    }

    private static NetworkBuilder Series() =>
        new NetworkBuilder().Source("s").Sink("t").Arc("a", "s", "m", 0.1, 0.9).Arc("b", "m", "t", 0.2, 0.8);
}
