using System.Text.Json;

namespace FlowGen.Generator.Tests;

/// <summary>Risks, several sinks, mean times and counts, from attributes to running code.</summary>
public class DeclarationTests
{
    private const string Plant = """
        [FlowNetwork(Source = "in", Sinks = ["header", "out"])]
        [Arc("pump", "in", "header", Mttf = 30, Mttr = 10, Capacities = [0, 40], Count = 2)]
        [Edge("valve", "header", "out", 0.5, 0.5, Capacities = [0, 60], Count = 2)]
        [Node("header", Mttf = 7, Mttr = 1, Capacities = [0, 100])]
        [Risk("power", 0.25, "pump")]
        [Risk("frost", "pump.1", "valve", Mttf = 9, Mttr = 1)]
        [Process("valve.2", ProcessKind.Cycle, 2, Holding = HoldingTime.Gamma, Shape = 3)]
        [Process("power", ProcessKind.Decay, 1)]
        """;

    [Fact]
    public void Attributes_the_builder_and_written_attributes_declare_the_same_network()
    {
        Network built = new NetworkBuilder()
            .Source("in")
            .Sinks("header", "out")
            .Arc("pump", "in", "header", mttf: 30, mttr: 10, capacities: [0, 40], count: 2)
            .Edge("valve", "header", "out", [0.5, 0.5], [0, 60], count: 2)
            .Node("header", mttf: 7, mttr: 1, capacities: [0, 100])
            .Risk("power", 0.25, "pump")
            .Risk("frost", ["pump.1", "valve"], mttf: 9, mttr: 1)
            .Process("valve.2", ComponentProcess.Cycle(2).WithHolding(HoldingTime.Gamma, 3))
            .Process("power", ComponentProcess.Decay(1))
            .Build();
        string written = Harness.Declare(built, "Written");

        object? networks = Harness.Evaluate(
            "new[] { Net.Network, Written.Network }",
            $"{Plant} partial class Net;",
            written
        );

        Assert.All((Network[])networks!, network =>
            Assert.Equal(JsonSerializer.Serialize(built), JsonSerializer.Serialize(network))
        );
        Assert.Contains("Mttf = 30, Mttr = 10, Capacities = [0, 40], Count = 2)]", written, StringComparison.Ordinal);
    }

    [Fact]
    public void Risks_and_copies_are_reached_by_name() =>
        Assert.Equal(
            (80L, 40L, 0L, 0.0, 6),
            Harness.Evaluate(
                """
                (Net.Flow(new Net.States()), Net.Flow(new Net.States { pump_2 = 0 }), Net.Flow(new Net.States { frost = 0 }),
                Net.Reliability(1, new Net.Probabilities { power = [1, 0] }), Net.Components.frost)
                """,
                $"{Plant} partial class Net;"
            )
        );

    [Theory]
    [InlineData("on 3 nodes, with 2 risks, that carries up to 80 from <c>in</c> to each of <c>header</c>, <c>out</c>.")]
    [InlineData("The risk <c>power</c> to <c>pump.1</c>, <c>pump.2</c>. State 0 is struck")]
    [InlineData("with capacities 0, 40. It is at risk from <c>power</c>, <c>frost</c>.")]
    public void Doc_comments_name_sinks_members_and_risks(string expected)
    {
        string source = Harness.GeneratedText(Harness.Generate(Harness.Parse($"{Plant} partial class Net;"), out _));

        Assert.Contains(expected, source, StringComparison.Ordinal);
    }

    [Fact]
    public void All_nodes_of_a_triangle_are_connected_by_any_two_sides() =>
        Check.Close(
            (0.9 * 0.9 * 0.9) + (3 * 0.9 * 0.9 * 0.1),
            (double)
                Harness.Evaluate(
                    "Net.Reliability(1)",
                    """
                    [FlowNetwork(AllNodes = true)]
                    [Edge("a", "x", "y", 0.1, 0.9), Edge("b", "y", "z", 0.1, 0.9), Edge("c", "z", "x", 0.1, 0.9)]
                    partial class Net;
                    """
                )!
        );

    [Fact]
    public void The_common_cause_sample_gives_the_beta_factor_formula()
    {
        const double Alone = 48 / (48 + (4000 / 0.9));
        const double Common = 48 / (48 + (4000 / 0.1));
        const double TwoOrThreeAlone = (3 * Alone * Alone * (1 - Alone)) + (Alone * Alone * Alone);
        string sample = File.ReadAllText(Repository.PathOf("samples", "CommonCause", "PumpStation.cs"));

        object? unreliability = Harness.Evaluate("Samples.PumpStation.Unreliability(80)", sample);

        Check.Close(Common + ((1 - Common) * TwoOrThreeAlone), (double)unreliability!);
    }

    // The builder's overloads for mean times and counts must take none of these calls over, nor make one ambiguous.
    [Fact]
    public void Calls_to_the_builder_without_mean_times_keep_their_meaning() =>
        Assert.Equal(
            "0.25 0.75 0.25 0.75 0.25 0.75 1 0.5 0.5 0 1 1",
            Harness.Evaluate(
                """
                string.Join(" ", ((Func<string, string, string, double[], NetworkBuilder>)new NetworkBuilder().Arc)("a", "s", "t", [0.25, 0.75])
                    .Arc("b", "s", "t", 0.25, 0.75).Edge("c", "s", "t", probabilities: [0.25, 0.75]).Edge("d", "s", "t", [1], default)
                    .Edge(capacities: null, probabilities: new[] { 0.5, 0.5 }, name: "e", from: "s", to: "t").Node("t", 0, 1)
                    .Supply("g", "s", [1], [3]).Sink("t").Build()
                    .Probabilities.Select(p => FormattableString.Invariant($"{p}")))
                """
            )
        );
}
