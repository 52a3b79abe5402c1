using FlowGen.Model;

namespace FlowGen.Tests.Model;

public class NetworkBuilderTests
{
    [Fact]
    public void Components_are_links_then_nodes_then_supplies_each_as_declared()
    {
        Network network = new NetworkBuilder()
            .Supply("g", "a", 0.5, 0.5)
            .Node("b", 0.5, 0.5)
            .Edge("y", "a", "b", 0.2, 0.3, 0.5)
            .Arc("x", "b", "c", 0.5, 0.5)
            .Demand("c", 1)
            .Build();

        Assert.Equal(["y", "x", "b", "g"], network.Components.Select(component => component.Name));
        Assert.Equal([0, 3, 5, 7], network.Components.Select(component => component.Offset));
        Assert.Equal([0L, 1, 2], network["y"].Capacities.ToArray());
    }

    [Fact]
    public void Changing_an_array_or_the_builder_afterwards_leaves_the_network_alone()
    {
        double[] probabilities = [0.25, 0.75];
        long[] capacities = [0, 5];
        NetworkBuilder builder = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", probabilities, capacities);
        probabilities[0] = 9;
        capacities[1] = -1;
        Network network = builder.Build();
        builder.Arc("b", "s", "t", 0.5, 0.5);

        Assert.Equal([0.25, 0.75], network.Probabilities.ToArray());
        Assert.Equal(5, network.MaxFlow());
    }

    [Fact]
    public void All_errors_are_reported_at_once_with_their_declarations()
    {
        NetworkBuilder builder = new NetworkBuilder()
            .Source("s")
            .Sink("sinc")
            .Arc("a", "s", "sink", 0.5, 0.4)
            .Arc("a", "s", "sink", [0.5, 0.5], [2, 1]);

        InvalidNetworkException exception = Assert.Throws<InvalidNetworkException>(builder.Build);

        Assert.Equal(
            [
                (ProblemKind.UnknownTerminal, 1),
                (ProblemKind.InvalidProbabilities, 2),
                (ProblemKind.RepeatedName, 3),
                (ProblemKind.InvalidCapacities, 3),
            ],
            exception.Problems.Select(problem => (problem.Kind, problem.Declaration!.Value))
        );
        Assert.Contains("Did you mean 'sink'?", exception.Message, StringComparison.Ordinal);
        Assert.Contains("sum to 0.9, not 1", exception.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Capacities_that_could_overflow_are_refused()
    {
        NetworkBuilder builder = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", [0.5, 0.5], [0, long.MaxValue])
            .Arc("b", "s", "t", [0.5, 0.5], [0, long.MaxValue]);

        Assert.Contains(
            "limit of 10^18",
            Assert.Throws<InvalidNetworkException>(builder.Build).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Control_characters_in_names_reach_no_message()
    {
        NetworkBuilder builder = new NetworkBuilder().Source("s").Sink("t").Arc("\u001b[2J\n", "s", "t", 0.5);

        Assert.Contains(
            @"'\u001B[2J\u000A'",
            Assert.Throws<InvalidNetworkException>(builder.Build).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void A_component_that_is_warned_of_never_affects_the_flow(Family family) =>
        RandomNetworks.ForEach(family, 10, network =>
        {
            Network copy = network.ToBuilder().Build();
            var oracle = new Oracle(network);
            int first = copy.Declarations.Count(declaration => declaration is TerminalDeclaration);
            foreach (
                int index in copy
                    .Warnings.Select(warning => warning.Declaration!.Value - first)
                    .Where(index => index < copy.Components.Count(component => component.Kind != ComponentKind.Risk))
            )
            {
                Assert.All(oracle.States, states =>
                    Assert.Equal(
                        oracle.Flow(states),
                        oracle.Flow([.. states.Select((state, i) => i == index ? 0 : state)])
                    )
                );
            }
        });
}
