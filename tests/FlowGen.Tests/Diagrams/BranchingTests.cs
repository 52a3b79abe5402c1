using FlowGen.Branching;
using FlowGen.Execution;
using FlowGen.Importance;

namespace FlowGen.Tests.Diagrams;

public class BranchingTests
{
    [Theory]
    [InlineData(Family.Risks)]
    [InlineData(Family.SupplyRisks)]
    [InlineData(Family.CutSystemRisks)]
    [InlineData(Family.RisksAndSinks)]
    public void Branching_on_risks_equals_brute_force(Family family) => RandomNetworks.ForEach(family, 8, network =>
        {
            var oracle = new Oracle(network);
            long[] demands = [.. oracle.Demands.Order().Where((_, i) => i % 2 == 0)];
            FlowDistribution? whole = RiskBranching.For(network, null)?.Solve(double.MaxValue, new Budget(null));
            FlowDistribution? some = RiskBranching.For(network, demands)?.Solve(double.MaxValue, new Budget(null));

            Assert.Equal(network.HasRisks, whole is not null);
            foreach (long demand in network.HasRisks ? demands : [])
            {
                Check.Close(oracle.Unreliability(demand), whole!.Unreliability(demand));
                Check.Close(oracle.Reliability(demand), some!.Reliability(demand));
                double unserved = oracle.Flows.Sum(flow =>
                    Math.Max(0, demand - flow) * oracle.Probability(states => oracle.Flow(states) == flow)
                );
                Check.Holds(unserved, network.UnservedDemandBounds(demand));
            }
        });

    [Fact]
    public void Auto_branches_on_the_risks_of_a_dense_network()
    {
        // Every pair of 20 sites has a link, which rides on the fibres between them along a line, or round the back.
        const int Sites = 20;
        const int Fibres = 10;
        NetworkBuilder builder = new NetworkBuilder().Source("0").Sink($"{Sites - 1}");
        List<(string Name, int Fibre)> riders = [];
        for (int from = 0; from < Sites; from++)
        {
            for (int to = from + 1; to < Sites; to++)
            {
                builder.Edge($"{from}-{to}", $"{from}", $"{to}", [0, 1], [0, 1 + ((from + to) % 5)]);
                riders.AddRange([($"{from}-{to}", from % Fibres), ($"{from}-{to}", (to + 3) % Fibres)]);
            }
        }

        foreach (IGrouping<int, string> fibre in riders.Distinct().GroupBy(rider => rider.Fibre, rider => rider.Name))
        {
            builder.Risk($"fibre{fibre.Key}", 0.1, [.. fibre]);
        }

        Network network = builder.Build();
        double expected = Oracle
            .Product(Enumerable.Repeat(2, Fibres))
            .Where(fibres =>
                Oracle.FlowOf(network, [.. Enumerable.Repeat(1, network.Components.Length - Fibres), .. fibres]) < 20
            )
            .Sum(fibres => fibres.Aggregate(1.0, (product, state) => product * (state == 0 ? 0.1 : 0.9)));
        ReliabilityResult result = network.Solve(demands: [20]);

        Assert.Equal((Method.Direct, true), (result.Method, result.IsExact));
        Check.Close(expected, result.Levels[0].Unreliability);
    }

    [Theory]
    [InlineData(Family.Risks)]
    [InlineData(Family.SupplyRisks)]
    [InlineData(Family.CutSystemRisks)]
    [InlineData(Family.RisksAndSinks)]
    public void Importance_by_branching_equals_brute_force(Family family) =>
        RandomNetworks.ForEach(family, 6, network =>
        {
            var oracle = new Oracle(network);
            foreach (long demand in oracle.Levels.Where(_ => network.HasRisks))
            {
                var branched = new BranchedImportance(
                    network,
                    demand,
                    RiskBranching.For(network, [demand])!,
                    work: 1e12,
                    new Budget(null)
                );

                Assert.True(branched.IsExact);
                Check.Close(oracle.Unreliability(demand), branched.Level.Unreliability);
                foreach (ComponentImportance measured in branched.Components)
                {
                    Component component = measured.Component;
                    double givenLowest = oracle.Unreliability(demand, Given(network, component, 0));
                    double[] top = Given(network, component, component.TopState);
                    double givenTop = oracle.Unreliability(demand, top);
                    Check.Close(givenLowest - givenTop, measured.Birnbaum, absolute: 1e-13);
                    Check.Close(oracle.Unreliability(demand) - givenTop, measured.Improvement, absolute: 1e-13);
                    Check.Close(
                        oracle.Reliability(demand, top),
                        branched.ReliabilityGivenState[component.Offset + component.TopState]
                    );
                }
            }
        });

    [Fact]
    public void Links_that_only_risks_take_down_get_bounds_when_work_is_short()
    {
        Network network = FibreMesh(sites: 6, failure: 1e-3);
        RiskBranching branching = RiskBranching.For(network, [1])!;
        var meter = new WorkMeter(double.MaxValue);
        branching.Explore(() => new LevelTally(), leastMass: 0, meter, new Budget(null));

        // There is one tree too little for an exact answer.
        double work = meter.Work * (double)network.Probabilities.Count(p => p == 0);
        var bounded = new BranchedImportance(network, 1, branching, work, new Budget(null));
        var exact = new ComponentImportance[network.Components.Length];
        network.Compile().Importance(1, network.Probabilities.AsSpan(), exact);

        Assert.False(bounded.IsExact);
        foreach ((ComponentImportance expected, ComponentImportance actual) in exact.Zip(bounded.Components))
        {
            Check.Holds(expected.Birnbaum, actual.BirnbaumBounds!.Value, absolute: 1e-24);
            Check.Holds(expected.Improvement, actual.ImprovementBounds!.Value, absolute: 1e-24);
            Assert.InRange(actual.BirnbaumError!.Value, 0, 1e-3 * bounded.Level.Unreliability);
        }
    }

    [Fact]
    public void Branching_stops_at_its_work_limit()
    {
        RiskBranching branching = RiskBranching.For(FibreMesh(sites: 6, failure: 0.1), [1])!;

        Assert.Throws<LimitExceededException>(() => branching.Solve(workLimit: 10_000, new Budget(null)));
    }

    // Every pair of sites has a link that never fails by itself, on a fibre of its own.
    private static Network FibreMesh(int sites, double failure)
    {
        NetworkBuilder builder = new NetworkBuilder().Source("0").Sink($"{sites - 1}");
        for (int from = 0; from < sites; from++)
        {
            for (int to = from + 1; to < sites; to++)
            {
                builder
                    .Edge($"{from}-{to}", $"{from}", $"{to}", [0, 1])
                    .Risk($"fibre {from}-{to}", failure, [$"{from}-{to}"]);
            }
        }

        return builder.Build();
    }

    private static double[] Given(Network network, Component component, int state)
    {
        double[] probabilities = [.. network.Probabilities];
        Array.Clear(probabilities, component.Offset, component.StateCount);
        probabilities[component.Offset + state] = 1;
        return probabilities;
    }
}
