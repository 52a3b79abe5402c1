using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Tests;

public class BoundsTests
{
    // What the oracles' own sums can be off, relatively.
    private const double Rounding = 1e-13;

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void The_bounds_of_a_small_network_are_exact(Family family)
    {
        List<Network> networks = [];
        RandomNetworks.ForEach(family, 2, networks.Add, stateLimit: 1000);
        long DemandOf(int i) => i == 0 ? networks[i].MaxFlow() + 1 : Math.Max(1, networks[i].MaxFlow() / i);
        Assembly assembly = Harness.Load(
            Harness.Parse([
                .. networks.Select(
                    (network, i) => LargeNetworks.Declare(network, $"DesignDemand = {DemandOf(i)}", $"Net{i}")
                ),
            ])
        );

        foreach ((int i, Network network) in networks.Index())
        {
            var generated = new GeneratedBounds(assembly.GetType($"Net{i}")!);
            var oracle = new Oracle(network);
            double[] other = RandomNetworks.OtherProbabilities(network, 3);

            AssertHolds(generated.Declared(), oracle.Unreliability(DemandOf(i)), width: 1e-12);
            AssertHolds(generated.Of(other), oracle.Unreliability(DemandOf(i), other), width: 1e-12);
            Check.Close(
                oracle.Reliability(DemandOf(i), other),
                generated.HBound(GeneratedClass.Availabilities(network, other)),
                absolute: 1e-12
            );
        }
    }

    [Fact]
    public void A_network_over_the_budget_gets_guided_bounds_that_hold_for_any_probabilities()
    {
        const long Demand = LargeNetworks.PlantsDemand;
        Network network = LargeNetworks.Plants;
        Compilation compilation = Generate(network, $"DesignDemand = {Demand}, Headroom = 4", out string diagnostics);
        var generated = new GeneratedBounds(Assembly.Load(Harness.Emit(compilation)).GetType("Net")!);
        double[] worse = [.. LargeNetworks.PlantsDown(0.04).Probabilities];
        double[][] scenarios =
        [
            worse,
            .. Enumerable.Range(0, 9).Select(seed => RandomNetworks.OtherProbabilities(network, seed)),
        ];
        double[] flat = [.. scenarios.SelectMany(scenario => scenario)];
        double[] availabilities = GeneratedClass.Availabilities(network, worse);
        var batch = new Interval[scenarios.Length];
        double Truth(ReadOnlySpan<double> probabilities) => LargeNetworks.Unreliability(network, Demand, probabilities);

        Assert.Equal("", diagnostics);
        Assert.Matches("guided diagram of .* a relative width of .* over 4 times", Harness.GeneratedText(compilation));
        AssertHolds(generated.Declared(), Truth(network.Probabilities.AsSpan()), width: 1e-4);
        AssertHolds(generated.Of(worse), Truth(worse), width: 1e-3);
        Assert.InRange(generated.HBound(availabilities), 1 - (1.001 * Truth(worse)), 1 - Truth(worse));
        Assert.All(scenarios, scenario => AssertHolds(generated.Of(scenario), Truth(scenario)));
        Assert.Equal(
            0,
            Check.Allocated(() =>
            {
                batch[0] = generated.Declared() with
                {
                    Low = generated.Of(worse).Low + generated.HBound(availabilities),
                };
                generated.Batch(flat, batch);
            })
        );
        Assert.Equal(scenarios.Select(scenario => generated.Of(scenario)), batch);
    }

