using FlowGen.Brackets;
using FlowGen.Execution;
using FlowGen.Guided;
using FlowGen.Importance;

namespace FlowGen.Tests.Guided;

public class GuidedSweepTests
{
    private static readonly double[] s_thresholds = [10, 0.3, 0.05, 0.003, 1e-5];

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void The_bounds_hold_brute_force_at_every_threshold_order_and_bin_and_close_on_it(Family family) =>
        RandomNetworks.ForEach(
            family,
            13,
            network =>
            {
                var oracle = new Oracle(network);
                foreach (long demand in SomeDemands(oracle))
                {
                    double shortfall = oracle.Flows.Sum(flow =>
                        Math.Max(0, demand - flow) * oracle.Probability(states => oracle.Flow(states) == flow)
                    );
                    AssertBounds(network, demand, Loss.Failure, oracle.Unreliability(demand));
                    AssertBounds(network, demand, Loss.Shortfall, shortfall);
                }
            },
            stateLimit: 600
        );

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void A_compiled_diagram_holds_brute_force_for_other_probabilities(Family family) =>
        RandomNetworks.ForEach(
            family,
            8,
            network =>
            {
                var oracle = new Oracle(network);
                long demand = SomeDemands(oracle).Last();
                foreach ((double headroom, double width) in new[] { (1.0, 100.0), (1, 0.3), (4, 1e-2) })
                {
                    BoundedNetwork bounded = network.CompileBounds(demand, headroom, new() { RelativeError = width });

                    Check.Holds(oracle.Unreliability(demand), bounded.UnreliabilityBounds());
                    Assert.All(Scenarios(network), scenario =>
                        Check.Holds(oracle.Unreliability(demand, scenario), bounded.UnreliabilityBounds(scenario))
                    );
                }
            },
            stateLimit: 600
        );

    // The random networks are so small that little is forgotten. Here nearly everything is.
    [Fact]
    public void A_coarse_diagram_of_a_rare_failure_holds_for_far_worse_and_better_probabilities()
    {
        Network network = Shapes
            .Grid(4, 4, (b, name, from, to) => b.Edge(name, from, to, [1e-4, 1e-3, 0.9989], [0, 2, 3]))
            .Build();
        BoundedNetwork bounded = network.CompileBounds(3, options: new() { RelativeError = 0.1 });
        Interval declared = bounded.UnreliabilityBounds();

        Assert.InRange(declared.High / declared.Low, 1 + 1e-6, 1.1);
        Assert.All(Scenarios(network), scenario =>
            Check.Holds(network.Compile().Unreliability(3, scenario), bounded.UnreliabilityBounds(scenario))
        );
    }

    [Fact]
    public void Within_the_headroom_the_bounds_stay_narrow_and_evaluating_allocates_nothing()
    {
        Network network = Repository.Load("rts79");
        double[] worse =
        [
            .. network.Components.SelectMany(c => new[] { 2 * c.Probabilities[0], 1 - (2 * c.Probabilities[0]) }),
        ];
        BoundedNetwork bounded = network.CompileBounds(2850, headroom: 2);
        Interval bounds = bounded.UnreliabilityBounds(worse);

        Assert.InRange(bounds.High / bounds.Low, 1, 1 + 2e-4);
        Assert.True(bounded.UnreliabilityBounds().Contains(0.08464678564));
        Assert.Equal(0, Check.Allocated(() => bounded.UnreliabilityBounds(worse)));
    }

