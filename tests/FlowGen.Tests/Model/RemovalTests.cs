using FlowGen.Model;

namespace FlowGen.Tests.Model;

public class RemovalTests
{
    private static readonly Network s_station = new NetworkBuilder()
        .Source("in")
        .Sink("out")
        .Arc("pump", "in", "header", [0.1, 0.9], [0, 40], count: 3)
        .Arc("valve", "header", "out", [0.01, 0.99], [0, 120])
        .Risk("flood", 0.02, "pump")
        .Process(ComponentProcess.Cycle(2))
        .Build();

    public static TheoryData<Family> Graphs =>
        [Family.Mixed, Family.Risks, Family.SupplyRisks, Family.BinaryRisksAndSinks];

    [Theory]
    [MemberData(nameof(Graphs))]
    public void Removing_is_like_a_link_that_is_always_down_or_a_risk_that_never_strikes(Family family)
    {
        int compared = 0;
        RandomNetworks.ForEach(
            family,
            15,
            network =>
            {
                var oracle = new Oracle(network);
                foreach (
                    Component component in network.Components.Where(c =>
                        c.Kind != ComponentKind.Node && c.Capacities[0] == 0
                    )
                )
                {
                    if (network.ToBuilder().Remove(component.Name).TryBuild(out Network? without, out var problems))
                    {
                        double[] probabilities = [.. network.Probabilities];
                        probabilities.AsSpan(component.Offset, component.StateCount).Clear();
                        probabilities[component.Offset + (component.Kind == ComponentKind.Risk ? 1 : 0)] = 1;
                        Check.Close(oracle.Unreliability(1, probabilities), new Oracle(without).Unreliability(1));
                        compared++;
                    }

                    Assert.DoesNotContain(problems, problem =>
                        problem.Kind is ProblemKind.UnknownComponent or ProblemKind.InvalidRisk
                    );
                }
            },
            stateLimit: 300
        );
        Assert.True(compared > 30);
    }

    [Theory]
    [InlineData(Family.Risks)]
    [InlineData(Family.CutSystemRisks)]
    public void A_component_that_is_declared_again_stays_in_its_risks_and_cuts(Family family) =>
        RandomNetworks.ForEach(
            family,
            15,
            network =>
            {
                var oracle = new Oracle(network);
                foreach (ComponentDeclaration component in network.Declarations.OfType<ComponentDeclaration>())
                {
                    var again = new Oracle(network.ToBuilder().Remove(component.Name).Add(component).Build());
                    Assert.All(oracle.Levels, level =>
                        Check.Close(oracle.Reliability(level), again.Reliability(level))
                    );
                }
            },
            stateLimit: 300
        );

    [Fact]
    public void A_count_can_lose_a_copy_or_be_replaced_by_a_larger_one()
    {
        Network fewer = s_station.ToBuilder().Remove("pump.2").Build();
        Network more = s_station
            .ToBuilder()
            .Remove("pump")
            .Arc("pump", "in", "header", mttf: 90, mttr: 10, count: 4)
            .Build();

        Assert.Equal("pump.1 pump.3", Members(fewer, "flood"));
        Assert.Equal([2.0], fewer["pump.3"].Process!.Rates.ToArray());
        Assert.Equal("pump.1 pump.2 pump.3 pump.4", Members(more, "flood"));
    }

    [Fact]
    public void A_copy_in_a_cut_must_be_declared_again()
    {
        NetworkBuilder builder = new NetworkBuilder().Component("x", [0.1, 0.9], count: 2).Cut("x").Remove("x.1");

        Assert.Contains("no component 'x.1'", Assert.Throws<InvalidNetworkException>(builder.Build).Message);
        Check.Close(0.05, builder.Component("x.1", 0.5, 0.5).Build().Unreliability(1));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_subnetwork_can_be_removed_replaced_or_reached_into(bool isBuiltFirst)
    {
        NetworkBuilder Works()
        {
            NetworkBuilder builder = new NetworkBuilder()
                .Source("a")
                .Sink("b")
                .Subnetwork("north", "a", "b", s_station)
                .Subnetwork("south", "a", "b", s_station)
                .Risk("storm", 0.1, "north")
                .Process("storm", ComponentProcess.Cycle(1));
            return isBuiltFirst ? builder.Build().ToBuilder() : builder;
        }

        Network replaced = Works().Remove("north").Subnetwork("north", "a", "b", s_station).Build();

        Assert.Equal(
            s_station.Components.Select(component => $"south.{component.Name}"),
            Works().Remove("north").Build().Components.Select(component => component.Name)
        );
        Assert.Equal("north.pump.1 north.pump.2 north.pump.3 north.valve", Members(replaced, "storm"));
        Assert.Equal("north.pump.3", Members(Works().Remove("north.pump.1", "north.pump.2").Build(), "north.flood"));
    }

    [Fact]
    public void A_removed_name_does_not_become_a_prefix_of_others()
    {
        Network network = s_station.ToBuilder().Arc("pump.old", "in", "header", 0.5, 0.5).Build();

        Assert.Equal("pump.2 pump.3", Members(network.ToBuilder().Remove("pump.1").Build(), "flood"));
        Assert.Equal(["valve", "pump.old"], network.ToBuilder().Remove("pump").Build().Components.Select(c => c.Name));
    }

    [Fact]
    public void Names_of_nothing_are_refused()
    {
        NetworkBuilder builder = s_station.ToBuilder();

        Assert.Contains(
            "Did you mean 'valve'?",
            Assert.Throws<ArgumentException>(() => builder.Remove("pump", "vlave")).Message
        );
        Assert.Equal(s_station.Components.Length, builder.Build().Components.Length);

        builder.Remove("pump.1").Risk("late", 0.1, "pump.1");
        Assert.Equal(
            ProblemKind.UnknownComponent,
            Assert.Single(Assert.Throws<InvalidNetworkException>(builder.Build).Problems).Kind
        );
    }

    [Fact]
    public void Terminals_can_take_another_form()
    {
        Network served = s_station
            .ToBuilder()
            .RemoveTerminals()
            .Supply("well", "in", [1], [100])
            .Demand("out", 70)
            .Build();
        Network reached = served.ToBuilder().RemoveTerminals().Sinks("header", "out").Build();

        Assert.Equal(70, served.MaxFlow());
        Assert.Equal(100, reached.MaxFlow());
        Assert.Empty(reached.Demands);
    }

    [Fact]
    public void One_of_all_nodes_stays_a_sink_without_its_links()
    {
        NetworkBuilder builder = s_station.ToBuilder().RemoveTerminals().Source("in").AllNodes().Remove("valve");

        Assert.Contains(
            "No link is left to the sink 'out'",
            Assert.Throws<InvalidNetworkException>(builder.Build).Message
        );
        Assert.Equal(["header"], builder.RemoveTerminals().Source("in").AllNodes().Build().Sinks.ToArray());
    }

    private static string Members(Network network, string risk) =>
        string.Join(" ", network[risk].Members.Select(index => network.Components[index].Name));
}
