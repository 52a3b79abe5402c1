using FlowGen.Execution;
using FlowGen.Planning;

namespace FlowGen.Tests.Planning;

public class AdequacyTests
{
    public static TheoryData<Family> Families => RandomNetworks.Families;

    public static TheoryData<Family, int> ForEachMethod =>
        new()
        {
            { Family.Supplies, 40 },
            { Family.SupplyRisks, 30 },
            { Family.WideCapacities, 6 },
            { Family.RisksAndSinks, 6 },
            { Family.CutSystem, 6 },
        };

    [Theory]
    [MemberData(nameof(Families))]
    public void The_indices_are_the_sums_over_the_hours(Family family) =>
        PlanningOracle.ForEachChain(family, 7, (network, oracle, chain) =>
        {
            decimal[] loads = LoadsFor(network);

            double[] declared = [.. oracle.States.Select(states => oracle.Probability(other => other == states))];
            Indices expected = IndicesOf(network, chain with { Steady = declared }, loads);
            AdequacyResult result = network.Adequacy(loads);
            Assert.True(result.IsExact);
            AssertTrue(expected with { Lolf = IndicesOf(network, chain, loads).Lolf }, result);
            Check.Close(expected.Eens / (double)loads.Sum(), result.UnservedShare.Value, 1e-10, 1e-13);
            Assert.Null(network.Adequacy(loads[1..]).Lole);
        });

    [Theory]
    [MemberData(nameof(ForEachMethod))]
    public void Every_method_is_as_true_as_it_says(Family family, int count) =>
        PlanningOracle.ForEachChain(family, count, (network, oracle, chain) =>
        {
            decimal[] loads = LoadsFor(network);
            Indices expected = IndicesOf(network, chain, loads);
            var budget = new Budget(new AnalysisOptions { Runs = 3000, Threads = 1 });
            var profile = new LoadProfile(loads);
            var steady = new SteadyState(network, budget);
            AssertTrue(expected, new AdequacyExperiment(network, profile, steady, budget).Run());
            AssertTrue(expected, Bound(network, profile, steady, width: 1e-3, rounds: 1));
            AssertTrue(expected, Bound(network, profile, steady, width: 1e-3, rounds: 3));
            AdequacyResult tight = Bound(network, profile, steady, width: 1e-8, rounds: 100);
            AssertTrue(expected, tight);
            Assert.InRange(tight.Lolh.Width + tight.Eens.Width, 0, 1e-6 * (1 + expected.Lolh + expected.Eens));
            if (!network.Demands.IsEmpty)
            {
                AssertTrue(expected, new LoadSweep(network, profile, steady, budget).Run(double.PositiveInfinity));
                AssertTrue(expected, LoadDistributions.FromEach(network, profile, steady, seconds: 100, budget));
            }
        });

    [Fact]
    public void Demands_scale_so_a_lost_branch_loses_load_at_any_hour()
    {
        Network network = new NetworkBuilder()
            .Supply("plant", "a", [0, 1], [0, 100])
            .Edge("spur", "a", "b", [0.01, 0.99], [0, 100])
            .Demand("a", 60)
            .Demand("b", 30)
            .Demand("far", 10)
            .Edge("weak", "a", "far", [0, 1], [0, 5])
            .Build();
        AdequacyResult result = network.Adequacy([0, 10, 50, 50.000000000000000000000001m]);
        Assert.Equal([0, 0.01, 0.01, 1], result.HourlyUnreliability.Select(hour => Math.Round(hour.Value, 12)));
        Check.Close(0.01 * 0.3 * 110, result.Eens.Value);
        Assert.Null(result.Lolf);
    }

    [Fact]
    public void Loads_between_fractions_that_the_engine_can_take_are_still_bounded()
    {
        const long Large = 1_000_000_007;
        Network network = new NetworkBuilder()
            .Supply("plant", "a", [0.1, 0.2, 0.7], [0, Large, 3 * Large])
            .Edge("line", "a", "b", [0.1, 0.9], [0, Large + 2])
            .Demand("a", Large - 4)
            .Demand("b", Large)
            .Build();
        var profile = new LoadProfile([0.3m * Large, 0.987654321m * Large, 1.7654321m * Large, 2.2m * Large]);
        AdequacyResult exact = new LoadSweep(network, profile, null, new Budget(null)).Run(double.PositiveInfinity);
        AdequacyResult bounded = Bound(network, profile, null, width: 1e-6, rounds: 100);
        Assert.False(new ProbedLoads(network, profile).Factors.AreSharp);
        FigureCheck.IsTrue(exact.Lolh.Value, bounded.Lolh);
        FigureCheck.IsTrue(exact.Eens.Value, bounded.Eens);
        Assert.InRange(bounded.Eens.Width, 0, 1e-3 * exact.Eens.Value);
    }

