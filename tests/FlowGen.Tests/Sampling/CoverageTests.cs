using FlowGen.Execution;
using FlowGen.Importance;

namespace FlowGen.Tests.Sampling;

public class CoverageTests
{
    private static readonly Method[] s_methods =
    [
        Method.MonteCarlo,
        Method.Conditional,
        Method.Permutation,
        Method.RareEvent,
    ];

    private static readonly Dictionary<string, (Network Network, long Demand)> s_cases = new()
    {
        ["rare failure"] = (Shapes.Grid(2, 3, 0.03, 0.97), 1),
        ["rare success"] = (Shapes.Grid(2, 3, 0.86, 0.14), 1),
        ["very rare failure"] = (Shapes.Grid(2, 3, 1e-9, 1 - 1e-9), 1),
        ["rare top state"] = (Ends().Arc("a", "s", "t", 0.3, 0.3, 0.3999999, 1e-7).Build(), 3),
        ["rare order fails"] = (
            Ends()
                .Arc("a", "s", "m", 0.5, 0.3, 0.2)
                .Arc("b", "m", "t", 1e-3, 0.999)
                .Arc("c", "s", "m", 1e-4, 0.9999)
                .Build(),
            1
        ),
        ["pure slices"] = (
            Ends()
                .Arc("a", "s", "m", [0.5, 0.5], [0, 2])
                .Arc("b", "s", "m", [0.5, 0.5], [0, 2])
                .Arc("c", "m", "t", [0.001, 0.999], [0, 9])
                .Arc("d", "s", "t", [0.001, 0.999], [0, 1])
                .Build(),
            4
        ),
    };

    public static TheoryData<Method, string> MethodsAndCases
    {
        get
        {
            TheoryData<Method, string> data = [];
            foreach (string name in s_cases.Keys)
            {
                Array.ForEach(s_methods, method => data.Add(method, name));
            }

            return data;
        }
    }