    [Fact]
    public void Bounds_that_are_out_of_reach_say_what_to_do_and_still_hold()
    {
        // Ratings this fine are past the guided sweep's limit.
        const long Scale = 1L << 30;
        NetworkBuilder builder = new NetworkBuilder().Source("s").Sink("t");
        foreach (Component link in LargeNetworks.Plants.Components)
        {
            builder.Arc(link.Name, "s", "t", [.. link.Probabilities], [0, (link.Capacities[1] * Scale) + 1]);
        }

        Network network = builder.Build();
        string options = $"DesignDemand = {LargeNetworks.PlantsDemand * Scale}";
        Compilation compilation = Generate(network, options, out string diagnostics);
        Interval bounds = new GeneratedBounds(Assembly.Load(Harness.Emit(compilation)).GetType("Net")!).Declared();

        Assert.Matches(@"^FG104: .* even for bounds .* call Network.Solve\(\)", diagnostics);
        Assert.Equal(0, bounds.Low);
        Check.Close(22 * 0.01, bounds.High, relative: 1e-6);
    }

    [Fact]
    public void Without_a_design_demand_there_are_no_bounds_and_the_warning_points_to_them()
    {
        Compilation compilation = Generate(LargeNetworks.ManyFlows, "", out string diagnostics);

        Assert.Matches("^FG104: .* Set DesignDemand", diagnostics);
        Assert.Empty(compilation.GetTypeByMetadataName("Net")!.GetMembers("UnreliabilityBounds"));
    }

    [Theory]
    [InlineData("Net.UnreliabilityBounds([0.5, 0.5, 0.5, 0.6])", "'b' sum to 1.1")]
    [InlineData("Net.HBound([0.5, 1.5])", "availabilities of 'b'")]
    [InlineData("Net.Batch([0, 1, 0, 1, 0, 1, 2, -1], 2)", "Scenario 1: ")]
    [InlineData("Net.Batch([0, 1, 0, 1], 2)", "one for each scenario")]
    public void Bad_arguments_say_what_is_wrong(string call, string expected)
    {
        const string Source = """
            [FlowNetwork(Source = "s", Sink = "t", DesignDemand = 1)]
            [Arc("a", "s", "t", 0.5, 0.5), Arc("b", "s", "t", 0.5, 0.5)]
            partial class Net
            {
                public static int Batch(double[] scenarios, int count)
                {
                    UnreliabilityBoundsBatch(scenarios, new Interval[count]);
                    return count;
                }
            }
            """;
        Exception exception = Assert.Throws<TargetInvocationException>(() => Harness.Evaluate(call, Source));

        Assert.Contains(
            expected,
            Assert.IsType<ArgumentException>(exception.InnerException).Message,
            StringComparison.Ordinal
        );
    }

    private static Compilation Generate(Network network, string options, out string messages)
    {
        Compilation compilation = Harness.Generate(
            Harness.Parse(LargeNetworks.Declare(network, options)),
            out ImmutableArray<Diagnostic> diagnostics
        );
        messages = string.Join(
            '\n',
            diagnostics.Select(each => $"{each.Id}: {each.GetMessage(CultureInfo.InvariantCulture)}")
        );
        return compilation;
    }

    private static void AssertHolds(Interval bounds, double truth, double? width = null)
    {
        Assert.InRange(truth, bounds.Low * (1 - Rounding), bounds.High * (1 + Rounding));
        Assert.InRange(bounds.High - bounds.Low, 0, width * truth ?? 1);
    }

    private sealed class GeneratedBounds(Type type)
    {
        public Func<Interval> Declared { get; } = GeneratedClass.Bind<Func<Interval>>(type, "UnreliabilityBounds");

        public Func<ReadOnlySpan<double>, Interval> Of { get; } =
            GeneratedClass.Bind<Func<ReadOnlySpan<double>, Interval>>(type, "UnreliabilityBounds");

        public Action<ReadOnlySpan<double>, Span<Interval>> Batch { get; } =
            GeneratedClass.Bind<Action<ReadOnlySpan<double>, Span<Interval>>>(type, "UnreliabilityBoundsBatch");

        public Func<ReadOnlySpan<double>, double> HBound { get; } =
            GeneratedClass.Bind<Func<ReadOnlySpan<double>, double>>(type, "HBound");
    }
}
