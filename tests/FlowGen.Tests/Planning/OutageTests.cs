using FlowGen.Execution;
using FlowGen.Planning;

namespace FlowGen.Tests.Planning;

public class OutageTests
{
    public static TheoryData<Family> Families => RandomNetworks.Families;

    [Theory]
    [MemberData(nameof(Families))]
    public void The_frequency_is_that_of_the_joint_Markov_chain(Family family) =>
        PlanningOracle.ForEachChain(family, 10, (network, oracle, chain) =>
        {
            OutageResult all = network.Outages();
            Assert.True(all.IsExact);
            Assert.Equal(oracle.Levels, all.Levels.Select(level => level.Demand));
            foreach (
                OutageLevel level in all.Levels.Concat(
                    oracle.Demands.SelectMany(demand => network.Outages([demand]).Levels)
                )
            )
            {
                bool Fails(int[] states) => oracle.Flow(states) < level.Demand;
                double frequency = chain.Frequency(Fails);
                Check.Close(chain.Probability(Fails), level.Unreliability.Value);
                Check.Close(frequency, level.Frequency.Value, 1e-10);
                if (frequency > 0)
                {
                    Check.Close(chain.Probability(Fails) / frequency, level.MeanDownTime.Value, 1e-10);
                    Check.Close(chain.Probability(states => !Fails(states)) / frequency, level.MeanUpTime.Value, 1e-10);
                }
            }
        });

    [Theory]
    [MemberData(nameof(Families))]
    public void Bounds_and_samples_hold_the_chain_s_frequency(Family family) =>
        PlanningOracle.ForEachChain(family, 6, (network, oracle, chain) =>
        {
            var budget = new Budget(new AnalysisOptions { Runs = 1500, Threads = 1 });
            var steady = new SteadyState(network, budget);
            long[] demands = [.. oracle.Demands.Order().Take(6)];
            foreach ((long demand, Reading sampled) in demands.Zip(new OutageExperiment(steady, demands, budget).Run()))
            {
                bool Fails(int[] states) => oracle.Flow(states) < demand;
                Reading loose = GuidedReading.Find(network, demand, steady, new Effort(1, 1, 1e6), budget);
                Reading tight = GuidedReading.Find(network, demand, steady, new Effort(1e-12, 0, 1e6), budget);
                Assert.InRange(tight.Frequency.Width, 0, 1e-8);
                foreach (Reading reading in (Reading[])[sampled, loose, tight])
                {
                    FigureCheck.IsTrue(chain.Frequency(Fails), reading.Frequency);
                    FigureCheck.IsTrue(chain.Probability(Fails), reading.Failing);
                    FigureCheck.IsTrue(chain.Probability(states => !Fails(states)), reading.Working);
                }
            }
        });

    [Fact]
    public void Past_the_exact_limit_the_times_have_bounds_or_errors()
    {
        Network rare = Grid(mttf: 1e4);
        Network frequent = Grid(mttf: 30);
        OutageResult bounded = rare.Outages([1, 2], new AnalysisOptions { StateLimit = 5 });
        OutageResult sampled = frequent.Outages([1, 2], new AnalysisOptions { MemoryLimit = 13_000, Runs = 20_000 });
        Assert.All(bounded.Levels, level => Assert.NotNull(level.MeanDownTime.Bounds));
        Assert.All(sampled.Levels, level => Assert.NotNull(level.MeanDownTime.StandardError));
        IEnumerable<OutageLevel> exact = rare.Outages().Levels.Concat(frequent.Outages().Levels);
        foreach ((OutageLevel truth, OutageLevel level) in exact.Zip(bounded.Levels.Concat(sampled.Levels)))
        {
            FigureCheck.IsTrue(truth.Frequency.Value, level.Frequency);
            FigureCheck.IsTrue(truth.MeanDownTime.Value, level.MeanDownTime);
            FigureCheck.IsTrue(truth.MeanUpTime.Value, level.MeanUpTime);
        }
    }

    [Fact]
    public void Only_the_mean_holding_times_matter_and_a_certain_component_needs_no_process()
    {
        Network network = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("pump", "s", "m", 0.5, 0.5)
            .Arc("pipe", "m", "t", 0, 1)
            .Process("pump", ComponentProcess.Cycle(0.1, 0.001).WithHolding(HoldingTime.Weibull, 2))
            .Build();
        OutageLevel level = network.Outages().Levels.Single();
        Check.Close(10, level.MeanDownTime.Value);
        Check.Close(1000, level.MeanUpTime.Value);
    }

    [Fact]
    public void Without_repair_the_outage_never_ends_and_without_a_process_there_is_none_to_count()
    {
        NetworkBuilder builder = new NetworkBuilder().Source("s").Sink("t").Arc("pump", "s", "t", 0.1, 0.9);
        Network still = builder.Build();
        Assert.Contains(
            "'pump' has no process",
            Assert.Throws<ArgumentException>(() => still.Outages()).Message,
            StringComparison.Ordinal
        );
        OutageLevel level = builder.Process(ComponentProcess.Decay(1)).Build().Outages().Levels.Single();
        Assert.Equal(
            (1, 0, double.PositiveInfinity),
            (level.Unreliability.Value, level.Frequency.Value, level.MeanDownTime.Value)
        );
    }

    private static Network Grid(double mttf) =>
        Shapes.Grid(4, 4, (builder, name, from, to) => builder.Edge(name, from, to, mttf: mttf, mttr: 10)).Build();
}
