namespace FlowGen.Tests.Structure;

public class MinimalSetTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Paths_and_cuts_equal_brute_force(Family family) => RandomNetworks.ForEach(family, 8, network =>
        {
            var oracle = new Oracle(network);
            int[][] cuts = [.. oracle.MinimalCuts()];
            for (int order = 1; order <= 3; order++)
            {
                Check.SameSets(cuts.Where(cut => cut.Length <= order), Indices(network.MinimalCuts(order)));
            }

            Assert.Equal(cuts.Length, network.StreamMinimalCuts().Count());
            Check.SameSets(cuts, Indices(network.MinimalCuts()));
            Check.SameSets(oracle.MinimalPaths(), Indices(network.MinimalPaths()));
        });

    [Fact]
    public void Bais_example_has_his_thirteen_paths()
    {
        Network network = Repository.Load("bai-13-paths");

        string[] expected =
        [
            "1234",
            "123",
            "1243",
            "124",
            "1324",
            "134",
            "13",
            "2134",
            "234",
            "243",
            "24",
            "23",
            "213",
        ];
        Assert.Equal(
            expected.Order(),
            network.MinimalPaths().Select(path => InnerNodes(path, "s").TrimEnd('t')).Order()
        );
    }

    [Fact]
    public void Bais_example_with_two_sinks_has_his_paths_for_each_pair()
    {
        var builder = new NetworkBuilder().Source("s").Demand("3", 1).Demand("4", 1);
        foreach (Component link in Repository.Load("bai-13-paths").Components.Where(link => link.To != "t"))
        {
            builder.Edge(link.Name, link.From!, link.To!, 0.1, 0.9);
        }

        Dictionary<string, string[]> bySink = builder
            .Build()
            .MinimalPathsByPair()
            .ToDictionary(
                pair => pair.Sink,
                pair => pair.Paths.Select(path => InnerNodes(path, pair.Source)).Order().ToArray()
            );

        Assert.Equal(["123", "1243", "13", "213", "23", "243"], bySink["3"]);
        Assert.Equal(["1234", "124", "1324", "134", "2134", "234", "24"], bySink["4"]);
    }

    [Fact]
    public void Paths_by_pair_are_those_of_each_two_terminal_network() =>
        RandomNetworks.ForEach(Family.Supplies, 20, network =>
        {
            foreach (PairPaths pair in network.MinimalPathsByPair().Where(_ => network.Sink is null))
            {
                // The pair's own network: only this demand, and only the supplies at this source.
                var builder = new NetworkBuilder().Demand(pair.Sink, 1);
                foreach (Component c in network.Components)
                {
                    _ = c.Kind switch
                    {
                        ComponentKind.Arc => builder.Arc(c.Name, c.From!, c.To!, 0, 1),
                        ComponentKind.Edge => builder.Edge(c.Name, c.From!, c.To!, 0, 1),
                        ComponentKind.Node => builder.Node(c.Name, 0, 1),
                        _ => c.Node == pair.Source ? builder.Supply(c.Name, c.Node, 0, 1) : builder,
                    };
                }

                if (
                    (network.Source is null ? builder : builder.Source(network.Source)).TryBuild(
                        out Network? alone,
                        out _
                    )
                )
                {
                    Check.SameSets(
                        new Oracle(alone).MinimalPaths().Select(path => path.Select(i => alone.Components[i].Name)),
                        pair.Paths.Select(path => path.Select(c => c.Name))
                    );
                }
            }
        });

    [Fact]
    public void A_walled_off_pocket_does_not_stall_the_search_for_paths()
    {
        // A path through both a and b has shut itself into the grid, which has about 10^20 ways to get lost.
        NetworkBuilder builder = Shapes
            .Grid(10, 10, (b, name, from, to) => b.Edge(name, from, to, 0.5, 0.5))
            .Source("s")
            .Sink("t")
            .Edge("sa", "s", "a", 0.5, 0.5)
            .Edge("ab", "a", "b", 0.5, 0.5)
            .Edge("in", "b", "n0_0", 0.5, 0.5)
            .Edge("out", "n9_9", "a", 0.5, 0.5)
            .Edge("bt", "b", "t", 0.5, 0.5)
            .Edge("sc", "s", "c", 0.5, 0.5)
            .Edge("ct", "c", "t", 0.5, 0.5);
        ComponentSetCursor paths = builder.Build().StreamMinimalPaths();

        Assert.True(paths.MoveNext());
        Assert.Equal("{sa, ab, bt}", paths.Current.ToString());
    }

    [Theory]
    [InlineData("grid-5")]
    [InlineData("cut-system")]
    public void Streams_allocate_nothing_for_each_result(string name)
    {
        Network network = Repository.Load(name);
        foreach (
            ComponentSetCursor cursor in new[]
            {
                network.StreamMinimalPaths(),
                network.StreamMinimalCuts(),
                network.StreamMinimalCuts(maxOrder: 4),
            }
        )
        {
            Assert.True(cursor.MoveNext());
            long members = cursor.Current.Count;
            long before = GC.GetAllocatedBytesForCurrentThread();
            foreach (ComponentSet set in cursor)
            {
                members += set.Indices.Length;
            }

            Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
            Assert.True(members > 4);
        }
    }

    [Fact]
    public void Small_cuts_of_a_large_network_are_found_without_the_others() =>
        Assert.Equal(
            [2, 2, 3, 3, 3, 3],
            Shapes.Grid(20, 20, 0.5, 0.5).MinimalCuts(maxOrder: 3).Select(cut => cut.Count)
        );

    [Fact]
    public void A_list_that_would_explode_is_refused_with_the_limit_and_a_remedy()
    {
        string message = Assert
            .Throws<LimitExceededException>(() => Repository.Load("grid-binary-7").MinimalPaths())
            .Message;

        Assert.Contains("2,000,000", message, StringComparison.Ordinal);
        Assert.Contains("Stream or count", message, StringComparison.Ordinal);
    }

    [Fact]
    public void Counting_can_be_cancelled()
    {
        var options = new AnalysisOptions { CancellationToken = new CancellationToken(canceled: true) };
        Network network = Repository.Load("grid-binary-10");

        Assert.Throws<OperationCanceledException>(() => network.StreamMinimalPaths(options).Count());
        Assert.Throws<OperationCanceledException>(() => network.StreamMinimalCuts(options: options).Count());
    }

    private static IEnumerable<int[]> Indices(ComponentSets sets) => sets.Select(set => set.Indices.ToArray());

    private static string InnerNodes(ComponentSet path, string source) =>
        path.Aggregate(source, (walk, link) =>
            walk + (walk.EndsWith(link.From!, StringComparison.Ordinal) ? link.To : link.From)
        )[1..];
}
