namespace FlowGen.Tests.Time;

public class ProfitTests
{
    private readonly ProfitModel _transport = new(
        Repository.Load("transport").ToBuilder().Process(ComponentProcess.Decay(2)).Build(),
        [2, 4, 6]
    );

    [Theory]
    [InlineData(2, 3.2139337101084826)]
    [InlineData(20, 3.23096531255036)]
    public void The_transport_network_has_its_expected_profit(double time, double expected)
    {
        Estimate mean = _transport.Simulate(time).Mean;

        Check.Close(expected, _transport.Expected(time), 1e-7);
        Check.Close(expected, mean.Value, 0, 4 * mean.StandardError);
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Expected_and_simulated_profit_agree_with_brute_force(Family family) =>
        RandomNetworks.ForEach(
            family,
            3,
            declared =>
            {
                const double Time = 0.25;
                const int Steps = 16;
                Network network = declared.ToBuilder().Process(ComponentProcess.Cycle(1)).Build();
                var oracle = new Oracle(network);

                // Each level earns one more than the one below it.
                var model = new ProfitModel(network, oracle.Levels.Select((_, below) => below + 1.0));
                double RateAt(int step) =>
                    oracle.Levels.Sum(level => oracle.Reliability(level, network.ProbabilitiesAt(Time * step / Steps)));

                double Simpson(int panel) =>
                    (RateAt(2 * panel) + (4 * RateAt((2 * panel) + 1)) + RateAt((2 * panel) + 2)) * Time / Steps / 3;
                double exact = Enumerable.Range(0, Steps / 2).Sum(Simpson);
                Estimate mean = model.Simulate(Time, new() { Runs = 2000 }).Mean;

                Check.Close(exact, model.Expected(Time), 1e-5);
                Check.Close(exact, mean.Value, 0, 5 * mean.StandardError);
            },
            stateLimit: 100
        );

    [Fact]
    public void A_stiff_cycle_has_its_closed_form()
    {
        const double Failure = 1e-5;
        const double Repair = 0.5;
        const double Time = 1e6;
        const double Sum = Failure + Repair;

        Check.Close(
            3 * ((Repair / Sum * Time) + (Failure / Sum / Sum)),
            Single(ComponentProcess.Cycle(Repair, Failure), 3).Expected(Time)
        );
    }

    [Fact]
    public void The_best_renewal_solves_its_equation_and_beats_every_other_interval()
    {
        // One link that earns 1 until it fails: the optimum has 1 − (1 + T) exp(−T) = cost, and earns exp(−T).
        Renewal single = Single(ComponentProcess.Decay(1), 1).BestRenewal(1 - (3 * Math.Exp(-2)));
        Check.Close(2, single.Interval, 1e-9);
        Check.Close(Math.Exp(-2), single.ProfitRate, 1e-9);

        Renewal best = _transport.BestRenewal(1);
        Assert.All([0.1, 0.3, best.Interval * 0.99, best.Interval * 1.01, 1, 5], interval =>
            Assert.True((_transport.Expected(interval) - 1) / interval < best.ProfitRate)
        );
    }

    [Fact]
    public void Renewing_does_not_pay_if_it_costs_more_than_a_whole_life_earns()
    {
        Assert.Equal(new Renewal(double.PositiveInfinity, 0), _transport.BestRenewal(3.3));
        Check.Close(0.75, Single(ComponentProcess.Cycle(3, 1), 1).BestRenewal(10).ProfitRate);
    }

    [Fact]
    public void A_trace_steps_down_one_state_at_a_time_and_is_the_first_run()
    {
        ProfitStep[] steps = [.. _transport.Trace(20, new() { Seed = 4 })];

        Assert.Equal([2, 1, 2, 3, 2], steps[0].States.ToArray());
        Assert.All(steps.Zip(steps.Skip(1)), pair =>
            Assert.Equal(
                pair.First.States.Select((state, i) => i == pair.Second.Changed!.Index ? state - 1 : state),
                pair.Second.States
            )
        );
        Assert.All(steps, step =>
            Check.Close(2 * Oracle.FlowOf(_transport.Network, [.. step.States]) * step.Duration, step.Profit)
        );
        Check.Close(20, steps.Sum(step => step.Duration));
        Check.Close(_transport.Simulate(20, new() { Seed = 4, Runs = 1 }).Mean.Value, steps.Sum(step => step.Profit));
    }

    [Fact]
    public void Quantiles_and_histogram_follow_the_exponential_life_of_one_link()
    {
        ProfitModel model = Single(ComponentProcess.Decay(1), 1);
        ProfitSimulation simulation = ProfitSimulation.Merge([
            model.Simulate(2),
            model.Simulate(2, new() { Seed = 2 }),
        ]);

        Assert.Equal(200_000, simulation.Mean.Runs);
        Check.Close(Math.Log(2), simulation.Quantile(0.5), 0.015);
        Assert.Equal(2, simulation.Quantile(1));
        Check.Close(1 - Math.Exp(-1), simulation.Histogram(2)[0].Share, 0.01);
    }

    [Fact]
    public void The_number_of_rates_must_be_that_of_the_levels() =>
        Assert.Contains(
            "3 levels",
            Assert.Throws<ArgumentException>(() => new ProfitModel(_transport.Network, [1, 2])).Message,
            StringComparison.Ordinal
        );

    private static ProfitModel Single(ComponentProcess process, double rate) =>
        new(new NetworkBuilder().Source("s").Sink("t").Arc("a", "s", "t", 0, 1).Process(process).Build(), [rate]);
}
