using FlowGen.Brackets;
using FlowGen.Execution;
using FlowGen.Unions;

namespace FlowGen.Tests.Sampling;

public class BracketTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Every_bracket_holds_the_exact_value_at_every_stage_and_closes_on_it(Family family) =>
        RandomNetworks.ForEach(
            family,
            15,
            network =>
            {
                var oracle = new Oracle(network);
                var budget = new Budget(null);
                foreach (long demand in oracle.Levels.Take(4))
                {
                    double exact = oracle.Unreliability(demand);
                    Network folded = FoldedNetwork.Of(network, demand, budget);
                    BoxTree tree = new(folded, demand, 1 << 20);
                    TruncatedSweep sweep = new(network, demand);
                    Split both = Split.Unknown;
                    for (int effort = 1; effort <= 4096; effort *= effort < 8 ? 2 : 8)
                    {
                        var pass = new DirectDecomposition(network, demand, budget, threshold: 0.5 / effort);
                        UnionResult decided = pass.Solve();
                        tree.Grow(effort, budget);
                        foreach (
                            Split split in new[]
                            {
                                tree.Split,
                                sweep.Keep(effort, budget),
                                new(decided.Unreliability, pass.Undecided, decided.Reliability),
                            }
                        )
                        {
                            both = both.Intersect(split);
                            Assert.All([split, both], bracket =>
                                Assert.InRange(exact, bracket.Bounds.Low, bracket.Bounds.High * (1 + 1e-13))
                            );
                            Check.Close(1, split.Failing + split.Undecided + split.Working);
                        }
                    }

                    Assert.Equal((0, 0), (tree.Split.Undecided, sweep.Keep(4096, budget).Undecided));
                }

                Assert.All(network.Solve(Method.Bracket, oracle.Demands.Take(5)).Levels, level =>
                    Check.Close(oracle.Unreliability(level.Demand), level.Unreliability, 1e-9)
                );
            },
            stateLimit: 1000
        );

    [Fact]
    public void A_bracket_keeps_tightening_after_its_memory_is_used_up()
    {
        Network network = Repository.Load("grid-4");
        Interval bounds = network
            .Solve(Method.Bracket, [1], options: new() { MemoryLimit = 2_000, RelativeError = 0.01 })
            .Levels[0]
            .UnreliabilityBounds!.Value;

        Assert.True(bounds.Contains(network.Unreliability(1)));
        Assert.InRange(bounds.High - bounds.Low, 1e-9, 0.01 * bounds.High);
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Sampling_what_a_small_tree_leaves_agrees_with_brute_force(Family family) =>
        RandomNetworks.ForEach(family, 5, network =>
        {
            var oracle = new Oracle(network);
            var budget = new Budget(new AnalysisOptions { Runs = 4000, Threads = 1 });
            foreach (long demand in oracle.Levels.Take(2))
            {
                Network folded = FoldedNetwork.Of(network, demand, budget);
                var tree = new BoxTree(folded, demand, 1 << 20);
                tree.Grow(2, budget);
                Estimate estimate = new RareEventEstimator(folded, [demand], [tree], budget).Run()[0].Estimate!.Value;

                // Five standard errors of a fair coin, on the part that was sampled.
                double slack = 5 * tree.Split.Undecided * 0.5 / Math.Sqrt(estimate.Runs);
                Check.Close(oracle.Unreliability(demand), estimate.Value, absolute: slack);
            }
        });

    [Fact]
    public void The_rare_event_estimate_is_unbiased_and_its_interval_covers_95_times_in_100()
    {
        Network network = Repository.Load("bai-21");
        double exact = network.Unreliability(3);
        Estimate[] estimates =
        [
            .. Enumerable
                .Range(1, 600)
                .Select(seed =>
                    network
                        .Solve(
                            Method.RareEvent,
                            [3],
                            options: new()
                            {
                                Runs = 300,
                                Seed = seed,
                                Threads = 1,
                            }
                        )
                        .Levels[0]
                        .Estimate!.Value
                ),
        ];
        Estimate merged = Estimate.Merge(estimates);

        Check.Close(exact, merged.Value, 0, 4 * merged.StandardError);
        Assert.InRange(estimates.Count(estimate => estimate.Interval.Contains(exact)) / 600.0, 0.925, 0.975);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-4)]
    [InlineData(1e-9)]
    public void The_relative_error_stays_small_as_failures_become_rare(double failure)
    {
        Network network = Shapes.Grid(7, 7, failure, 1 - failure);
        Estimate estimate = network
            .Solve(Method.RareEvent, [1], options: new() { Runs = 20_000 })
            .Levels[0]
            .Estimate!.Value;

        Check.Close(network.Unreliability(1), estimate.Value, 1e-11, 4 * estimate.StandardError);
        Assert.InRange(estimate.StandardError, 0, 0.01 * estimate.Value);
    }

    [Theory]
    [InlineData(Method.Bracket)]
    [InlineData(Method.RareEvent)]
    public void Results_do_not_depend_on_the_number_of_threads(Method method)
    {
        (double, Interval?)[] Run(int threads) =>
            [
                .. Repository
                    .Load("grid-6")
                    .Solve(
                        method,
                        [2, 3],
                        options: new()
                        {
                            Runs = 20_000,
                            RelativeError = 0.02,
                            Threads = threads,
                        }
                    )
                    .Levels.Select(level => (level.Unreliability, level.UnreliabilityBounds)),
            ];

        Assert.Equal(Run(1), Run(3));
    }

    [Fact]
    public void Auto_is_exact_where_it_can_be_and_says_so_where_it_is_not()
    {
        Network network = Repository.Load("grid-6");
        ReliabilityResult exact = network.Solve();
        ReliabilityResult limited = network.Solve(
            options: new() { MemoryLimit = 1 << 18, TimeLimit = TimeSpan.FromSeconds(3) }
        );

        Assert.Equal((Method.Diagram, true, null), (exact.Method, exact.IsExact, exact.Note));
        Assert.False(limited.IsExact);
        Assert.Contains(
            "limit of 10 states",
            network.Solve(options: new() { StateLimit = 10, RelativeError = 0.1 }).Note,
            StringComparison.Ordinal
        );
        Assert.Equal(exact.Levels.Select(level => level.Demand), limited.Levels.Select(level => level.Demand));
        Assert.All(exact.Levels.Zip(limited.Levels), pair =>
        {
            Assert.True(pair.Second.UnreliabilityBounds!.Value.Contains(pair.First.Unreliability));
            Check.Close(
                pair.First.Unreliability,
                pair.Second.Unreliability,
                0,
                6 * pair.Second.Estimate!.Value.StandardError
            );
        });
    }

    [Theory]
    [InlineData(Method.Bracket)]
    [InlineData(Method.RareEvent)]
    public void Of_thousands_of_levels_twenty_are_bounded(Method method)
    {
        NetworkBuilder builder = new NetworkBuilder().Source("s").Sink("t");
        Network network = Enumerable
            .Range(0, 11)
            .Aggregate(builder, (b, i) => b.Arc($"a{i}", "s", "t", [0.5, 0.5], [0, 1 << i]))
            .Build();
        ReliabilityResult result = network.Solve(method);

        Assert.Equal((20, 2047), (result.Levels.Length, result.Levels[^1].Demand));
        Assert.Contains("2,047 levels", result.Note, StringComparison.Ordinal);
        Assert.All(result.Levels, level => Check.Close(level.Demand / 2048.0, level.Unreliability));
    }

    [Fact]
    public void Every_method_takes_the_extreme_demands() => Assert.All(Enum.GetValues<Method>(), method =>
        {
            Network network = new NetworkBuilder()
                .Source("s")
                .Sink("t")
                .Arc("a", "s", "t", [0.5, 0.5], [2, 3])
                .Arc("b", "s", "t", [0.5, 0.5])
                .Build();
            ReliabilityResult result = network.Solve(
                method,
                [long.MinValue, long.MaxValue],
                options: new() { Runs = 1000 }
            );

            Check.Close(0, result.At(long.MinValue).Unreliability, absolute: 1e-15);
            Check.Close(1, result.At(long.MaxValue).Unreliability);
        });

    [Fact]
    public void A_result_prints_its_numbers_and_refuses_a_demand_that_it_lacks()
    {
        ReliabilityResult result = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", [0.25, 0.75])
            .Build()
            .Solve();

        Assert.Equal($"Diagram{Environment.NewLine}demand 1: reliability 0.75, unreliability 0.25", result.ToString());
        Assert.Throws<ArgumentOutOfRangeException>(() => result.At(2));
    }

    [Fact]
    public void Auto_gives_an_estimate_when_it_is_cancelled_in_the_sweep()
    {
        using var cancellation = new CancellationTokenSource();
        ReliabilityResult result = Repository
            .Load("grid-6")
            .Solve(
                options: new() { CancellationToken = cancellation.Token, Progress = new CancelOnProgress(cancellation) }
            );

        Assert.Equal((Method.MonteCarlo, false, 4), (result.Method, result.IsExact, result.Levels.Length));
    }

    [Fact]
    public void Auto_answers_for_wide_capacities_whose_levels_are_too_many_to_find()
    {
        var random = new Random(1);
        Network network = Shapes
            .Grid(20, 20, (b, name, from, to) => b.Edge(name, from, to, [0.1, 0.9], [0, random.Next(1000, 2000)]))
            .Build();
        ReliabilityResult result = network.Solve(options: new() { TimeLimit = TimeSpan.FromSeconds(2) });

        Assert.Equal((20, network.MaxFlow()), (result.Levels.Length, result.Levels[^1].Demand));
        Assert.Contains("evenly spaced", result.Note, StringComparison.Ordinal);
        Assert.All(result.Levels, level => Assert.True(level.Estimate!.Value.StandardError > 0));
    }
}
