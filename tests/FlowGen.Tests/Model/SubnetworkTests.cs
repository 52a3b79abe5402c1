using System.Text.Json;

namespace FlowGen.Tests.Model;

public class SubnetworkTests
{
    private static readonly Network s_line = new NetworkBuilder()
        .Source("in")
        .Sink("out")
        .Arc("pump", "in", "mid", mttf: 30, mttr: 10, count: 2)
        .Edge("valve", "mid", "out", 0.1, 0.2, 0.7)
        .Node("mid", [0.1, 0.9], [0, 2])
        .Risk("frost", 0.25, "pump")
        .Process("valve", ComponentProcess.Cycle(2))
        .Build();

    // Two in series carry the lesser of their flows, and two side by side the sum, whatever is inside them.
    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Subnetworks_combine_as_their_own_distributions_do(Family family) =>
        RandomNetworks.ForEach(family, 10, stateLimit: 300, assert: inner =>
        {
            NetworkBuilder Pair(string end, string start) =>
                new NetworkBuilder()
                    .Source("s")
                    .Sink("t")
                    .Subnetwork("x", "s", end, inner)
                    .Subnetwork("y", start, "t", inner);

            bool hasOneSink = inner.Sink is not null || inner.Sinks.Length == 1;
            bool hasAllNodes = inner.Declarations.Any(declaration => declaration is FlowGen.Model.AllNodesDeclaration);
            if (inner.Source is null || !hasOneSink || hasAllNodes)
            {
                InvalidNetworkException refusal = Assert.Throws<InvalidNetworkException>(Pair("m", "m").Build);
                Assert.All(refusal.Problems, problem => Assert.Equal(ProblemKind.InvalidSubnetwork, problem.Kind));
                return;
            }

            var oracle = new Oracle(inner);
            Network series = Pair("m", "m").Build();
            Network parallel = Pair("t", "s").Build();
            double Exactly(long flow) => oracle.Probability(states => oracle.Flow(states) == flow);

            foreach (long demand in oracle.Demands)
            {
                Check.Close(Math.Pow(oracle.Reliability(demand), 2), series.Reliability(demand));
                Check.Close(
                    oracle.Flows.Sum(flow => Exactly(flow) * oracle.Reliability(demand - flow)),
                    parallel.Reliability(demand)
                );
            }
        });

    [Fact]
    public void Names_get_the_prefix_and_processes_and_risks_are_kept()
    {
        Network middle = Between().Subnetwork("a", "s", "t", s_line).Build();
        Network outer = Between().Subnetwork("b", "s", "t", middle).Process(ComponentProcess.Decay(1)).Build();

        Assert.Equal(
            ["b.a.pump.1", "b.a.pump.2", "b.a.valve", "b.a.mid", "b.a.frost"],
            outer.Components.Select(component => component.Name)
        );
        Assert.Equal(["s", "b.a.mid", "t"], outer.Nodes.ToArray());
        Assert.Equal([0, 1], outer["b.a.frost"].Members.ToArray());
        Assert.Equal([0.1, 1.0 / 30], outer["b.a.pump.2"].Process!.Rates.ToArray());
        Assert.Equal(ProcessKind.Cycle, outer["b.a.valve"].Process!.Kind);
        Assert.Equal(ProcessKind.Decay, outer["b.a.mid"].Process!.Kind);
    }

    [Theory]
    [InlineData("a", new[] { 0, 1, 2, 6 })]
    [InlineData("a.", new[] { 0, 1, 2, 6 })]
    [InlineData("ab.pump", new[] { 3, 4 })]
    public void A_prefix_covers_all_but_risks_also_in_a_copy(string member, int[] expected)
    {
        Network network = Between()
            .Subnetwork("a", "s", "t", s_line)
            .Subnetwork("ab", "s", "t", s_line)
            .Risk("r", 0.1, member)
            .Build();

        Assert.Equal(expected, network["r"].Members.ToArray());
        Assert.Equal(JsonSerializer.Serialize(network), JsonSerializer.Serialize(network.ToBuilder().Build()));
    }

    [Fact]
    public void An_inner_risk_takes_in_nothing_from_outside()
    {
        Network inner = Between().Subnetwork("a", "s", "t", s_line).Risk("r", 0.1, "a").Build();
        Network outer = Between().Subnetwork("b", "s", "t", inner).Arc("b.a.bypass", "s", "t", 0.5, 0.5).Build();

        Assert.Empty(outer["b.a.bypass"].Risks);
        Assert.Equal(4, outer["b.r"].Members.Length);
    }

    [Fact]
    public void A_failing_terminal_limits_only_its_own_subnetwork()
    {
        Network inner = Between().Edge("a", "s", "t", 0, 1).Node("s", 0.5, 0.5).Node("t", 0.2, 0.8).Build();
        Network outer = Between().Subnetwork("x", "t", "s", inner).Arc("bypass", "s", "t", 0.25, 0.75).Build();

        Check.Close(0.25 * (1 - (0.5 * 0.8)), outer.Unreliability(1));
    }

    [Fact]
    public void A_link_may_join_inner_nodes()
    {
        Network line = Between().Arc("a", "s", "m", 0.1, 0.9).Arc("b", "m", "t", 0.1, 0.9).Build();
        Network bridge = Between()
            .Subnetwork("x", "s", "t", line)
            .Subnetwork("y", "s", "t", line)
            .Edge("tie", "x.m", "y.m", 0.1, 0.9)
            .Build();

        Check.Close(0.97848, bridge.Reliability(1));
    }

    [Fact]
    public void The_limit_on_components_is_exact()
    {
        Network half = Between().Arc("a", "s", "t", [0.5, 0.5], count: 5000).Build();
        NetworkBuilder builder = Between().Subnetwork("x", "s", "t", half).Subnetwork("y", "s", "t", half);
        Assert.Equal(10_000, builder.Build().Components.Length);

        builder.Subnetwork("z", "s", "t", Between().Arc("a", "s", "t", 0, 1).Build());

        NetworkProblem problem = Assert.Single(Assert.Throws<InvalidNetworkException>(builder.Build).Problems);
        Assert.Equal((ProblemKind.InvalidSubnetwork, 4), (problem.Kind, problem.Declaration));
    }

    private static NetworkBuilder Between() => new NetworkBuilder().Source("s").Sink("t");
}
