using System.Numerics;

namespace FlowGen.Tests.Sampling;

public class EstimatorTests
{
    private readonly Network _doubleBridge = Repository.Load("double-bridge");

    public static TheoryData<Method> Methods => [Method.MonteCarlo, Method.Conditional, Method.Permutation];

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_interval_covers_the_exact_value_95_times_in_100(Method method)
    {
        int covered = 0;
        int trials = 0;
        foreach (Family family in Enum.GetValues<Family>())
        {
            RandomNetworks.ForEach(family, 4, network =>
            {
                long demand = (network.MaxFlow() + 1) / 2;
                double exact = new Oracle(network).Unreliability(demand);
                for (int repeat = 0; repeat < 25; repeat++)
                {
                    LevelResult level = network
                        .Solve(
                            method,
                            [demand],
                            options: new()
                            {
                                Runs = 1500,
                                Seed = (trials * 100) + repeat,
                                Threads = 1,
                            }
                        )
                        .Levels[0];
                    Estimate estimate = level.Estimate!.Value;
                    Assert.InRange(exact, estimate.Range.Low - 1e-12, estimate.Range.High + 1e-12);
                    Check.Close(exact, level.Unreliability, 1e-9, (6 * estimate.StandardError) + 1e-12);
                    Check.Close(1, level.Reliability + level.Unreliability, 1e-9);

                    // A method that leaves nothing to chance is always right, which tests no interval.
                    trials += Math.Abs(exact - level.Unreliability) > 1e-9 ? 1 : 0;
                    covered +=
                        Math.Abs(exact - level.Unreliability) > 1e-9 && estimate.Interval.Contains(exact) ? 1 : 0;
                }
            });
        }

        Assert.True(trials > 1000);
        Assert.InRange((double)covered / trials, 0.93, 0.97);
    }