    [Theory]
    [MemberData(nameof(MethodsAndCases))]
    public void Reliability_is_covered(Method method, string name)
    {
        (Network network, long demand) = s_cases[name];

        Coverage.HoldsHoweverSampled(new Oracle(network).Unreliability(demand), options =>
            network.Solve(method, [demand], options: options).Levels[0].Estimate!.Value
        );
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.9999)]
    public void The_curve_is_covered_where_a_rare_order_carries_it(double p)
    {
        // Only 1 order in 28 has the short way up first, and 1 in 28 has the small cut down last.
        NetworkBuilder builder = Ends().Edge("a", "s", "m", 0.5, 0.5).Edge("b", "m", "t", 0.5, 0.5);
        foreach (int i in Enumerable.Range(0, 3))
        {
            builder.Edge($"c{i}", "s", $"n{i}", 0.5, 0.5).Edge($"d{i}", $"n{i}", i == 0 ? "t" : "n0", 0.5, 0.5);
        }

        Network network = builder.Build();
        var oracle = new Oracle(network);
        double[] probabilities = [.. network.Components.SelectMany(_ => new[] { 1 - p, p })];
        bool isRarelyUp = p < 0.5;
        Estimate Sample(AnalysisOptions options)
        {
            ReliabilityCurve curve = network.EstimateReliabilityCurve(1, options);
            return isRarelyUp ? curve.Reliability(p) : curve.Unreliability(p);
        }

        Coverage.HoldsHoweverSampled(
            isRarelyUp ? oracle.Reliability(1, probabilities) : oracle.Unreliability(1, probabilities),
            Sample
        );
    }

    [Theory]
    [InlineData(0.002)]
    [InlineData(6)]
    public void Availability_is_covered(double time)
    {
        Network network = Ends().Arc("a", "s", "t", 0, 1).Process(ComponentProcess.Cycle(1)).Build();

        Coverage.HoldsHoweverSampled(Math.Exp(-time), options =>
            network.SimulateAvailability([time], [1], options: options).Points[0].Availability
        );
    }

    [Theory]
    [InlineData(1000, 1001, 1e-4)]
    [InlineData(-1000, -999, 1e-4)]
    [InlineData(1, 1000, 500)]
    public void Profit_is_covered_where_a_rare_loss_or_gain_moves_it(double one, double two, double decay)
    {
        Network network = Ends()
            .Arc("a", "s", "t", 0.1, 0.9)
            .Arc("b", "s", "t", 0.1, 0.9)
            .Process("a", ComponentProcess.Cycle(0.2))
            .Process("b", ComponentProcess.Decay(decay))
            .Build();
        var model = new ProfitModel(network, [one, two]);

        Coverage.HoldsHoweverSampled(model.Expected(10), options => model.Simulate(10, options).Mean);
    }

    [Theory]
    [InlineData("rare failure")]
    [InlineData("rare success")]
    public void Importance_is_covered(string name)
    {
        (Network network, long demand) = s_cases[name];
        var oracle = new Oracle(network);
        double[] lowest = [1, 0, .. network.Probabilities.Skip(2)];
        double[] top = [0, 1, .. network.Probabilities.Skip(2)];
        Estimate Sample(AnalysisOptions options, Func<ComponentImportance, (double Value, double? Error)> measure)
        {
            (LevelResult level, IEnumerable<ComponentImportance> components) = new ImportanceExperiment(
                network,
                demand,
                new Budget(options)
            ).Run();
            (double value, double? error) = measure(components.First());
            return level.Estimate!.Value with { Value = value, StandardError = error!.Value };
        }

        Coverage.HoldsHoweverSampled(
            oracle.Unreliability(demand, lowest) - oracle.Unreliability(demand, top),
            options => Sample(options, first => (first.Birnbaum, first.BirnbaumError))
        );
        Coverage.HoldsHoweverSampled(oracle.Unreliability(demand) - oracle.Unreliability(demand, top), options =>
            Sample(options, first => (first.Improvement, first.ImprovementError))
        );
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void The_range_of_an_estimate_holds_the_truth_at_every_demand(Family family) =>
        RandomNetworks.ForEach(
            family,
            6,
            network =>
            {
                var oracle = new Oracle(network);
                foreach (Method method in new[] { Method.Conditional, Method.Permutation })
                {
                    foreach (
                        LevelResult level in network
                            .Solve(method, oracle.Demands, options: new() { Runs = 300, Threads = 1 })
                            .Levels
                    )
                    {
                        double exact = oracle.Unreliability(level.Demand);
                        Estimate estimate = level.Estimate!.Value;
                        Assert.InRange(exact, estimate.Range.Low - 1e-12, estimate.Range.High + 1e-12);
                        Check.Close(exact, estimate.Value, 0, (8 * estimate.StandardError) + 1e-12);

                        // A run outside its range would be clamped into it, on one side only.
                        Check.Close(1, level.Reliability + level.Unreliability, 1e-11);
                    }
                }
            },
            stateLimit: 300
        );

    [Theory]
    [InlineData(1e-306)]
    [InlineData(1e-310)]
    [InlineData(5e-324)]
    public void Permutation_takes_the_smallest_probabilities(double tiny)
    {
        LevelResult Solve(params double[] probabilities) =>
            Ends()
                .Arc("a", "s", "t", probabilities)
                .Build()
                .Solve(Method.Permutation, options: new() { Runs = 100 })
                .Levels[0];

        LevelResult reliable = Solve(tiny, 1);
        LevelResult hopeless = Solve(1, tiny);

        Check.Close(1, reliable.Reliability);
        Assert.True(reliable.Estimate!.Value.Interval.Contains(tiny));
        Assert.InRange(reliable.Estimate!.Value.Interval.High, 0, 1e-100);
        Assert.Equal(1, hopeless.Unreliability);
        Assert.InRange(hopeless.Reliability, 0, 1e-100);
    }

    [Fact]
    public void Permutation_keeps_a_small_error_for_a_very_rare_failure_whatever_the_capacities()
    {
        int links = 0;
        Network network = Shapes
            .Grid(3, 3, (builder, name, from, to) => builder.Edge(name, from, to, [1e-9, 1 - 1e-9], [0, 10 * ++links]))
            .Build();
        Estimate estimate = network
            .Solve(Method.Permutation, [1], options: new() { Runs = 20_000 })
            .Levels[0]
            .Estimate!.Value;

        Check.Close(2e-18, estimate.Value, 0, 4 * estimate.StandardError);
        Assert.InRange(estimate.Interval.High, 2e-18, 2.5e-18);
    }

    private static NetworkBuilder Ends() => new NetworkBuilder().Source("s").Sink("t");
}
