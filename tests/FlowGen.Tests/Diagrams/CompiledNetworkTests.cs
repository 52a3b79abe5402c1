using System.Text;
using FlowGen.Diagrams;

namespace FlowGen.Tests.Diagrams;

public class CompiledNetworkTests
{
    private readonly CompiledNetwork _compiled = Repository.Load("bai-bridge").Compile();

    [Fact]
    public void Every_SIMD_width_gives_the_values_of_single_evaluations()
    {
        const int Count = 19;
        double[][] scenarios =
        [
            .. Enumerable.Range(0, Count).Select(seed => RandomNetworks.OtherProbabilities(_compiled.Network, seed)),
        ];
        double[] flat = [.. scenarios.SelectMany(scenario => scenario)];
        double[] expected = [.. scenarios.SelectMany(scenario => _compiled.FlowDistribution(scenario).Probabilities)];
        var kernel = new BatchKernel(_compiled.Layout, _compiled.Tape);
        double[] Run<T>()
            where T : unmanaged, IRegister<T>
        {
            double[] results = new double[expected.Length];
            kernel.Evaluate<T>(flat, _compiled.Tape.Outputs, sum: false, results);
            return results;
        }

        Assert.All([Run<Register64>(), Run<Register128>(), Run<Register256>(), Run<Register512>()], actual =>
            Assert.Equal(expected, actual)
        );
    }

    [Theory]
    [InlineData(-0.0, 1, true)]
    [InlineData(-1e-300, 1, false)]
    [InlineData(0.5, double.NaN, false)]
    [InlineData(double.PositiveInfinity, 0, false)]
    [InlineData(0.5, 0.499999, false)]
    [InlineData(0.5, 0.500001, false)]
    public void A_batch_checks_every_lane_as_a_single_evaluation_does(double down, double up, bool isValid)
    {
        const int Count = 11;
        Network network = _compiled.Network;
        for (int scenario = 0; scenario < Count; scenario++)
        {
            double[] scenarios = [.. Enumerable.Repeat(network.Probabilities, Count).SelectMany(valid => valid)];
            int at = (scenario * network.Probabilities.Length) + network["a3"].Offset;
            scenarios[at] = down;
            scenarios[at + 1] = up;

            Exception? exception = Record.Exception(() => _compiled.ReliabilityBatch(1, scenarios, new double[Count]));

            Assert.Equal(isValid ? null : $"Scenario {scenario}", exception?.Message.Split(':')[0]);
        }
    }

