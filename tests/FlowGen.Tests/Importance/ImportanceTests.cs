namespace FlowGen.Tests.Importance;

public class ImportanceTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Every_measure_equals_its_formula_by_brute_force(Family family) =>
        RandomNetworks.ForEach(
            family,
            10,
            network =>
            {
                var oracle = new Oracle(network);
                long demand = (network.MaxFlow() + 1) / 2;
                double[] declared = [.. network.Probabilities];
                double[] working = new double[declared.Length];
                double[] failing = new double[declared.Length];
                double Given(Component c, int state) =>
                    oracle.Unreliability(
                        demand,
                        [
                            .. declared[..c.Offset],
                            .. c.Capacities.Select((_, other) => other == state ? 1.0 : 0),
                            .. declared[(c.Offset + c.StateCount)..],
                        ]
                    );
                double overall = oracle.Unreliability(demand);
                ImportanceResult oneDemand = network.Importance(demand);
                var allLevels = new ComponentImportance[network.Components.Length];
                network.Compile().Importance(demand, declared, allLevels);
                network.Compile().ReliabilityGivenState(demand, declared, working, failing);

                foreach (ComponentImportance actual in allLevels.Concat(oneDemand.Ranking))
                {
                    Component c = actual.Component;
                    double[] given = [.. Enumerable.Range(0, c.StateCount).Select(state => Given(c, state))];
                    Assert.All(given.Index(), state => Check.Close(state.Item, failing[c.Offset + state.Index]));
                    Assert.All(given.Index(), state =>
                        Check.Close(1 - state.Item, working[c.Offset + state.Index], absolute: 1e-13)
                    );
                    Check.Close(given[0] - given[^1], actual.Birnbaum, absolute: 1e-13);
                    Check.Close(overall - given[^1], actual.Improvement, absolute: 1e-13);
                    if (given[^1] > 0)
                    {
                        Check.Close(given[0] / overall, actual.RiskAchievementWorth);
                        Check.Close(overall / given[^1], actual.RiskReductionWorth);
                        Check.Close(
                            (given[0] - given[^1]) * c.Probabilities[0] / overall,
                            actual.Criticality,
                            absolute: 1e-11
                        );
                        Check.Close(1 - (given[^1] / overall), actual.FussellVesely, absolute: 1e-11);
                    }
                }
            },
            stateLimit: 600
        );

    [Fact]
    public void Rare_failures_keep_their_digits_through_series_and_parallel_folds()
    {
        // Without its weak link, the network fails only if both others do.
        Network network = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("weak", "s", "u", 1e-3, 1 - 1e-3)
            .Arc("a", "u", "t", 1e-15, 1)
            .Arc("b", "u", "t", 2e-15, 1)
            .Build();
        Check.Close(1e-3 / 2e-30, network.Importance(1).Ranking[0].RiskReductionWorth);

        ComponentImportance first = Repository.Load("dodecahedron-rare").Importance(1).Ranking[0];
        Check.Close(1e-12, first.Birnbaum, 1e-5);
        Check.Close(0.5, first.FussellVesely, 1e-5);
    }

    [Theory]
    [InlineData("bai-21", 3)]
    [InlineData("two-plants", 110)]
    [InlineData("failing-nodes", 3)]
    public void Past_the_exact_limit_the_measures_are_sampled_with_errors(string name, long demand)
    {
        Network network = Repository.Load(name);
        ImportanceResult sampled = network.Importance(demand, new() { StateLimit = 1, Runs = 20_000 });
        Dictionary<Component, ComponentImportance> exact = network
            .Importance(demand)
            .Ranking.ToDictionary(entry => entry.Component);

        Assert.False(sampled.IsExact);
        Assert.All(sampled.Ranking, entry =>
        {
            Check.Close(exact[entry.Component].Birnbaum, entry.Birnbaum, 0, 5 * entry.BirnbaumError!.Value);
            Check.Close(exact[entry.Component].Improvement, entry.Improvement, 0, 5 * entry.ImprovementError!.Value);
        });
    }

    [Theory]
    [InlineData(Family.Gaps)]
    [InlineData(Family.FailingNodes)]
    [InlineData(Family.CutSystem)]
    public void The_likeliest_cuts_equal_brute_force(Family family) => RandomNetworks.ForEach(family, 8, network =>
        {
            var oracle = new Oracle(network);
            long demand = network.MaxFlow();
            double[] expected =
            [
                .. oracle
                    .MinimalCuts()
                    .Select(cut =>
                        oracle.Probability(states => cut.Sum(i => network.Components[i].Capacities[states[i]]) < demand)
                    )
                    .Where(p => p > 0)
                    .OrderDescending()
                    .Take(3),
            ];
            FailingCuts actual = network.LikeliestCuts(demand, 3);

            Assert.Equal((expected.Length, true), (actual.Cuts.Length, actual.IsComplete));
            Assert.All(expected.Zip(actual.Cuts), pair => Check.Close(pair.First, pair.Second.Probability));
        });

    [Fact]
    public void A_cut_fails_with_the_risks_of_its_members()
    {
        Dictionary<string, double> cuts = Repository
            .Load("overlapping-risks")
            .LikeliestCuts(1, 100)
            .Cuts.ToDictionary(cut => cut.Components.ToString(), cut => cut.Probability);

        // The river takes both. Otherwise e1 has the vendor, and e2 the storm.
        Check.Close(0.02 + (0.98 * (1 - (0.97 * 0.95)) * (1 - (0.9 * 0.95))), cuts["{e1, e2}"]);
    }

    [Fact]
    public void Among_too_many_cuts_the_likeliest_are_still_found()
    {
        FailingCuts found = Repository.Load("grid-binary-7").LikeliestCuts(1, 3);

        Assert.False(found.IsComplete);
        Assert.Equal([0.01, 0.01, 0.001], found.Cuts.Select(cut => Math.Round(cut.Probability, 12)));
    }
}
