namespace FlowGen.Tests.Time;

public class ProcessTests
{
    private static readonly double[,] s_rates =
    {
        { 0, 3, 0, 0.5 },
        { 1, 0, 2, 0 },
        { 0.25, 1, 0, 4 },
        { 0, 0.5, 2, 0 },
    };

    [Theory]
    [InlineData(2, 3, 0.4)]
    [InlineData(1e-5, 0.5, 1e-3)]
    [InlineData(1e-9, 1e3, 1e7)]
    [InlineData(1e-12, 1e6, 1e13)]
    public void A_binary_cycle_has_its_closed_form_however_stiff(double failure, double repair, double time)
    {
        static double OneMinusExp(double x) => x < 1e-4 ? x - (x * x / 2) + (x * x * x / 6) : 1 - Math.Exp(-x);
        Network network = Single(2, ComponentProcess.Cycle(repair, failure));

        Check.Close(
            failure / (failure + repair) * OneMinusExp((failure + repair) * time),
            network.ProbabilitiesAt(time)[0]
        );
        Check.Close(failure / (failure + repair), network.SteadyStateProbabilities()[0]);
        Check.Close(OneMinusExp(failure * time), network.MinimumProbabilities(time)[0]);
        Check.Close(Math.Exp(-failure * time), network.MinimumProbabilities(time)[1]);
    }

    [Theory]
    [InlineData(1e-200, 10)]
    [InlineData(1e-300, 1e-5)]
    [InlineData(1e-320, 1e300)]
    public void The_slowest_decay_keeps_its_digits(double rate, double time)
    {
        Network network = Single(2, ComponentProcess.Decay(rate));

        Check.Close(rate * time, network.ProbabilitiesAt(time)[0]);
        Check.Close(rate * time, network.MinimumProbabilities(time)[0]);
    }

