using FlowGen.Execution;
using FlowGen.Importance;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Tests.Sampling;

public class RepairTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Repair_gives_the_flow_of_every_state_and_tells_apart_those_that_it_must(Family family) =>
        RandomNetworks.ForEach(
            family,
            8,
            network =>
            {
                var oracle = new Oracle(network);
                long middle = oracle.Flows[oracle.Flows.Length / 2];
                foreach (
                    (long needed, long enough) in new[]
                    {
                        (0, long.MaxValue),
                        (0, middle),
                        (middle, middle),
                        (middle, long.MaxValue),
                    }
                )
                {
                    var flow = new RepairingFlow(network, needed, enough);
                    RepairingFlow.Checkpoint allUp = flow.Save();
                    foreach (int[] states in oracle.States)
                    {
                        flow.Restore(allUp);
                        LowerTo(flow, states);
                        Assert.Equal(
                            Math.Clamp(oracle.Flow(states), needed - 1, enough),
                            Math.Max(needed - 1, flow.Solve())
                        );
                    }
                }
            },
            stateLimit: 300
        );

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Checkpoints_nest_for_a_search_through_all_states(Family family) =>
        RandomNetworks.ForEach(
            family,
            5,
            network =>
            {
                var oracle = new Oracle(network);
                var flow = new RepairingFlow(network, needed: 0, long.MaxValue);
                int[] states = FlowSolver.TopStates(network);
                void Search(int component)
                {
                    RepairingFlow.Checkpoint before = flow.Save();
                    Assert.Equal(oracle.Flow(states), before.Flow);
                    for (int state = 0; component >= 0 && state < network.Components[component].StateCount; state++)
                    {
                        flow.Lower(component, state);
                        states[component] = state;
                        Search(component - 1);
                        flow.Restore(before);
                    }
                }

                Search(network.Components.Length - 1);
            },
            stateLimit: 300
        );

    [Fact]
    public void A_grid_with_hubs_has_the_flows_of_a_fresh_solve()
    {
        Network network = PowerGrid(0.05);
        var random = new Random(5);
        var flow = new RepairingFlow(network, needed: 0, long.MaxValue);
        RepairingFlow.Checkpoint allUp = flow.Save();

        for (int run = 0; run < 1500; run++)
        {
            double down = run % 5 * 0.08;
            int[] states =
            [
                .. network.Components.Select(c => random.NextDouble() < down ? random.Next(c.TopState) : c.TopState),
            ];
            flow.Restore(allUp);
            LowerTo(flow, states);
            Assert.Equal(network.Flow(states), flow.Solve());
        }
    }

    [Fact]
    public void A_repair_that_takes_too_long_gives_way_to_a_fresh_solve_until_it_is_undone()
    {
        // Without the main supply, each of 200 demands would have to send its flow back by a search of its own.
        NetworkBuilder builder = new NetworkBuilder()
            .Supply("main", "hub", [0.1, 0.9], [0, 200])
            .Supply("spare", "hub", [0.1, 0.9], [0, 7]);
        foreach (int i in Enumerable.Range(0, 200))
        {
            builder.Arc($"l{i}", "hub", $"n{i}", 0.1, 0.9).Demand($"n{i}", 1);
        }

        Network network = builder.Build();
        var flow = new RepairingFlow(network, needed: 0, long.MaxValue);
        RepairingFlow.Checkpoint allUp = flow.Save();
        (long, bool) Lose(string name)
        {
            flow.Lower(network[name].Index, 0);
            return (flow.Solve(), flow.Save().IsRepairable);
        }

        Assert.Equal((7, false), Lose("main"));
        Assert.Equal((0, false), Lose("spare"));
        flow.Restore(allUp);
        Assert.Equal((199, true), Lose("l3"));
    }

    [Fact]
    public void Skipping_draws_each_combination_of_states_with_its_probability()
    {
        const int Runs = 200_000;
        double[][] distributions =
        [
            [0.02, 0.98],
            [0, 1],
            [0.1, 0, 0.2, 0.7],
            [1],
            [0.4, 0.6, 0],
            [1e-30, 1],
            [0.9, 0.1],
        ];
        NetworkBuilder builder = new NetworkBuilder().Source("s").Sink("t");
        foreach ((int i, double[] probabilities) in distributions.Index())
        {
            builder.Arc($"a{i}", "s", "t", probabilities);
        }

        Network network = builder.Build();
        var sampler = new DownSampler(network);
        var random = new Xoshiro(1, 0);
        long[] counts = new long[1 << (2 * distributions.Length)];
        static int Code(int[] states) => states.Aggregate((code, state) => (4 * code) + state);
        for (int run = 0; run < Runs; run++)
        {
            int[] states = FlowSolver.TopStates(network);
            for (int down = sampler.NextDown(-1, ref random); down >= 0; down = sampler.NextDown(down, ref random))
            {
                states[down] = sampler.StateOf(down, ref random);
            }

            counts[Code(states)]++;
        }

        foreach (int[] states in new Oracle(network).States)
        {
            double expected = Runs * states.Select((state, i) => distributions[i][state]).Aggregate((a, b) => a * b);
            Check.Close(expected, counts[Code(states)], 0, (4 * Math.Sqrt(expected)) + 1e-9);
        }
    }

    [Theory]
    [InlineData(Method.MonteCarlo)]
    [InlineData(Method.RareEvent)]
    public void A_repaired_sample_is_right_and_the_same_on_any_number_of_threads(Method method)
    {
        Network network = Shapes.Grid(4, 5, 0.01, 0.02, 0.97);
        LevelResult[] Run(int threads) =>
            [.. network.Solve(method, [2, 3, 4], options: new() { Runs = 20_000, Threads = threads }).Levels];

        LevelResult[] levels = Run(1);

        Assert.True(FlowSampler.RepairingPays(network));
        Assert.Equal(levels.Select(level => level.Estimate), Run(3).Select(level => level.Estimate));
        Assert.All(levels, level =>
            Check.Close(
                network.Unreliability(level.Demand),
                level.Unreliability,
                1e-11,
                4 * level.Estimate!.Value.StandardError
            )
        );
    }

    [Fact]
    public void A_repaired_sample_allocates_nothing_for_each_run()
    {
        Network network = PowerGrid(0.01);
        long Bytes(long runs) =>
            Check.Allocated(() => network.Solve(Method.MonteCarlo, [150], options: new() { Runs = runs, Threads = 1 }));

        Assert.True(FlowSampler.RepairingPays(network));
        Assert.InRange(Bytes(60_000) - Bytes(20_000), -40_000, 80_000);
    }

    [Fact]
    public void Common_failures_and_generated_classes_are_solved_afresh()
    {
        Network generated = Shapes.Grid(5, 5, 0.01, 0.99);
        Precomputed.For(generated).Flow = states => generated.Flow(states);

        Assert.False(FlowSampler.RepairingPays(generated));
        Assert.False(FlowSampler.RepairingPays(Shapes.Grid(5, 5, 0.4, 0.6)));
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Sampled_importance_agrees_with_brute_force(Family family) =>
        RandomNetworks.ForEach(
            family,
            3,
            network =>
            {
                var oracle = new Oracle(network);
                long demand = (oracle.Flows[^1] + 1) / 2;
                var budget = new Budget(new AnalysisOptions { Runs = 2000, Threads = 1 });
                foreach (
                    ComponentImportance measured in new ImportanceExperiment(network, demand, budget).Run().Components
                )
                {
                    double Given(int state) =>
                        oracle.Probability(states =>
                            oracle.Flow([.. states.Select((own, i) => i == measured.Component.Index ? state : own)])
                            < demand
                        );

                    double givenTop = Given(measured.Component.TopState);
                    Check.Close(Given(0) - givenTop, measured.Birnbaum, 0, 6 * measured.BirnbaumError!.Value);
                    Check.Close(
                        oracle.Unreliability(demand) - givenTop,
                        measured.Improvement,
                        0,
                        6 * measured.ImprovementError!.Value
                    );
                }
            },
            stateLimit: 300
        );

    private static void LowerTo(RepairingFlow flow, int[] states)
    {
        foreach ((int component, int state) in states.Index())
        {
            flow.Lower(component, state);
        }
    }

    /// <summary>A grid with a demand at every node, and more supplies than a search takes in its stride.</summary>
    private static Network PowerGrid(double down)
    {
        const int Side = 8;
        var random = new Random(1);
        var builder = new NetworkBuilder();
        for (int node = 0; node < Side * Side; node++)
        {
            int[] neighbours = node % Side == Side - 1 ? [node + Side] : [node + 1, node + Side];
            foreach (int next in neighbours.Where(next => next < Side * Side))
            {
                builder.Edge(
                    $"l{node}-{next}",
                    $"n{node}",
                    $"n{next}",
                    [down, down, 1 - (2 * down)],
                    [0, 3, random.Next(5, 30)]
                );
            }

            builder.Demand($"n{node}", random.Next(1, 6));
            if (node % 3 == 0)
            {
                builder.Supply($"g{node}", $"n{node}", [down, 1 - down], [0, random.Next(3, 20)]);
            }
        }

        return builder.Node("n27", [down, 1 - down], [0, 25]).Risk("storm", down, "l0-1", "l9-10", "g27").Build();
    }
}
