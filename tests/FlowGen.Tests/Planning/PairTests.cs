using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Planning;

namespace FlowGen.Tests.Planning;

public class PairTests
{
    public static TheoryData<Family> Graphs =>
        [
            Family.Directed,
            Family.Undirected,
            Family.Mixed,
            Family.WideCapacities,
            Family.FailingNodes,
            Family.Risks,
            Family.BinaryRisks,
            Family.RisksAndSinks,
        ];

    [Theory]
    [MemberData(nameof(Graphs))]
    public void Each_pair_is_the_network_between_its_nodes(Family family) =>
        RandomNetworks.ForEach(
            family,
            6,
            network =>
            {
                long demand = Math.Max(1, network.MaxFlow() / 2);
                PairsResult result = network.Pairs(demand);
                bool isUndirected = network.Components.All(component => component.Kind != ComponentKind.Arc);
                Assert.True(result.IsExact);
                Assert.Equal(
                    network.Nodes.Length * (network.Nodes.Length - 1) / (isUndirected ? 2 : 1),
                    result.Pairs.Length
                );
                Assert.Distinct(result.Pairs.Select(pair => (pair.Source, pair.Sink)));
                Assert.Equal(
                    result.Pairs.Select(pair => pair.Level.Unreliability).OrderDescending(),
                    result.Pairs.Select(pair => pair.Level.Unreliability)
                );
                foreach ((string source, string sink, LevelResult level) in result.Pairs)
                {
                    Network? between = Between(network, source, sink);
                    Check.Close(between is null ? 0 : new Oracle(between).Reliability(demand), level.Reliability);
                }
            },
            stateLimit: 80
        );

    [Theory]
    [MemberData(nameof(Graphs))]
    public void The_flows_of_all_pairs_in_one_state_are_the_oracle_s(Family family) =>
        RandomNetworks.ForEach(
            family,
            8,
            network =>
            {
                (int Source, int Sink, Network? Between)[] pairs =
                [
                    .. from source in network.Nodes.Index()
                    from sink in network.Nodes.Index()
                    where source != sink
                    select (source.Index, sink.Index, Between(network, source.Item, sink.Item)),
                ];
                long demand = 1 + (network.MaxFlow() / 2);
                var random = new Random(pairs.Length);

                // Most components are up, or no pair would work.
                int[] Draw() =>
                    [
                        .. network.Components.Select(component =>
                            Math.Min(component.TopState, random.Next(2 * component.StateCount))
                        ),
                    ];

                var flows = new PairFlows(network, demand, new Budget(null));
                foreach (int[] states in Enumerable.Range(0, 12).Select(_ => Draw()))
                {
                    flows.SetStates(states);
                    Assert.All(pairs, pair =>
                        Assert.Equal(
                            pair.Between is not null && Oracle.FlowOf(pair.Between, states) >= demand,
                            flows.Carries(pair.Source, pair.Sink)
                        )
                    );
                }
            },
            stateLimit: 500
        );

    [Theory]
    [InlineData(10, 1)]
    [InlineData(300_000, 0.79)]
    [InlineData(5_000_000, 0.5)]
    public void A_long_list_of_pairs_keeps_some_of_the_time_for_itself(int pairs, double share) =>
        Assert.Equal(share, PairAnalysis.ShareForSolving(pairs, TimeSpan.FromSeconds(10)), precision: 3);

    [Fact]
    public void Sampled_pairs_that_failed_equally_often_share_their_result()
    {
        Network network = Repository.Load("three-sinks");
        (int, int) ends = (network.Topology.Find("s"), network.Topology.Find("t"));
        var budget = new Budget(new AnalysisOptions { Runs = 100 });

        LevelResult[] levels = new PairExperiment(network, [ends, ends], 1, budget).Run();

        Assert.Same(levels[0], levels[1]);
    }

    [Fact]
    public void Pairs_past_the_exact_limit_are_bounded_or_sampled()
    {
        Network bridge = Repository.Load("three-sinks");
        var exact = bridge
            .Pairs(1)
            .Pairs.ToDictionary(pair => (pair.Source, pair.Sink), pair => pair.Level.Unreliability);
        PairsResult bounded = bridge.Pairs(1, new AnalysisOptions { StateLimit = 1 });
        Assert.False(bounded.IsExact);
        Assert.All(bounded.Pairs, pair => Check.Close(exact[(pair.Source, pair.Sink)], pair.Level.Unreliability, 1e-6));

        (int, int)[] ends = [(bridge.Topology.Find("s"), bridge.Topology.Find("t"))];
        LevelResult sampled = new PairExperiment(
            bridge,
            ends,
            1,
            new Budget(new AnalysisOptions { Runs = 20_000 })
        ).Run()[0];
        FigureCheck.IsTrue(exact[("s", "t")], Figure.Of(sampled.Estimate!.Value));
    }

    [Fact]
    public void Supplies_and_demands_play_no_part_and_a_cut_system_has_no_pairs()
    {
        Network network = new NetworkBuilder()
            .Edge("line", "a", "b", 0.1, 0.9)
            .Supply("plant", "a", 0.5, 0.5)
            .Demand("b", 1)
            .Risk("storm", 0.2, "line", "plant")
            .Risk("strike", 0.3, "plant")
            .Build();
        Check.Close(0.9 * 0.8, network.Pairs(1).Pairs.Single().Level.Reliability);
        Assert.Throws<ArgumentException>(() => Repository.Load("cut-system").Pairs(1));
    }

    private static Network? Between(Network network, string source, string sink)
    {
        var builder = new NetworkBuilder(
            network.Declarations.Where(declaration => declaration is not TerminalDeclaration)
        );
        return builder.Source(source).Sink(sink).TryBuild(out Network? between, out _) ? between : null;
    }
}