    [Fact]
    public void A_demand_that_is_always_or_never_met_needs_no_diagram()
    {
        Network network = Repository.Load("bai-bridge");
        double[] other = RandomNetworks.OtherProbabilities(network, 1);

        Assert.Equal(new Interval(0, 0), network.CompileBounds(0).UnreliabilityBounds(other));
        Assert.Equal(new Interval(1, 1), network.CompileBounds(network.MaxFlow() + 1).UnreliabilityBounds(other));
        Check.Holds(100 - network.FlowDistribution().ExpectedFlow, network.UnservedDemandBounds(100));
        Assert.Throws<ArgumentOutOfRangeException>(() => network.CompileBounds(1, headroom: 0.5));
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void The_bounds_on_importance_hold_the_exact_values(Family family) =>
        RandomNetworks.ForEach(family, 8, network =>
        {
            var budget = new Budget(null);
            long demand = (network.MaxFlow() + 1) / 2;
            Dictionary<Component, ComponentImportance> exact = network
                .Importance(demand)
                .Ranking.ToDictionary(entry => entry.Component);
            var search = new GuidedSearch(network, demand, network.Probabilities, Loss.Failure, budget);

            Assert.All(new GuidedImportance(network, demand, search, budget).Components, entry =>
            {
                Check.Holds(exact[entry.Component].Birnbaum, entry.BirnbaumBounds!.Value, absolute: 1e-14);
                Check.Holds(exact[entry.Component].Improvement, entry.ImprovementBounds!.Value, absolute: 1e-14);
            });
        });

    [Fact]
    public void Auto_gives_ten_digits_of_the_ieee_system_without_waiting_for_the_exact_sweep()
    {
        ReliabilityResult result = Repository.Load("rts79").Solve(demands: [2850]);
        Interval bounds = result.Levels[0].UnreliabilityBounds!.Value;

        Assert.Equal((Method.Bracket, false), (result.Method, result.IsExact));
        Assert.InRange(bounds.High / bounds.Low, 1, 1 + 2e-10);
        Check.Close(0.084646785642, result.Levels[0].Unreliability, 2e-10);
    }

    [Fact]
    public void Every_line_of_the_ieee_system_is_ranked()
    {
        ImportanceResult result = Repository.Load("rts79").Importance(2850);
        ComponentImportance Of(string name) => result.Ranking.Single(entry => entry.Component.Name == name);

        Assert.False(result.IsExact);
        Assert.All(result.Ranking, entry => Assert.True(entry.ImprovementBounds!.Value.Low > 0, entry.Component.Name));
        Assert.All(result.Ranking.Where(entry => entry.FussellVesely > 1e-6), entry =>
            Assert.InRange(entry.BirnbaumError!.Value, 0, 0.01 * entry.Birnbaum)
        );
        Check.Close(0.179831222914, Of("L11_7-8").Birnbaum, 1e-4);
        Check.Close(0.001208069105, Of("L5_2-6").Birnbaum, 1e-3);
    }

    [Fact]
    public void Layers_that_are_sharded_give_the_same_bits_on_any_number_of_threads()
    {
        Network network = Repository.Load("grid-6");
        GuidedResult Run(int threads)
        {
            var budget = new Budget(new AnalysisOptions { Threads = threads });
            return new GuidedPlanner(network, 3, network.Probabilities, Loss.Failure, budget)
                .Plan(0, null, budget)
                .Sweep.Run(1e-8, double.MaxValue, budget)!
                .Value;
        }

        GuidedResult single = Run(1);

        Assert.True(single.Work > 1e6);
        Assert.Equal(single, Run(3));
        Check.Holds(0.4627476390452562, GuidedBounds.SplitOf(single, 0).Bounds);
    }

    [Fact]
    public void A_frontier_past_the_limit_is_refused()
    {
        Network wide = Shapes.Grid(22, 22, 0.001, 0.999);

        Assert.Contains(
            "limit of 18 nodes",
            Assert.Throws<LimitExceededException>(() => wide.CompileBounds(1)).Message,
            StringComparison.Ordinal
        );
    }

    private static IEnumerable<long> SomeDemands(Oracle oracle)
    {
        long[] levels = [.. oracle.Levels];
        return new[] { levels[^1], levels[0], Math.Max(1, levels[levels.Length / 2] - 1) }.Distinct();
    }

    // As declared, at random, much worse, much better, all down, and all up.
    private static IEnumerable<double[]> Scenarios(Network network)
    {
        double[] Towards(Func<Component, int> state, double share) =>
            [
                .. network.Components.SelectMany(c =>
                    c.Probabilities.Select((p, i) => ((1 - share) * p) + (i == state(c) ? share : 0))
                ),
            ];

        return
        [
            [.. network.Probabilities],
            RandomNetworks.OtherProbabilities(network, 1),
            RandomNetworks.OtherProbabilities(network, 2),
            Towards(_ => 0, 0.001),
            Towards(_ => 0, 0.3),
            Towards(c => c.TopState, 0.9),
            Towards(_ => 0, 1),
            Towards(c => c.TopState, 1),
        ];
    }

    private static void AssertBounds(Network network, long demand, Loss loss, double exact)
    {
        var budget = new Budget(null);
        var planner = new GuidedPlanner(network, demand, network.Probabilities, loss, budget);
        double unit = loss == Loss.Shortfall ? planner.Unit : 1;
        for (int number = 0; number < Math.Min(2, planner.PlanCount); number++)
        {
            // Bins from about a tenth of the demand up to more than all of it.
            int coarse = System.Numerics.BitOperations.Log2((ulong)(demand / planner.Unit) + 1);
            foreach (int binShift in new[] { Math.Max(0, coarse - 3), Math.Max(0, coarse - 1), coarse + 1 }.Distinct())
            {
                GuidedPlan plan = planner.Plan(number, binShift, budget);
                foreach (double threshold in s_thresholds)
                {
                    GuidedResult result = plan.Sweep.Run(threshold, double.MaxValue, budget)!.Value;
                    Check.Holds(exact, Rounding.Bounds(unit * result.Lost, unit * result.Forgotten, plan.Rounding));
                }

                GuidedResult whole = plan.Sweep.Run(0, double.MaxValue, budget)!.Value;
                Assert.Equal(0, whole.Forgotten);
                Check.Close(exact, unit * whole.Lost);
            }
        }
    }
}