    [Fact]
    public void A_slow_rate_counts_beside_one_that_is_more_than_1e308_times_as_fast()
    {
        Network network = Single(3, ComponentProcess.Decay(1e100, 1e-250));

        Check.Close(1e-240, network.ProbabilitiesAt(1e10)[0]);
        Check.Close(Math.Exp(-1), network.ProbabilitiesAt(1e250)[2]);
        Assert.Equal([1.0, 0, 0], network.SteadyStateProbabilities());
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Without_repair_the_simulation_agrees_with_brute_force_at_the_end(Family family) =>
        RandomNetworks.ForEach(
            family,
            5,
            declared =>
            {
                Network network = declared.ToBuilder().Process(ComponentProcess.Decay(1)).Build();
                var oracle = new Oracle(network);
                foreach (
                    AvailabilityPoint point in network
                        .SimulateAvailability([0.3], oracle.Demands, options: new() { Runs = 2000 })
                        .Points
                )
                {
                    double exact = oracle.Reliability(point.Demand, network.ProbabilitiesAt(0.3));
                    Check.Close(exact, point.Availability.Value, 1e-11, 6 * point.Availability.StandardError);
                }
            },
            stateLimit: 300
        );

    [Fact]
    public void Decay_is_a_Poisson_count_and_ends_at_the_bottom()
    {
        Network network = Single(4, ComponentProcess.Decay(2));

        Assert.All([(3, 1.0), (2, 3), (1, 4.5)], term =>
            Check.Close(term.Item2 * Math.Exp(-3), network.ProbabilitiesAt(1.5)[term.Item1])
        );
        Assert.Equal([1.0, 0, 0, 0], network.SteadyStateProbabilities());
        Assert.Equal([0.0, 0, 0, 1], network.ProbabilitiesAt(0));
    }

    [Fact]
    public void Any_rate_matrix_agrees_with_small_steps_on_the_pair_of_state_and_minimum()
    {
        const int Steps = 400_000;
        const double Time = 0.8;
        double[,] joint = new double[4, 4];
        joint[3, 3] = 1;
        for (int step = 0; step < Steps; step++)
        {
            double[,] before = (double[,])joint.Clone();
            for (int cell = 0; cell < 64; cell++)
            {
                int from = cell / 16;
                int lowest = cell / 4 % 4;
                int to = cell % 4;
                double moved = before[from, lowest] * s_rates[from, to] * Time / Steps;
                joint[from, lowest] -= moved;
                joint[to, Math.Min(lowest, to)] += moved;
            }
        }

        Network network = Single(4, ComponentProcess.Markov(s_rates));
        foreach (int state in Enumerable.Range(0, 4))
        {
            Check.Close(
                Enumerable.Range(0, 4).Sum(other => joint[state, other]),
                network.ProbabilitiesAt(Time)[state],
                1e-5
            );
            Check.Close(
                Enumerable.Range(0, 4).Sum(other => joint[other, state]),
                network.MinimumProbabilities(Time)[state],
                1e-5
            );
            Check.Close(
                network.MinimumProbabilities(Time)[state],
                network.SimulateAvailability([Time], withMinima: true).Minima[0][state],
                0,
                0.007
            );
        }
    }

    [Theory]
    [InlineData(HoldingTime.Weibull, 2, 0.8217249580338772)] // exp(−(0.5 Γ(1.5))²)
    [InlineData(HoldingTime.Gamma, 2, 0.7357588823428847)] // 2 / e
    [InlineData(HoldingTime.Gamma, 0.5, 0.4795001221869535)] // erfc(0.5)
    public void Other_holding_times_have_their_survival_function_and_no_exact_result(
        HoldingTime holding,
        double shape,
        double expected
    )
    {
        Network network = Single(2, ComponentProcess.Decay(0.25).WithHolding(holding, shape));
        Estimate estimate = network.SimulateAvailability([2]).Points[0].Availability;

        Check.Close(expected, estimate.Value, 0, 4 * estimate.StandardError);
        Assert.Contains(
            "'a' are not exponential",
            Assert.Throws<ArgumentException>(() => network.ProbabilitiesAt(1)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Established_is_below_h_which_is_below_the_simulation_and_equal_to_it_without_repair(Family family) =>
        RandomNetworks.ForEach(family, 3, declared =>
        {
            foreach (ComponentProcess process in new[] { ComponentProcess.Cycle(2), ComponentProcess.Decay(1) })
            {
                Network network = declared.ToBuilder().Process(process).Build();
                AvailabilityBounds bounds = network.PrepareBounds();
                var levels = new LevelBounds[bounds.Demands.Length];
                foreach (
                    IGrouping<double, AvailabilityPoint> points in network
                        .SimulateAvailability([0, 0.2, 0.7], options: new() { Runs = 5000 })
                        .Points.GroupBy(point => point.Time)
                )
                {
                    bounds.Evaluate(
                        network.MinimumProbabilities(points.Key),
                        network.ProbabilitiesAt(points.Key),
                        levels
                    );
                    foreach ((AvailabilityPoint point, LevelBounds level) in points.Zip(levels))
                    {
                        double h = level.Lower.H.Availability;
                        double slack = (5 * point.Availability.StandardError) + 1e-3;
                        Assert.InRange(
                            h,
                            level.Lower.Established.Availability - 1e-12,
                            point.Availability.Value + slack
                        );
                        Assert.True(
                            point.Availability.Value - slack
                                <= (process.Kind == ProcessKind.Decay ? h : level.Upper.H.Availability)
                        );
                    }
                }
            }
        });

    [Fact]
    public void A_component_without_a_process_is_named() =>
        Assert.Contains(
            "'a1' has no process",
            Assert.Throws<ArgumentException>(() => Repository.Load("bai-bridge").SimulateAvailability([1])).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_run_ends_when_every_demand_has_failed_and_otherwise_at_the_time_limit()
    {
        Network network = Single(2, ComponentProcess.Cycle(1));

        Assert.Equal(100_000, network.SimulateAvailability([1e15]).Points[0].Availability.Runs);
        Assert.Throws<LimitExceededException>(() =>
            network.SimulateAvailability(
                [1e15],
                withMinima: true,
                options: new() { TimeLimit = TimeSpan.FromMilliseconds(20) }
            )
        );
    }

    private static Network Single(int states, ComponentProcess process) =>
        new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", [.. new double[states - 1], 1])
            .Process("a", process)
            .Build();
}
