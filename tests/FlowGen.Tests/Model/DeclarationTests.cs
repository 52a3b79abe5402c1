namespace FlowGen.Tests.Model;

/// <summary>Risks, several sinks, mean times and counts, as the builder takes them.</summary>
public class DeclarationTests
{
    [Fact]
    public void Risks_come_last_and_know_their_members_as_these_know_them()
    {
        Network network = Ends()
            .Risk("duct", 0.25, "b", "a")
            .Node("t", 0.5, 0.5)
            .Risk("flood", 0.5, "t", "b")
            .Arc("a", "s", "t", 0.5, 0.5)
            .Arc("b", "s", "t", 0.5, 0.5)
            .Build();

        Assert.Equal(["a", "b", "t", "duct", "flood"], Names(network));
        Assert.Equal(["", "", "", "0 1", "1 2"], network.Components.Select(c => string.Join(' ', c.Members)));
        Assert.Equal(["3", "3 4", "4", "", ""], network.Components.Select(c => string.Join(' ', c.Risks)));
        Assert.Equal([0.25, 0.75], network["duct"].Probabilities.ToArray());
    }

    [Fact]
    public void The_oracle_holds_a_struck_member_at_its_lowest_capacity()
    {
        Network network = Ends()
            .Arc("a", "s", "t", [0.1, 0.9], [2, 5])
            .Arc("b", "s", "t", 0.1, 0.9)
            .Risk("duct", 0.25, "a", "b")
            .Build();
        var oracle = new Oracle(network);

        Assert.Equal(2, oracle.Flow([1, 1, 0]));
        Check.Close(0.75 * 0.99, oracle.Reliability(3));
        Check.SameSets(
            [
                [0, 1],
                [2],
            ],
            oracle.MinimalCuts()
        );
    }

    [Fact]
    public void The_oracle_serves_each_sink_alone()
    {
        Network network = new NetworkBuilder()
            .Source("s")
            .Sinks("u", "t")
            .Arc("a", "s", "u", [0.5, 0.5], [0, 5])
            .Arc("b", "u", "t", [0.5, 0.5], [0, 4])
            .Build();

        Assert.Equal(4, Oracle.FlowOf(network, [1, 1]));
        Assert.Equal(0, Oracle.FlowOf(network, [1, 0]));
    }

    [Fact]
    public void Mean_times_give_probabilities_and_a_process_that_no_shared_process_replaces()
    {
        Network network = Ends()
            .Arc("a", "s", "t", mttf: 30, mttr: 10)
            .Risk("storm", ["a"], mttf: 1e18, mttr: 2)
            .Process(ComponentProcess.Decay(1))
            .Build();

        Assert.Equal([0.25, 0.75], network["a"].Probabilities.ToArray());
        Assert.Equal([1 / 10.0, 1 / 30.0], network["a"].Process!.Rates.ToArray());
        Check.Close(2e-18, network["storm"].Probabilities[0]);
        Assert.All(network.Probabilities.Zip(network.SteadyStateProbabilities()), pair =>
            Check.Close(pair.First, pair.Second)
        );
    }

    [Fact]
    public void A_counted_name_stands_for_all_its_copies_in_cuts_risks_and_processes()
    {
        Network network = new NetworkBuilder()
            .Component("pump", [0.5, 0.5], count: 3)
            .Component("valve", [0.5, 0.5], count: 1)
            .Cut("pump")
            .Cut("valve.1")
            .Risk("power", 0.1, "pump")
            .Process("pump", ComponentProcess.Decay(2))
            .Build();

        Assert.Equal(["pump.1", "pump.2", "pump.3", "valve.1", "power"], Names(network));
        Assert.Equal([0, 1, 2], network.Cuts[0].ToArray());
        Assert.Equal([0, 1, 2], network["power"].Members.ToArray());
        Assert.Equal([true, true, true, false, false], network.Components.Select(c => c.Process is not null));
    }

    [Fact]
    public void A_copy_of_a_network_keeps_the_process_of_each_copy_and_takes_a_new_one_for_the_rest()
    {
        Network network = Ends()
            .Arc("pump", "s", "t", [0.5, 0.5], count: 3)
            .Process("pump.2", ComponentProcess.Decay(2))
            .Process(ComponentProcess.Decay(1))
            .Build();

        Network copy = network.ToBuilder().Arc("new", "s", "t", 0.5, 0.5).Process(ComponentProcess.Decay(3)).Build();

        Assert.Equal([1.0, 2, 1, 3], copy.Components.Select(component => component.Process!.Rates[0]));
    }

    [Fact]
    public void All_nodes_need_a_source_only_where_links_have_directions()
    {
        NetworkBuilder builder = new NetworkBuilder()
            .AllNodes()
            .Edge("a", "x", "y", 0.5, 0.5)
            .Edge("b", "y", "z", 0.5, 0.5);
        Network network = builder.Build();

        Assert.Equal("x", network.Source);
        Assert.Null(network.Sink);
        Assert.Equal(["y", "z"], network.Sinks.ToArray());
        Assert.Empty(network.Warnings);
        Assert.Equal(["x", "z"], network.ToBuilder().Source("y").Build().Sinks.ToArray());
        Assert.Equal(ProblemKind.MissingTerminal, OnlyProblem(builder.Arc("c", "z", "x", 0.5, 0.5)).Kind);
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Sinks_are_accepted_exactly_when_each_alone_is(Family family) =>
        RandomNetworks.ForEach(family, 5, network =>
        {
            bool Accepts(params string[] sinks) => Shapes.WithoutSinks(network).Sinks(sinks).TryBuild(out _, out _);
            bool AcceptsAlone(string sink) => Shapes.WithoutSinks(network).Sink(sink).TryBuild(out _, out _);

            foreach ((string first, string second) in network.Nodes.Zip(network.Nodes.Skip(1)))
            {
                Assert.Equal(AcceptsAlone(first) && AcceptsAlone(second), Accepts(first, second));
            }
        });

    [Fact]
    public void Counts_that_would_fill_the_memory_are_refused_unexpanded()
    {
        double[] manyStates = [.. Enumerable.Repeat(1e-4, 10_000)];

        NetworkProblem problem = OnlyProblem(Ends().Arc("a", "s", "t", manyStates, count: 10_000));

        Assert.Equal(ProblemKind.InvalidCount, problem.Kind);
        Assert.Contains("limit of 1,000,000 states", problem.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Copies_count_towards_the_limit_on_all_capacities() =>
        Assert.Equal(
            ProblemKind.InvalidCapacities,
            OnlyProblem(Ends().Arc("a", "s", "t", [0.5, 0.5], [0, 1_000_000_000_000_000], count: 10_000)).Kind
        );

    [Fact]
    public void The_copies_of_a_count_share_one_warning()
    {
        NetworkBuilder builder = Ends().Arc("a", "s", "t", 0.5, 0.5).Arc("back", "t", "s", [0.5, 0.5], count: 50);

        Assert.Equal(ProblemKind.NeverCarriesFlow, Assert.Single(builder.Build().Warnings).Kind);
    }

    private static NetworkBuilder Ends() => new NetworkBuilder().Source("s").Sink("t");

    private static IEnumerable<string> Names(Network network) => network.Components.Select(component => component.Name);

    private static NetworkProblem OnlyProblem(NetworkBuilder builder) =>
        Assert.Single(Assert.Throws<InvalidNetworkException>(builder.Build).Problems);
}
