namespace FlowGen.Tests.Structure;

public class RiskAndSinkSetTests
{
    [Theory]
    [InlineData(3, 3, 192)]
    [InlineData(4, 4, 100_352)]
    public void The_paths_to_all_nodes_are_the_spanning_trees(int rows, int columns, long kirchhoff) =>
        Assert.Equal(kirchhoff, Shapes.WithAllNodes(Shapes.Grid(rows, columns, 0.5, 0.5)).StreamMinimalPaths().Count());

    [Fact]
    public void A_path_lists_its_branches_from_the_source_and_then_its_risks()
    {
        Network network = new NetworkBuilder()
            .Source("s")
            .Sinks("far", "near")
            .Edge("c", "v", "far", 0.5, 0.5)
            .Edge("b", "u", "v", 0.5, 0.5)
            .Edge("d", "u", "near", 0.5, 0.5)
            .Edge("a", "s", "u", 0.5, 0.5)
            .Risk("storm", 0.1, "c", "a")
            .Build();
        Assert.Equal("{a, d, b, c, storm}", Assert.Single(network.MinimalPaths()).ToString());
    }

    [Theory]
    [InlineData(Family.DirectedSinks)]
    [InlineData(Family.FailingNodeSinks)]
    [InlineData(Family.RisksAndSinks)]
    public void Paths_by_pair_are_those_to_each_sink_alone(Family family) =>
        RandomNetworks.ForEach(
            family,
            10,
            network =>
            {
                Dictionary<string, ComponentSets> bySink = network
                    .MinimalPathsByPair()
                    .ToDictionary(pair => pair.Sink, pair => pair.Paths);
                Assert.Equal(network.Sinks.Order(), bySink.Keys.Order());
                foreach (string sink in network.Sinks)
                {
                    var oracle = new Oracle(Shapes.WithSinks(network, sink));
                    Check.SameSets(oracle.MinimalPaths(), Indices(bySink[sink]));
                }
            },
            stateLimit: 300
        );

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(4, true)]
    public void Cuts_with_risks_are_the_same_from_the_graph_and_from_its_plain_cuts(int seed, bool severalSinks)
    {
        Network grid = Shapes.Grid(3, 4, 0.5, 0.5);
        grid = severalSinks ? Shapes.WithSinks(grid, "n2_3", "n0_2", "n2_0") : grid;
        Network graph = WithRisks(grid, seed);
        int[][] expected = [.. Indices(WithRisks(Shapes.AsCutSystem(grid), seed).MinimalCuts())];

        for (int order = 1; order <= 5; order++)
        {
            Check.SameSets(expected.Where(cut => cut.Length <= order), Indices(graph.MinimalCuts(order)));
        }

        Check.SameSets(expected, Indices(graph.MinimalCuts()));
    }

    [Fact]
    public void Many_risks_that_cut_nothing_together_do_not_stall_the_search_for_cuts()
    {
        // Each section has three links, two of them in a duct. Nearly all of the 2^60 sets of ducts are in no cut.
        NetworkBuilder builder = Shapes.Grid(1, 61, (b, name, from, to) =>
            b.Edge(name + "a", from, to, 0.5, 0.5)
                .Edge(name + "b", from, to, 0.5, 0.5)
                .Edge(name + "c", from, to, 0.5, 0.5)
                .Risk(name, 0.1, name + "a", name + "b")
        );
        Assert.Equal(120, builder.Build().MinimalCuts().Count);
    }

    [Fact]
    public void Small_cuts_of_a_large_network_are_found_without_the_others()
    {
        Network grid = Shapes.Grid(12, 12, 0.5, 0.5);
        Network wall = grid.ToBuilder()
            .Risk("north", 0.1, [.. Enumerable.Range(0, 6).Select(row => Invariant($"h{row}_5"))])
            .Risk("south", 0.1, [.. Enumerable.Range(6, 6).Select(row => Invariant($"h{row}_5"))])
            .Build();

        Assert.Equal(
            ["{h0_0, v0_0}", "{north, south}", "{v10_11, h11_10}"],
            wall.MinimalCuts(maxOrder: 2).Select(cut => cut.ToString()).Order(StringComparer.Ordinal)
        );

        // The four corners, then the 40 other nodes of the rim and the 8 pairs of a corner and its neighbour.
        Assert.Equal(4 + 40 + 8, Shapes.WithAllNodes(grid).MinimalCuts(maxOrder: 3).Count);
    }

    private static Network WithRisks(Network network, int seed)
    {
        var random = new Random(seed);
        NetworkBuilder builder = network.ToBuilder();
        for (int risk = 0; risk < 7; risk++)
        {
            string[] members = [.. network.Components.Select(component => component.Name)];
            random.Shuffle(members);
            builder.Risk(Invariant($"r{risk}"), 0.1, members[..random.Next(1, 5)]);
        }

        return builder.Build();
    }

    private static IEnumerable<int[]> Indices(ComponentSets sets) => sets.Select(set => set.Indices.ToArray());
}
