using FlowGen.Execution;
using FlowGen.Planning;

namespace FlowGen.Tests.Planning;

public class FirmCapacityTests
{
    public static TheoryData<Family> Families => RandomNetworks.Families;

    [Theory]
    [MemberData(nameof(Families))]
    public void It_is_the_largest_demand_that_meets_the_target_with_or_without_the_exact_engine(Family family) =>
        RandomNetworks.ForEach(
            family,
            4,
            network =>
            {
                var oracle = new Oracle(network);
                foreach (double target in (double[])[0.0123, 0.5123, 0.9123])
                {
                    long expected = oracle.Demands.Where(demand => oracle.Reliability(demand) >= target).Max();
                    var search = new FirmCapacitySearch(network, target, Budget.WithDeadline(null));
                    Assert.All([network.FirmCapacity(target), search.Bisect()], firm =>
                        Assert.Equal((expected, true), (firm.Capacity, firm.IsExact))
                    );
                }
            },
            stateLimit: 500
        );

    [Theory]
    [InlineData(0.9999, 7)]
    [InlineData(0.99991, 3)]
    [InlineData(1, 3)]
    public void A_reliability_that_equals_the_target_meets_it(double target, long expected)
    {
        Network link = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", [0, 0.0001, 0.9999], [0, 3, 7])
            .Build();
        Assert.Equal(expected, link.FirmCapacity(target).Capacity);
    }

    [Fact]
    public void A_search_that_is_stopped_gives_bounds_and_promises_no_more_than_is_true()
    {
        Network grid = Shapes.Grid(20, 20, 0.2, 0.8);
        var stopped = new AnalysisOptions { CancellationToken = new(true) };
        FirmCapacityResult firm = new FirmCapacitySearch(grid, 0.7, Budget.WithDeadline(stopped)).Bisect();
        Assert.Equal((false, 0, 2), (firm.IsExact, firm.AtLeast, firm.AtMost));
        Assert.InRange(firm.Capacity, 0, 1);
        Assert.NotNull(firm.Note);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.5)]
    [InlineData(double.NaN)]
    public void A_target_must_be_a_probability_above_0(double target) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Shapes.Grid(1, 2, 0.1, 0.9).FirmCapacity(target));
}
