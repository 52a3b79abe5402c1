namespace FlowGen.Tests.Time;

public class SteadyStateTests
{
    [Fact]
    public void Swapped_rates_are_found_and_named()
    {
        Network network = Ends()
            .Arc("right", "s", "t", 0.01, 0.99)
            .Arc("swapped", "s", "t", 0.01, 0.99)
            .Process("right", ComponentProcess.Cycle(100, 1))
            .Process("swapped", ComponentProcess.Cycle(1, 99))
            .Build();

        Assert.Equal(
            "'swapped' is declared with the probabilities 0.01, 0.99, but its process settles to 0.99, 0.01. "
                + "Its rates look swapped: that of repair comes first.",
            Assert.Single(network.SteadyStateMismatches()).ToString()
        );
    }

    [Fact]
    public void Risks_other_holding_times_and_many_states_are_checked_too()
    {
        Network network = Ends()
            .Arc("a", "s", "t", 0.01, 0.04, 0.95)
            .Risk("flood", 1e-6, "a")
            .Process("a", ComponentProcess.Cycle(0.1).WithHolding(HoldingTime.Weibull, 2))
            .Process("flood", ComponentProcess.Cycle(1, 24e-6))
            .Build();

        Assert.Equal(
            [("a", false), ("flood", false)],
            network.SteadyStateMismatches().Select(found => (found.Component.Name, found.RatesLookSwapped))
        );
    }

    [Fact]
    public void What_has_no_steady_state_to_compare_is_passed_over()
    {
        Network network = Ends()
            .Arc("decay", "s", "t", 0.01, 0.99)
            .Arc("absorbed", "s", "t", 0.01, 0.04, 0.95)
            .Arc("never-repaired", "s", "t", 0.01, 0.99)
            .Arc("all-up", "s", "t", 0, 1)
            .Arc("even", "s", "t", 0.5, 0.5)
            .Arc("no-process", "s", "t", 0.01, 0.99)
            .Arc("mean-times", "s", "t", mttf: 4000, mttr: 48)
            .Process("decay", ComponentProcess.Decay(1))
            .Process("absorbed", new ComponentProcess(ProcessKind.Markov, [0, 0, 0, 1, 0, 5, 0, 1, 0]))
            .Process("never-repaired", ComponentProcess.Cycle(0, 1))
            .Process("all-up", ComponentProcess.Cycle(1))
            .Process("even", ComponentProcess.Cycle(100, 1))
            .Build();

        Assert.Empty(network.SteadyStateMismatches());
    }

    private static NetworkBuilder Ends() => new NetworkBuilder().Source("s").Sink("t");
}
