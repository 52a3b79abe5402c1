namespace FlowGen.Tests.Diagrams;

public class ExactEngineTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Every_exact_route_equals_brute_force(Family family) => RandomNetworks.ForEach(family, 15, network =>
        {
            var oracle = new Oracle(network);
            double[] other = RandomNetworks.OtherProbabilities(network, 1);
            FlowDistribution oneOff = network.FlowDistribution();
            CompiledNetwork compiled = network.ToBuilder().Build().Compile();

            Assert.Equal(oracle.Flows, oneOff.Flows);
            Assert.Equal(oracle.Flows, compiled.Flows);
            Assert.Equal(oracle.Levels, network.Solve(Method.Enumeration).Levels.Select(level => level.Demand));
            foreach (long demand in oracle.Demands.Where((_, i) => i < 8 || i % 7 == 0))
            {
                double reliability = oracle.Reliability(demand);
                double unreliability = oracle.Unreliability(demand);
                Check.Close(reliability, oneOff.Reliability(demand));
                Check.Close(unreliability, oneOff.Unreliability(demand));
                Check.Close(reliability, network.Reliability(demand));
                Check.Close(unreliability, network.Unreliability(demand));
                Check.Close(reliability, compiled.Reliability(demand));
                Check.Close(unreliability, network.Solve(Method.Enumeration, [demand]).Levels[0].Unreliability);
                Check.Close(oracle.Unreliability(demand, other), compiled.Unreliability(demand, other));
            }
        });

    // The oracle's networks are too narrow to reach the slots outside a SIMD register, in any width of lane.
    [Theory]
    [InlineData(1, false)]
    [InlineData(5, true)]
    [InlineData(20, false)]
    [InlineData(1_000, true)]
    [InlineData(1_000_000, false)]
    [InlineData(10_000_000_000, true)]
    public void Wide_frontiers_agree_with_enumeration(long scale, bool mixed)
    {
        var random = new Random(7);
        var builder = new NetworkBuilder().Source("0").Sink("8").Node("3", [0.2, 0.8], [0, 2 * scale]);
        for (int i = 0, made = 0; i < 9; i++)
        {
            for (int j = i + 1; j < 9; j++, made++)
            {
                long capacity = (scale * random.Next(1, 3)) + (scale > 1 ? random.Next(2) : 0);
                (double[] p, long[] c) =
                    made % 3 == 0 || i == 0
                        ? ([0.4, 0.6], [0, capacity])
                        : (new[] { 1.0 }, new[] { (capacity + 3) / 4 });
                _ =
                    mixed && made % 2 == 1 && i > 0
                        ? builder.Arc($"e{made}", $"{i}", $"{j}", p, c)
                        : builder.Edge($"e{made}", $"{i}", $"{j}", p, c);
            }
        }

        AssertAgreesWithEnumeration(builder.Build());
    }

    [Fact]
    public void Connectivity_states_agree_with_cut_functions_on_wide_grids()
    {
        var random = new Random(3);
        Network undirected = Shapes.Grid(5, 6, 0.3, 0.7);
        Network mixed = Shapes
            .Grid(5, 5, (b, name, from, to) => _ = random.Next(4) switch
                {
                    0 => b.Arc(name, from, to, 0.3, 0.7),
                    1 when name.Contains('2', StringComparison.Ordinal) => b.Arc(name, to, from, 0.3, 0.7),
                    _ => b.Edge(name, from, to, 0.3, 0.7),
                })
            .Node("n2_2", 0.1, 0.9)
            .Node("n1_3", 0.2, 0.8)
            .Build();

        Assert.All([undirected, mixed], network =>
        {
            Assert.Equal(2, network.MaxFlow());
            Check.Close(network.FlowDistribution().Unreliability(1), network.Unreliability(1));
        });
    }

    [Theory]
    [InlineData("abrahamsen-16")]
    [InlineData("grid-3")]
    [InlineData("bai-21")]
    public void A_graph_and_its_cut_system_have_the_same_distribution(string name)
    {
        Network graph = Repository.Load(name);
        FlowDistribution expected = graph.FlowDistribution();
        FlowDistribution actual = Shapes.AsCutSystem(graph).Compile().FlowDistribution();

        Assert.Equal(expected.Flows.ToArray(), actual.Flows);
        Assert.All(expected.Probabilities.Zip(actual.Probabilities), pair => Check.Close(pair.First, pair.Second));
    }

    [Fact]
    public void Rare_failures_keep_twelve_digits()
    {
        Network network = Repository.Load("dodecahedron-rare");

        Check.Close(2.0000060000179985e-18, network.Unreliability(1), 1e-12);
        Check.Close(2.0000060000179985e-18, network.Compile().Unreliability(1), 1e-12);
    }

    [Fact]
    public void The_order_of_declaration_does_not_change_the_diagram()
    {
        Network network = Repository.Load("grid-5");
        Component[] links = [.. network.Components];
        new Random(5).Shuffle(links);
        Network shuffled = links
            .Aggregate(new NetworkBuilder().Source(network.Source!).Sink(network.Sink!), (b, link) =>
                b.Edge(link.Name, link.To!, link.From!, [.. link.Probabilities])
            )
            .Build();

        Assert.Equal(network.Compile().Circuit.TermCount, shuffled.Compile().Circuit.TermCount);
    }

    [Fact]
    public void A_common_factor_of_the_capacities_costs_nothing()
    {
        Network scaled = Shapes
            .Grid(4, 4, (b, name, from, to) => b.Edge(name, from, to, [0.1, 0.2, 0.7], [0, 622_000_000, 1_244_000_000]))
            .Build();

        Assert.Equal(Shapes.Grid(4, 4, 0.1, 0.2, 0.7).Compile().Circuit.TermCount, scaled.Compile().Circuit.TermCount);
        Check.Close(0.8724497753137559, scaled.Reliability(622_000_001));
    }

    [Fact]
    public void A_network_that_carries_nothing_has_no_levels()
    {
        Network network = new NetworkBuilder().Source("s").Sink("t").Arc("a", "s", "t", 1.0).Build();

        Assert.Empty(network.Compile().Levels);
        Assert.Equal((1.0, 0.0), (network.Reliability(0), network.Reliability(1)));
    }

    [Fact]
    public void Results_are_the_same_to_the_last_bit_on_any_number_of_threads()
    {
        double[] Run(int threads) =>
            [
                .. Repository
                    .Load("dodecahedron")
                    .FlowDistribution(new AnalysisOptions { Threads = threads })
                    .Probabilities,
            ];

        Assert.Equal(Run(1), Run(2));
        Assert.Equal(Run(1), Run(5));
    }

    [Fact]
    public void Limits_and_cancellation_stop_the_sweep()
    {
        static string Refusal(AnalysisOptions options) =>
            Assert.Throws<LimitExceededException>(() => Repository.Load("grid-6").Compile(options)).Message;

        Assert.Contains("limit of 1,000 states", Refusal(new() { StateLimit = 1000 }), StringComparison.Ordinal);
        Assert.Contains("memory limit of 1 MiB", Refusal(new() { MemoryLimit = 1 << 20 }), StringComparison.Ordinal);
        Assert.Contains("time limit", Refusal(new() { TimeLimit = TimeSpan.FromTicks(1) }), StringComparison.Ordinal);
        Assert.Throws<OperationCanceledException>(() =>
            Repository.Load("grid-6").Compile(new() { CancellationToken = new CancellationToken(canceled: true) })
        );
    }

    [Fact]
    public void A_hundred_thousand_links_in_series_need_no_deep_stack()
    {
        Network series = Shapes.Grid(1, 100_001, 1e-6, 1 - 1e-6);

        Check.Close(Math.Pow(1 - 1e-6, 100_000), series.Compile().Reliability(1), 1e-9);
        Assert.Equal(100_000, Assert.Single(series.MinimalPaths()).Count);
        Assert.Equal(100_000, series.MinimalCuts().Count);
    }

    [Fact]
    public void A_ladder_of_a_hundred_thousand_links_matches_its_recurrence()
    {
        const int Rungs = 33_334;
        const double P = 0.999;
        const double Q = 1 - P;

        // The chance that both ends of a rung are reached, that only the upper one is, and only the lower.
        double both = P;
        double upper = Q;
        double lower = 0;
        for (int rung = 1; rung < Rungs; rung++)
        {
            double two = both * P * P;
            double top = (both * P * Q) + (upper * P);
            double bottom = (both * P * Q) + (lower * P);
            both = two + ((top + bottom) * P);
            upper = top * Q;
            lower = bottom * Q;
        }

        Check.Close(both + lower, Shapes.Grid(2, Rungs, Q, P).FlowDistribution().Reliability(1), 1e-9);
    }

    private static void AssertAgreesWithEnumeration(Network network)
    {
        LevelResult[] expected = [.. network.Solve(Method.Enumeration).Levels];
        FlowDistribution actual = network.FlowDistribution();

        Assert.True(expected.Length > 3);
        Assert.Equal(expected.Select(level => level.Demand), actual.Levels);
        Assert.All(expected, level => Check.Close(level.Unreliability, actual.Unreliability(level.Demand)));
        Check.Close(
            expected[expected.Length / 2].Reliability,
            network.Reliability(expected[expected.Length / 2].Demand)
        );
    }
}
