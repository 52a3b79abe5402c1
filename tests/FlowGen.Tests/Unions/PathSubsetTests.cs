namespace FlowGen.Tests.Unions;

public class PathSubsetTests
{
    [Fact]
    public void The_bounds_go_on_past_the_first_demand()
    {
        Network network = new NetworkBuilder()
            .Source("s")
            .Arc("a", "s", "u", [0.1, 0.9], [0, 2])
            .Arc("b", "u", "v", 0.1, 0.9)
            .Demand("u", 1)
            .Demand("v", 1)
            .Build();

        Assert.Equal([0, 0.81], network.PathSubsetBounds(2).Select(bound => Math.Round(bound, 12)));
        Check.Close(0.81, network.PathSubsetBounds(2, network.MinimalPaths()).Last());
        Assert.Empty(network.PathSubsetBounds(2, []));
    }

    [Theory]
    [InlineData(Family.Supplies)]
    [InlineData(Family.SupplyRisks)]
    public void With_demands_the_last_bound_equals_brute_force_at_every_level(Family family) =>
        RandomNetworks.ForEach(
            family,
            30,
            network =>
            {
                var oracle = new Oracle(network);
                foreach (long demand in oracle.Levels)
                {
                    double[] bounds = [.. network.PathSubsetBounds(demand)];
                    Assert.All(bounds.Zip(bounds.Skip(1)), pair => Assert.True(pair.First <= pair.Second + 1e-12));
                    Check.Close(oracle.Reliability(demand), bounds[^1]);
                }
            },
            stateLimit: 400
        );
}