    [Fact]
    public void No_observed_failure_still_leaves_an_error_and_an_interval()
    {
        Estimate estimate = Repository
            .Load("dodecahedron-rare")
            .Solve(Method.MonteCarlo, [1], options: new() { Runs = 1000 })
            .Levels[0]
            .Estimate!.Value;

        Assert.Equal((0, 0.001, 0), (estimate.Value, estimate.StandardError, estimate.Interval.Low));
        Assert.InRange(estimate.Interval.High, 0.003, 0.004);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_seed_gives_the_same_result_on_any_number_of_threads_and_stops_at_the_same_error(Method method)
    {
        LevelResult Run(int threads) =>
            _doubleBridge
                .Solve(
                    method,
                    [1],
                    options: new()
                    {
                        RelativeError = 0.004,
                        Seed = 9,
                        Threads = threads,
                    }
                )
                .Levels[0];
        LevelResult level = Run(1);

        Assert.All([2, 7], threads => Assert.Equal(level.Trace.ToArray(), Run(threads).Trace));
        Assert.InRange(level.Estimate!.Value.StandardError / level.Reliability, 0.003, 0.004);
        Assert.Equal(level.Estimate, level.Trace[^1]);
        Assert.True(level.Trace.Length > 5 && level.Trace[0].StandardError > 3 * level.Trace[^1].StandardError);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Sampling_allocates_nothing_for_each_run(Method method) =>
        AssertNoAllocationPerRun(options => _doubleBridge.Solve(method, [1], options: options));

    [Fact]
    public void Simulation_allocates_nothing_for_each_run_and_is_the_same_on_any_threads()
    {
        Network network = _doubleBridge.ToBuilder().Process(ComponentProcess.Cycle(2)).Build();

        AssertNoAllocationPerRun(options => network.SimulateAvailability([0.5], options: options));
        Assert.Equal(
            network.SimulateAvailability([0.5], options: new() { Threads = 1 }).Points.ToArray(),
            network.SimulateAvailability([0.5], options: new() { Threads = 3 }).Points
        );
    }

    [Fact]
    public void Time_and_cancellation_return_the_estimate_so_far()
    {
        using var cancellation = new CancellationTokenSource();
        var cancelled = new AnalysisOptions
        {
            Runs = long.MaxValue,
            CancellationToken = cancellation.Token,
            Progress = new CancelOnProgress(cancellation),
        };

        Assert.All([cancelled, new AnalysisOptions { TimeLimit = TimeSpan.FromMilliseconds(50) }], options =>
            Assert.InRange(
                _doubleBridge.Solve(Method.MonteCarlo, [1], options: options).Levels[0].Estimate!.Value.Runs,
                1,
                int.MaxValue
            )
        );
    }

    [Fact]
    public void Results_of_different_seeds_merge_and_the_same_seed_does_not()
    {
        ReliabilityResult Run(long seed, long runs) =>
            _doubleBridge.Solve(Method.MonteCarlo, options: new() { Seed = seed, Runs = runs });
        ReliabilityResult a = Run(1, 30_000);
        ReliabilityResult b = Run(2, 10_000);
        LevelResult merged = ReliabilityResult.Merge([a, b]).Levels[0];

        Check.Close(((3 * a.Levels[0].Reliability) + b.Levels[0].Reliability) / 4, merged.Reliability);
        Check.Close(Math.Sqrt(0.31356 * (1 - 0.31356) / 40_000), merged.Estimate!.Value.StandardError, 0.01);
        Assert.Throws<ArgumentException>(() => ReliabilityResult.Merge([a, Run(1, 100)]));
    }

    [Fact]
    public void Conditioning_skips_the_sums_that_Naess_skips()
    {
        // Fewer than 3 components up always fail, and more than 6 always work.
        double[] sums = [0.003528, 0.031248, 0.115882, 0.235022, 0.28492, 0.211212, 0.093402, 0.022518, 0.002268];
        Interval range = _doubleBridge
            .Solve(Method.Conditional, [1], options: new() { Runs = 10 })
            .Levels[0]
            .Estimate!.Value.Range;

        Check.Close(sums[..3].Sum(), range.Low);
        Check.Close(sums[..7].Sum(), range.High);
        Assert.All(_doubleBridge.Strata(1).Zip(sums), pair => Check.Close(pair.Second, pair.First.Probability));
    }

    [Fact]
    public void The_double_bridge_has_its_polynomial_which_one_sample_of_permutations_traces()
    {
        ReliabilityPolynomial exact = _doubleBridge.ReliabilityPolynomial(1);
        ReliabilityCurve curve = _doubleBridge.EstimateReliabilityCurve(1);

        Assert.Equal([0, 0, 0, 2, 14, 34, 25, 8, 1], exact.Counts.Select(count => (int)count));
        Check.Close(14.0 / 70, exact.Theta(4));
        Check.Close(14.0 / 70, curve.Theta(4).Value, 0.03);
        Check.Close(84.0 / 256, exact.Reliability(0.5));
        Assert.All([0.01, 0.3, 0.6, 0.999999], p =>
        {
            Check.Close(
                exact.Reliability(p),
                curve.Reliability(p).Value,
                1e-11,
                4 * curve.Reliability(p).StandardError
            );
            Check.Close(exact.Unreliability(p), curve.Unreliability(p).Value, 0.05);
        });
    }

    [Theory]
    [InlineData(Family.Binary)]
    [InlineData(Family.Gaps)]
    [InlineData(Family.CutSystem)]
    public void Strata_and_polynomials_equal_brute_force(Family family) => RandomNetworks.ForEach(family, 8, network =>
        {
            var oracle = new Oracle(network);
            long demand = (network.MaxFlow() + 1) / 2;
            foreach (Stratum stratum in network.Strata(demand).Where(stratum => stratum.Probability > 0))
            {
                Check.Close(oracle.Probability(states => states.Sum() == stratum.Sum), stratum.Probability);
                Check.Close(
                    oracle.Probability(states => states.Sum() == stratum.Sum && oracle.Flow(states) >= demand),
                    stratum.Probability * stratum.Reliability
                );
            }

            if (family == Family.Binary)
            {
                Assert.Equal(
                    Enumerable
                        .Range(0, network.Components.Length + 1)
                        .Select(up => new BigInteger(
                            oracle.States.Count(states => states.Sum() == up && oracle.Flow(states) >= demand)
                        )),
                    network.ReliabilityPolynomial(demand).Counts
                );
            }
        });

    // Only the bookkeeping of a round allocates, which comes to less than a byte for each run.
    private static void AssertNoAllocationPerRun(Action<AnalysisOptions> sample)
    {
        long Bytes(long runs) => Check.Allocated(() => sample(new AnalysisOptions { Runs = runs, Threads = 1 }));

        Assert.InRange(Bytes(90_000) - Bytes(30_000), 0, 60_000);
    }

    [Fact]
    public void Runs_that_all_give_one_value_of_two_components_in_parallel_leave_a_narrow_interval()
    {
        Network network = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", 1e-9, 1 - 1e-9)
            .Arc("b", "s", "t", 1e-12, 1 - 1e-12)
            .Build();
        Estimate estimate = network.Solve(Method.Permutation, [1]).Levels[0].Estimate!.Value;

        // Either order gives the exact value, which the range of a run shows.
        Assert.True(estimate.Interval.Contains(1e-21));
        Check.Close(1e-21, estimate.Interval.Low, 1e-6);
        Check.Close(1e-21, estimate.Interval.High, 1e-6);
    }
}
