using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Tests;

public class EvaluationTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Generated_code_of_each_strategy_equals_brute_force(Family family)
    {
        List<Network> networks = [];
        RandomNetworks.ForEach(family, 3, networks.Add, stateLimit: 1000);
        EvaluationStrategy[] strategies = [EvaluationStrategy.Diagram, EvaluationStrategy.Enumeration];
        Assembly assembly = Harness.Load(
            Harness.Parse([
                .. networks
                    .Index()
                    .SelectMany(
                        _ => strategies,
                        (entry, strategy) => Harness.Declare(entry.Item, $"{strategy}{entry.Index}", strategy)
                    ),
            ])
        );

        foreach ((int index, Network network) in networks.Index())
        {
            var oracle = new Oracle(network);
            Assert.All(strategies, strategy =>
                AssertEqualsOracle(new GeneratedClass(assembly.GetType($"{strategy}{index}")!), network, oracle)
            );
        }
    }

    [Theory]
    [InlineData("abrahamsen-16", EvaluationStrategy.Auto, "straight-line arithmetic", "The least capacity of")]
    [InlineData("grid-4", EvaluationStrategy.Diagram, "_Part2", "The least capacity of the 348 cuts")]
    [InlineData("grid-5", EvaluationStrategy.Auto, "stored as a packed table", "UseGraph")]
    [InlineData("abrahamsen-11", EvaluationStrategy.Enumeration, "enumerating its states", "for (int x10 = 0")]
    [InlineData("grid-6", EvaluationStrategy.Auto, "compiled on first use", "UseGraph")]
    public void Each_size_gets_its_kind_of_code_which_agrees_with_the_runtime_and_allocates_nothing(
        string name,
        EvaluationStrategy strategy,
        string kind,
        string more
    )
    {
        Network network = Repository.Load(name);
        Compilation compilation = Harness.Generate(
            Harness.Parse(Harness.Declare(network, "Net", strategy)),
            out ImmutableArray<Diagnostic> diagnostics
        );
        string source = Harness.GeneratedText(compilation);
        var generated = new GeneratedClass(Assembly.Load(Harness.Emit(compilation)).GetType("Net")!);
        double[] other = RandomNetworks.OtherProbabilities(network, 2);
        double[] availabilities = GeneratedClass.Availabilities(network, other);
        double[] one = new double[1];
        double[] distribution = new double[generated.Get<ImmutableArray<long>>("Flows").Length];
        int[] states = [.. network.Components.Select(component => component.Index % 5 == 4 ? 1 : component.TopState)];

        Assert.Contains(kind, source, StringComparison.Ordinal);
        Assert.Contains(more, source, StringComparison.Ordinal);
        Assert.Equal(name == "grid-6" ? ["FG104"] : [], diagnostics.Select(diagnostic => diagnostic.Id));
        Assert.Equal(Oracle.FlowOf(network, states), generated.Flow(states));
        Assert.Equal(network.StreamMinimalPaths().Count(), generated.Get<ComponentSets>("MinimalPaths").Count);
        Check.Close(network.Reliability(2), generated.Declared(2));
        Check.Close(network.Compile().Unreliability(2, other), generated.Unreliability(2, other));
        Assert.Equal(
            0,
            Check.Allocated(() =>
            {
                one[0] =
                    generated.Flow(states)
                    + generated.Declared(1)
                    + generated.Reliability(2, other)
                    + generated.HBound(2, availabilities);
                generated.FlowDistribution(other, distribution);
                generated.UnreliabilityBatch(2, other, one);
            })
        );
    }

    [Fact]
    public void A_class_whose_levels_are_too_costly_solves_one_demand_and_then_allocates_nothing()
    {
        Network network = Shapes.Grid(6, 12, 0.1, 0.2, 0.7);
        Assert.Throws<LimitExceededException>(() => network.Compile(new() { StateLimit = 4_000_000 }));
        var generated = new GeneratedClass(
            Assembly
                .Load(
                    Harness.Emit(
                        Harness.Generate(Harness.Parse(Harness.Declare(network, "Net", EvaluationStrategy.Auto)), out _)
                    )
                )
                .GetType("Net")!
        );
        double[] declared = [.. network.Probabilities];

        Check.Close(network.Reliability(1), generated.Declared(1));
        Check.Close(network.Unreliability(1), generated.Unreliability(1, declared));
        Assert.Equal((1, 0), (generated.Declared(0), generated.Reliability(network.MaxFlow() + 1, declared)));
        Assert.Equal(0, Check.Allocated(() => _ = generated.Declared(1) + generated.Reliability(1, declared)));
    }

    [Theory]
    [InlineData(3, 4, "straight-line arithmetic", "The least capacity of")]
    [InlineData(4, 5, "stored as a packed table", "evaluator: null")]
    public void Larger_classes_with_risks_and_sinks_agree_with_the_oracles_flow_and_the_runtime(
        int rows,
        int columns,
        string kind,
        string flowKind
    )
    {
        Network network = Shapes
            .WithoutSinks(Shapes.Grid(rows, columns, 0.1, 0.2, 0.7))
            .Sinks("n0_3", "n2_0", "n2_3")
            .Risk("duct", 0.05, "h0_0", "h1_0", "v1_2")
            .Risk("flood", 0.1, "h1_0", "v0_3")
            .Build();
        Compilation compilation = Harness.Generate(Harness.Parse(Harness.Declare(network, "Net")), out _);
        var generated = new GeneratedClass(Assembly.Load(Harness.Emit(compilation)).GetType("Net")!);
        double[] other = RandomNetworks.OtherProbabilities(network, 2);
        var random = new Random(1);

        Assert.All([kind, flowKind], text =>
            Assert.Contains(text, Harness.GeneratedText(compilation), StringComparison.Ordinal)
        );
        Check.Close(network.Reliability(2), generated.Declared(2));
        Check.Close(network.Compile().Unreliability(3, other), generated.Unreliability(3, other));
        for (int trial = 0; trial < 200; trial++)
        {
            int[] states = [.. network.Components.Select(c => Math.Min(c.TopState, random.Next(5)))];
            Assert.Equal(Oracle.FlowOf(network, states), generated.Flow(states));
        }
    }

    [Fact]
    public void Tens_of_thousands_of_flows_are_left_to_run_time()
    {
        Network network = LargeNetworks.ManyFlows;
        Compilation compilation = Harness.Generate(
            Harness.Parse(Harness.Declare(network, "Net", EvaluationStrategy.Auto)),
            out ImmutableArray<Diagnostic> diagnostics
        );

        Assert.Contains(
            "32,768 values",
            Assert.Single(diagnostics).GetMessage(CultureInfo.InvariantCulture),
            StringComparison.Ordinal
        );
        Check.Close(
            0.25,
            new GeneratedClass(Assembly.Load(Harness.Emit(compilation)).GetType("Net")!).Declared(24_576)
        );
    }

    [Fact]
    public void Components_are_reached_by_name()
    {
        object? result = Harness.Evaluate(
            """
            (Net.Flow(new Net.States()), Net.Flow(new Net.States { main = 1 }), Net.Reliability(3, new Net.Probabilities { spare = [0.5, 0.5] }),
                Net.HBound(3, new Net.Availabilities { main = [0.75, 0.5] }), new Net.Probabilities().main[2], Net.Components.spare, Net.MinimalCuts[0].ToString())
            """,
            """[FlowNetwork(Source = "s", Sink = "t"), Arc("main", "s", "t", 0.25, 0.5, 0.25), Arc("spare", "s", "t", 0.75, 0.25)] partial class Net;"""
        );

        Assert.Equal((3L, 2L, 0.125, 0.125, 0.25, 1, "{main, spare}"), result);
    }

    [Fact]
    public void Importance_and_means_need_no_allocation_on_a_generated_class()
    {
        object? result = Harness.Evaluate(
            "Net.Measure()",
            """
            [FlowNetwork(Source = "s", Sink = "t"), Arc("a", "s", "t", 0.25, 0.75), Arc("b", "s", "t", 0.5, 0.5)]
            partial class Net
            {
                public static object Measure()
                {
                    (var results, var given, var p, double means, long before) = (new ComponentImportance[2], new double[8], new Probabilities(), 0, 0);
                    for (int call = 0; call < 2; call++)
                    {
                        before = GC.GetAllocatedBytesForCurrentThread();
                        Importance(1, results);
                        ReliabilityGivenState(1, p, given.AsSpan(..4), given.AsSpan(4..));
                        means = ExpectedFlow() + (10 * ExpectedUnservedDemand(2, p));
                    }

                    return (GC.GetAllocatedBytesForCurrentThread() - before, results[Components.a].Birnbaum, given[2], means);
                }
            }
            """
        );

        Assert.Equal((0L, 0.5, 0.75, 8.75), result);
    }

    [Fact]
    public void The_firm_capacity_and_the_frequency_of_outages_need_no_allocation()
    {
        object? result = Harness.Evaluate(
            "Net.Measure()",
            """
            [FlowNetwork(Source = "s", Sink = "t"), Arc("a", "s", "t", Mttf = 3, Mttr = 1, Capacities = [0, 5], Count = 2)]
            partial class Net
            {
                static (long, long, long, double, double) Ask(Probabilities other) =>
                    (FirmCapacity(0.9375), FirmCapacity(0.94), FirmCapacity(0.9, other), OutageFrequency(5), OutageFrequency(10));

                public static object Measure()
                {
                    var other = new Probabilities { a_1 = [0, 1], a_2 = [0.1, 0.9] };
                    Ask(other);
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    var answers = Ask(other);
                    return (GC.GetAllocatedBytesForCurrentThread() - before, answers);
                }
            }
            """
        );

        // Both are down 1/16 of the time, and are repaired at the rate 2. Both are up 9/16, and fail at the rate 2/3.
        Assert.Equal((0L, (5L, 0L, 10L, 0.125, 0.375)), result);
    }

    [Fact]
    public void The_planners_members_give_way_to_a_users_own() =>
        Assert.Equal(
            (7, 1L),
            Harness.Evaluate(
                "(Net.FirmCapacity(1), Net.FirmCapacity_(0.5))",
                """
                [FlowNetwork(Source = "s", Sink = "t"), Arc("a", "s", "t", 0.25, 0.75)]
                partial class Net { public static int FirmCapacity(decimal _) => 7; }
                """
            )
        );

    [Theory]
    [InlineData("Net.Flow([0, 2])", "'b' has states 0 to 1, not 2")]
    [InlineData("Net.Flow([0])", "run out at 'b'")]
    [InlineData("Net.Reliability(1, [0.5, 0.5, 0.5])", "run out at 'b'")]
    [InlineData("Net.Unreliability(1, [0.5, 0.5, 0.5, 0.6])", "'b' sum to 1.1")]
    [InlineData("Net.HBound(1, [0.5, 1.5])", "availabilities of 'b'")]
    [InlineData("new Net.Probabilities { b = [1] }", "for 'b'")]
    public void Bad_arguments_name_the_component(string call, string expected)
    {
        Exception exception = Assert.Throws<TargetInvocationException>(() =>
            Harness.Evaluate(
                call,
                """[FlowNetwork(Source = "s", Sink = "t"), Arc("a", "s", "t", 0.5, 0.5), Arc("b", "s", "t", 0.5, 0.5)] partial class Net;"""
            )
        );

        Assert.Contains(
            expected,
            Assert.IsType<ArgumentException>(exception.InnerException, exactMatch: false).Message,
            StringComparison.Ordinal
        );
    }

    private static void AssertEqualsOracle(GeneratedClass generated, Network network, Oracle oracle)
    {
        double[] other = RandomNetworks.OtherProbabilities(network, 3);
        double[] distribution = new double[oracle.Flows.Length];
        double[] batch = new double[2];
        generated.FlowDistribution(other, distribution);

        Assert.Equal(oracle.Flows[^1], generated.MaxFlow);
        Assert.Equal(oracle.Flows, generated.Get<ImmutableArray<long>>("Flows"));
        Assert.Equal(oracle.States.Select(oracle.Flow), oracle.States.Select(states => generated.Flow(states)));
        Check.SameSets(
            oracle.MinimalPaths(),
            generated.Get<ComponentSets>("MinimalPaths").Select(set => set.Indices.ToArray())
        );
        Check.SameSets(
            oracle.MinimalCuts(),
            generated.Get<ComponentSets>("MinimalCuts").Select(set => set.Indices.ToArray())
        );
        Assert.All(oracle.Flows.Zip(distribution), pair =>
            Check.Close(oracle.Probability(states => oracle.Flow(states) == pair.First, other), pair.Second)
        );
        foreach (long demand in oracle.Demands.Take(10))
        {
            generated.UnreliabilityBatch(demand, [.. network.Probabilities, .. other], batch);
            Check.Close(oracle.Reliability(demand), generated.Declared(demand));
            Check.Close(oracle.Reliability(demand, other), generated.Reliability(demand, other));
            Check.Close(
                oracle.Reliability(demand, other),
                generated.HBound(demand, GeneratedClass.Availabilities(network, other)),
                absolute: 1e-15
            );
            Check.Close(oracle.Unreliability(demand, other), generated.Unreliability(demand, other));
            Check.Close(oracle.Unreliability(demand), batch[0]);
            Check.Close(oracle.Unreliability(demand, other), batch[1]);
        }
    }
}
