using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Tests.Diagrams;

/// <summary>What the random networks are too small to reach.</summary>
public class RiskAndSinkTests
{
    [Fact]
    public void Sixty_risks_in_a_row_cost_no_more_than_a_few()
    {
        const int Rungs = 61;
        NetworkBuilder ducts = Shapes.Grid(2, Rungs, (b, name, from, to) => b.Edge(name, from, to, 0.1, 0.9));
        Network plain = ducts.Build();
        for (int rung = 0; rung < Rungs - 1; rung++)
        {
            ducts.Risk($"duct{rung}", 0.01, $"h0_{rung}", $"h1_{rung}");
        }

        // Each duct cuts the ladder in two.
        double expected = plain.Reliability(1) * Math.Pow(0.99, Rungs - 1);
        Check.Close(expected, ducts.Build().Reliability(1, new() { StateLimit = 2_000 }));
    }

    [Fact]
    public void A_common_cause_of_parallel_pumps_folds_away()
    {
        Network network = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", 0.1, 0.9)
            .Arc("b", "s", "t", 0.1, 0.9)
            .Risk("common", 0.01, "a", "b")
            .Build();

        Assert.IsType<FoldedPiece>(Assert.Single(Simplify(network)));
        Check.Close(0.01 + (0.99 * 0.01), network.Unreliability(1));
    }

    [Fact]
    public void Thousands_of_supplies_at_a_node_are_one_variable()
    {
        NetworkBuilder builder = new NetworkBuilder().Sink("t").Arc("line", "a", "t", [1.0], [100_000]);
        for (int i = 0; i < 1_000; i++)
        {
            builder.Supply($"g{i}", "a", [0.5, 0.5], [0, 1 + (i % 2)]);
        }

        Assert.All(Simplify(builder.Build()), piece => Assert.IsType<FoldedPiece>(piece));
        Check.Close(750, builder.Build().FlowDistribution().ExpectedFlow);
    }

    [Fact]
    public void Three_areas_joined_by_weak_ties_are_exact() =>
        Check.Close(
            0.0171888985869,
            Repository.Load("rts79-three-area").Unreliability(8550, new() { StateLimit = 100_000 })
        );

    [Theory]
    [InlineData(4)]
    [InlineData(25)]
    public void Joining_sinks_by_partitions_agrees_with_cut_functions(int sinkCount)
    {
        Network grid = Shapes.Grid(5, 5, 0.3, 0.7);
        Network network = Shapes.WithSinks(grid, [.. grid.Nodes.Skip(1).Where((_, i) => i * 7 % 24 < sinkCount)]);

        Check.Close(network.FlowDistribution().Unreliability(1), network.Unreliability(1));
    }

    [Fact]
    public void A_tree_of_rings_splits_into_its_rings()
    {
        const int Rings = 500;
        NetworkBuilder builder = new NetworkBuilder().Source("a0").AllNodes();
        for (int ring = 1; ring <= Rings; ring++)
        {
            builder
                .Edge($"x{ring}", $"a{ring / 2}", $"a{ring}", 0.01, 0.99)
                .Edge($"y{ring}", $"a{ring}", $"b{ring}", 0.01, 0.99)
                .Edge($"z{ring}", $"b{ring}", $"a{ring / 2}", 0.01, 0.99);
        }

        double ringHolds = Math.Pow(0.99, 3) + (3 * 0.01 * 0.99 * 0.99);
        Assert.Equal(Rings, Simplify(builder.Build()).Length);
        Check.Close(Math.Pow(ringHolds, Rings), builder.Build().Reliability(1));
    }

    [Fact]
    public void Parts_that_hang_between_two_nodes_become_links_and_change_nothing()
    {
        int folded = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            Network network = BridgeOfBridges(new Random(seed));
            FlowDistribution expected = network.Solve(Method.Enumeration).Distribution!;
            CompiledNetwork compiled = network.ToBuilder().Build().Compile();

            Assert.Equal(expected.Flows.ToArray(), compiled.Flows);
            foreach (long level in expected.Levels)
            {
                Check.Close(expected.Unreliability(level), compiled.Unreliability(level));
                Check.Close(expected.Unreliability(level), network.Unreliability(level));
                Check.Holds(expected.Unreliability(level), network.CompileBounds(level).UnreliabilityBounds());
            }

            folded += Simplify(network)
                .SelectMany(piece => piece.AllVariables)
                .Any(variable => variable.Kind == VariableKind.Part)
                ? 1
                : 0;
        }

        Assert.InRange(folded, 30, 40);
    }

    private static Piece[] Simplify(Network network) =>
        [.. ExactEngine.Simplify(network, FlowWindow.All(network), new Budget(null))];

    // Each of a bridge's five links is a bridge, undirected, one way, or mixed. Few links vary, so enumeration is quick.
    private static Network BridgeOfBridges(Random random)
    {
        NetworkBuilder builder = new NetworkBuilder().Source("s");
        _ = random.Next(3) == 0 ? builder.Sinks("t", "u") : builder.Sink("t");
        List<string> varying = [];
        foreach ((string from, string to) in BridgeLinks("s", "u", "v", "t"))
        {
            int style = random.Next(4);
            foreach ((string tail, string head) in BridgeLinks(from, from + to + "1", from + to + "2", to))
            {
                string name = $"{tail}-{head}";
                bool varies = varying.Count < 9 && random.Next(3) == 0;
                double[] probabilities = varies ? [0.3, 0.7] : [1];
                long[] capacities = varies ? [0, random.Next(1, 4)] : [random.Next(1, 3)];
                bool isArc = style == 0 || (style == 1 && random.Next(3) == 0);
                _ = isArc
                    ? builder.Arc(name, tail, head, probabilities, capacities)
                    : builder.Edge(name, tail, head, probabilities, capacities);
                varying.AddRange(varies ? [name] : []);
            }
        }

        return builder.Node("uv1", [0.2, 0.8], [0, 2]).Risk("flood", 0.1, varying[0], varying[^1]).Build();
    }

    private static (string, string)[] BridgeLinks(string source, string upper, string lower, string sink) =>
        [(source, upper), (source, lower), (upper, lower), (upper, sink), (lower, sink)];
}