    [Fact]
    public void Bounds_in_every_SIMD_width_are_those_of_single_evaluations()
    {
        BoundedNetwork bounded = Repository.Load("grid-4").CompileBounds(2, options: new() { RelativeError = 0.1 });
        double[][] scenarios =
        [
            .. Enumerable.Range(0, 19).Select(seed => RandomNetworks.OtherProbabilities(bounded.Network, seed)),
            [.. bounded.Network.Probabilities],
        ];
        Interval[] Run<T>()
            where T : unmanaged, IRegister<T>
        {
            var results = new Interval[scenarios.Length];
            bounded.EvaluateBatch<T>([.. scenarios.SelectMany(scenario => scenario)], results);
            return results;
        }

        Assert.All([Run<Register64>(), Run<Register128>(), Run<Register256>(), Run<Register512>()], actual =>
            Assert.Equal(scenarios.Select(scenario => bounded.UnreliabilityBounds(scenario)), actual)
        );
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void The_firm_capacity_is_the_largest_flow_that_brute_force_finds_reliable_enough(Family family) =>
        RandomNetworks.ForEach(
            family,
            5,
            network =>
            {
                var oracle = new Oracle(network);
                double[] other = RandomNetworks.OtherProbabilities(network, 1);
                foreach (double target in (double[])[0.01234567, 0.4321098, 0.7654321, 0.9987654])
                {
                    Assert.Equal(
                        oracle.Flows.Last(flow => oracle.Reliability(flow) >= target),
                        network.Compile().FirmCapacity(target)
                    );
                    Assert.Equal(
                        oracle.Flows.Last(flow => oracle.Reliability(flow, other) >= target),
                        network.Compile().FirmCapacity(target, other)
                    );
                }
            },
            stateLimit: 500
        );

    [Fact]
    public void A_batch_that_leaves_lanes_spare_allocates_nothing_after_one_that_filled_them()
    {
        double[] scenarios = [.. Enumerable.Repeat(_compiled.Network.Probabilities, 8).SelectMany(valid => valid)];
        double[] results = new double[8];
        long allocated = -1;

        // Scratch memory belongs to a thread, so only a new one shows what is still to be allocated.
        var thread = new Thread(() =>
        {
            _compiled.ReliabilityBatch(1, scenarios, results);
            long before = GC.GetAllocatedBytesForCurrentThread();
            _compiled.ReliabilityBatch(1, scenarios.AsSpan(0, scenarios.Length / 8), results.AsSpan(0, 1));
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        });
        thread.Start();
        thread.Join();

        Assert.Equal(0, allocated);
    }

    [Theory]
    [InlineData(-0.1, 1.1, "state 0 of 'a3' is -0.1")]
    [InlineData(0.5, double.NaN, "state 1 of 'a3' is NaN")]
    [InlineData(0.5, 0.6, "'a3' sum to 1.1")]
    public void Invalid_probabilities_name_the_component_and_the_scenario(double down, double up, string expected)
    {
        double[] bad = [.. _compiled.Network.Probabilities];
        bad[7] = down;
        bad[8] = up;
        double[] batch = [.. Enumerable.Repeat(_compiled.Network.Probabilities, 9).SelectMany(valid => valid), .. bad];

        Assert.Contains(
            expected,
            Assert.Throws<ArgumentException>(() => _compiled.Reliability(1, bad)).Message,
            StringComparison.Ordinal
        );
        Assert.Matches(
            $"^Scenario 9: .*{expected}",
            Assert.Throws<ArgumentException>(() => _compiled.ReliabilityBatch(1, batch, new double[10])).Message
        );
    }

    [Fact]
    public void Spans_of_the_wrong_length_and_rising_availabilities_are_refused()
    {
        double[] valid = [.. _compiled.Network.Probabilities];

        Assert.Contains(
            "run out at 'a6'",
            Assert.Throws<ArgumentException>(() => _compiled.Reliability(1, valid.AsSpan(1))).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<ArgumentException>(() => _compiled.FlowDistribution(valid, new double[2]));
        Assert.Throws<ArgumentException>(() => _compiled.ReliabilityBatch(1, valid, new double[2]));
        Assert.Throws<ArgumentException>(() => _compiled.ReliabilityBatch(1, [.. valid, 0.5], new double[1]));
        Assert.Contains(
            "'a2'",
            Assert.Throws<ArgumentException>(() => _compiled.HBound(1, [1, 1, 1, 0.5, 0.6, 1, 1, 1, 1, 1])).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Many_threads_evaluate_one_compiled_network()
    {
        CompiledNetwork compiled = Repository.Load("grid-4").Compile();
        double[][] scenarios =
        [
            .. Enumerable.Range(0, 2000).Select(seed => RandomNetworks.OtherProbabilities(compiled.Network, seed)),
        ];

        double[] parallel =
        [
            .. scenarios
                .AsParallel()
                .AsOrdered()
                .WithDegreeOfParallelism(8)
                .Select(scenario => compiled.Reliability(1, scenario)),
        ];

        Assert.Equal(scenarios.Select(scenario => compiled.Reliability(1, scenario)), parallel);
    }

    [Fact]
    public void Expected_flow_and_unserved_demand_equal_brute_force() =>
        RandomNetworks.ForEach(Family.Gaps, 10, network =>
        {
            var oracle = new Oracle(network);
            double Mean(Func<long, long> value) =>
                oracle.Flows.Sum(flow => value(flow) * oracle.Probability(states => oracle.Flow(states) == flow));

            Check.Close(Mean(flow => flow), network.FlowDistribution().ExpectedFlow);
            Check.Close(
                Mean(flow => Math.Max(0, 3 - flow)),
                network.Compile().ExpectedUnservedDemand(3, network.Probabilities.AsSpan())
            );
        });

    [Fact]
    public void A_damaged_table_is_refused_instead_of_run()
    {
        byte[] table = Encoding.ASCII.GetBytes(PackedCircuit.Pack(_compiled.Circuit));
        int inputs = _compiled.Network.Probabilities.Length;

        Assert.Equal(_compiled.Circuit.Factors, PackedCircuit.Unpack(table, inputs).Factors);
        Assert.Throws<InvalidOperationException>(() => PackedCircuit.Unpack(table.AsSpan(..^3), inputs));
        Assert.Throws<InvalidOperationException>(() => PackedCircuit.Unpack(table, inputs + 1));
    }
}
