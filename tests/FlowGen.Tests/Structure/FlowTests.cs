namespace FlowGen.Tests.Structure;

public class FlowTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void The_flow_equals_brute_force_in_every_state(Family family) =>
        RandomNetworks.ForEach(family, 7, network =>
        {
            var oracle = new Oracle(network);
            Assert.Equal(oracle.States.Select(oracle.Flow), oracle.States.Select(states => network.Flow(states)));
            Assert.Equal(oracle.Flows[^1], network.MaxFlow());
        });

    [Fact]
    public void The_flow_equals_brute_force_on_a_large_grid()
    {
        Network network = Shapes.Grid(5, 6, 0.1, 0.1, 0.1, 0.1, 0.6);
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            int[] states = [.. network.Components.Select(component => random.Next(5))];
            Assert.Equal(Oracle.FlowOf(network, states), network.Flow(states));
        }
    }

    [Fact]
    public void Wrong_states_name_the_component()
    {
        Network network = Repository.Load("bai-bridge");

        Assert.Contains(
            "'a3' has states 0 to 1, not 2",
            Assert.Throws<ArgumentOutOfRangeException>(() => network.Flow([0, 0, 2, 0, 0, 0])).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "'a1' has states 0 to 3, not -1",
            Assert.Throws<ArgumentOutOfRangeException>(() => network.Flow([-1, 0, 0, 0, 0, 0])).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "run out at 'a3'",
            Assert.Throws<ArgumentException>(() => network.Flow([0, 0])).Message,
            StringComparison.Ordinal
        );
    }
}