    [Fact]
    public void Bounds_as_wide_as_was_asked_for_are_not_given_up_for_a_sample()
    {
        const double Asked = 0.5;
        decimal[] loads = [.. Enumerable.Range(0, 100).Select(step => 2850m - (3 * step))];

        Figure hours = Repository.Load("rts79").Adequacy(loads, new() { StateLimit = 1, RelativeError = Asked }).Lolh;

        Assert.NotNull(hours.Bounds);
        Assert.InRange(hours.Width / hours.Value, 0.05, Asked);
    }

    [Fact]
    public void A_series_needs_an_hour_and_no_negative_load()
    {
        Network network = Shapes.Grid(1, 2, 0.1, 0.9);
        Assert.Throws<ArgumentException>(() => network.Adequacy([]));
        Assert.Contains(
            "hour 2",
            Assert.Throws<ArgumentException>(() => network.Adequacy([1, -1])).Message,
            StringComparison.Ordinal
        );
    }

    private static AdequacyResult Bound(
        Network network,
        LoadProfile profile,
        SteadyState? steady,
        double width,
        int rounds
    )
    {
        var loads = new ProbedLoads(network, profile);
        var failures = new FailureCurve(loads, steady);
        var shortfalls = new ShortfallCurve(loads, steady);
        var budget = new Budget(new AnalysisOptions { Threads = 1 });
        failures.Refine(width, 1e6, rounds, budget);
        shortfalls.Refine(width, 1e6, rounds, budget);
        return profile.Summarise(failures.AtEachLoad(), shortfalls.AtEachLoad(), steady is not null);
    }

    // Two days of a few loads: 0, whole ones that tie with capacities, fractions, and one above the maximum flow.
    private static decimal[] LoadsFor(Network network)
    {
        var random = new Random(network.Probabilities.Length);
        long most = Math.Min(network.MaxFlow() + 1, 1_000_000);
        decimal[] loads =
        [
            0,
            .. Enumerable.Range(0, 3).Select(_ => (decimal)random.NextInt64(1, most + 1)),
            .. Enumerable.Range(0, 5).Select(_ => random.NextInt64(1, 110 * most) / 100m),
        ];
        return random.GetItems(loads, 48);
    }

    private static Indices IndicesOf(Network network, PlanningOracle.Chain chain, decimal[] loads)
    {
        (double Failing, double Unserved, double Frequency) At(decimal load)
        {
            Dictionary<int[], double> unserved = chain.States.ToDictionary(
                states => states,
                PlanningOracle.Unserved(network, load)
            );
            bool Fails(int[] states) => unserved[states] > 0;
            return (chain.Probability(Fails), chain.Mean(states => unserved[states]), chain.Frequency(Fails));
        }

        var at = loads.Distinct().ToDictionary(load => load, At);
        double[] failing = [.. loads.Select(load => at[load].Failing)];
        double rises = failing.Zip(failing.Prepend(failing[^1]), (now, before) => Math.Max(0, now - before)).Sum();
        return new Indices(
            failing,
            loads.Chunk(24).Sum(day => at[day.Max()].Failing),
            loads.Sum(load => at[load].Unserved),
            loads.Sum(load => at[load].Frequency) + rises
        );
    }

    private static void AssertTrue(Indices expected, AdequacyResult result)
    {
        FigureCheck.IsTrue(expected.Lolh, result.Lolh);
        FigureCheck.IsTrue(expected.Lole, result.Lole!.Value);
        FigureCheck.IsTrue(expected.Eens, result.Eens);
        FigureCheck.IsTrue(expected.Lolf, result.Lolf!.Value);
        Assert.Equal(expected.Hourly.Length, result.Hours);
        Assert.All(expected.Hourly.Zip(result.HourlyUnreliability), hour =>
            FigureCheck.IsTrue(hour.First, hour.Second)
        );
    }

    private sealed record Indices(double[] Hourly, double Lole, double Eens, double Lolf)
    {
        public double Lolh => Hourly.Sum();
    }
}
