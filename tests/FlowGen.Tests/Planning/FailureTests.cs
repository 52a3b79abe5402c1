using FlowGen.Execution;
using FlowGen.Planning;

namespace FlowGen.Tests.Planning;

public class FailureTests
{
    public static TheoryData<Family> Families => RandomNetworks.Families;

    [Theory]
    [MemberData(nameof(Families))]
    public void The_failures_are_the_cut_vectors_of_their_order(Family family) =>
        RandomNetworks.ForEach(
            family,
            8,
            network =>
            {
                var oracle = new Oracle(network);
                foreach (long demand in oracle.Demands.Take(6))
                {
                    int[][] vectors = [.. oracle.CutVectors(demand)];
                    foreach (int order in (int[])[0, 1, 2, 100])
                    {
                        FailureList found = network.Failures(demand, order);
                        Check.SameRows(
                            vectors.Where(vector => OrderOf(network, vector) <= order),
                            found.Failures.Select(failure => StatesOf(network, failure))
                        );
                        Assert.True(found.IsComplete);
                    }

                    double AtOrBelow(int[] vector) =>
                        oracle.Probability(states => states.Zip(vector).All(pair => pair.First <= pair.Second));

                    NetworkFailure[] likeliest = [.. network.Failures(demand, count: 3).Failures];
                    double[] expected = [.. vectors.Select(AtOrBelow).OrderDescending().Take(3)];
                    Assert.Equal(expected.Length, likeliest.Length);
                    foreach ((double probability, NetworkFailure failure) in expected.Zip(likeliest))
                    {
                        int[] states = StatesOf(network, failure);
                        Assert.Contains(states, vectors);
                        Assert.Equal(oracle.Flow(states), failure.Flow);
                        Check.Close(probability, failure.Probability);
                        Check.Close(AtOrBelow(states), failure.Probability);
                    }
                }
            },
            stateLimit: 300
        );

    [Theory]
    [MemberData(nameof(Families))]
    public void A_drawn_failure_is_a_cut_vector(Family family) =>
        RandomNetworks.ForEach(
            family,
            6,
            network =>
            {
                var oracle = new Oracle(network);
                foreach (long demand in oracle.Levels.Take(4))
                {
                    int[][] vectors = [.. oracle.CutVectors(demand)];
                    var sampler = new FailureSampler(network, demand, new StateTails(network), new Budget(null));
                    NetworkFailure[] drawn =
                    [
                        .. Enumerable.Range(0, 5).Select(_ => sampler.Draw()).OfType<NetworkFailure>(),
                    ];
                    Assert.Equal(oracle.Unreliability(demand) > 0 ? 5 : 0, drawn.Length);
                    Assert.All(drawn, failure => Assert.Contains(StatesOf(network, failure), vectors));
                }
            },
            stateLimit: 300
        );

    [Fact]
    public void The_likeliest_few_of_a_large_grid_start_at_its_corners()
    {
        FailureList found = Shapes.Grid(12, 12, 0.001, 0.999).Failures(1);
        Assert.Equal([2, 2, 3, 3, 3, 3, 4, 4, 4, 4], found.Failures.Select(failure => failure.Down.Length));
        Assert.Equal(["h0_0", "v0_0"], found.Failures[0].Down.Select(down => down.Component.Name));
    }

    [Fact]
    public void A_search_for_the_likeliest_that_must_stop_says_so_and_one_for_all_throws()
    {
        Network grid = Shapes.Grid(12, 12, 0.001, 0.999);
        var small = new AnalysisOptions { MemoryLimit = 200_000 };
        FailureList found = grid.Failures(1, count: 1000, options: small);
        Assert.False(found.IsComplete);
        Assert.Contains("memory limit", found.Note, StringComparison.Ordinal);
        Assert.Equal(2, found.Failures[0].Down.Length);
        Assert.Throws<LimitExceededException>(() =>
            grid.Failures(1, maxOrder: 9, options: small with { MemoryLimit = 2_000 })
        );
    }

    private static int OrderOf(Network network, int[] states) =>
        network.Components.Count(component => states[component.Index] < component.TopState);

    private static int[] StatesOf(Network network, NetworkFailure failure)
    {
        int[] states = [.. network.Components.Select(component => component.TopState)];
        foreach ((Component component, int state) in failure.Down)
        {
            Assert.True(state < component.TopState);
            states[component.Index] = state;
        }

        return states;
    }
}
