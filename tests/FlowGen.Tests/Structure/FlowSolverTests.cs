using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Tests.Structure;

public class FlowSolverTests
{
    private static readonly AnalysisOptions s_cancelled = new()
    {
        CancellationToken = new CancellationToken(canceled: true),
    };

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void The_evidence_proves_the_flow(Family family) =>
        RandomNetworks.ForEach(family, 8, network => AssertEvidence(network, boxes: 12));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_evidence_proves_the_flow_to_many_sinks_of_a_grid(bool allNodes)
    {
        Network grid = Shapes.Grid(4, 4, 0.1, 0.1, 0.1, 0.1, 0.6);
        AssertEvidence(
            allNodes ? Shapes.WithAllNodes(grid) : Shapes.WithSinks(grid, "n3_3", "n0_3", "n2_1"),
            boxes: 15
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Reaching_all_nodes_needs_only_a_spanning_tree(bool above)
    {
        Network network = Shapes.WithAllNodes(Shapes.Grid(6, 6, 0.1, 0.9));
        FlowSolver solver = FlowSolver.For(network);
        int[] states = FlowSolver.TopStates(network);
        int[] lowest = new int[states.Length];

        Assert.Equal(1, above ? solver.SolveAbove(lowest, states, 1) : solver.Solve(states, 1));
        solver.LowerToSupport(states, lowest);
        Assert.Equal(35, states.Sum());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_solver_stops_in_the_middle_of_a_flow(bool allNodes)
    {
        Network grid = Shapes.Grid(10, 10, 0.1, 0.9);
        Network network = allNodes ? Shapes.WithAllNodes(grid) : grid;
        int[] tops = FlowSolver.TopStates(network);

        // It looks at the budget only after some work, so it takes many flows on so small a graph.
        void SolveOften(FlowSolver solver)
        {
            for (int run = 0; run < 2_000; run++)
            {
                solver.Solve(tops);
            }
        }

        Assert.Throws<OperationCanceledException>(() => SolveOften(FlowSolver.For(network, new Budget(s_cancelled))));
    }

    [Fact]
    public void The_states_of_a_risk_are_no_unit_of_flow()
    {
        Network network = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", [0.1, 0.9], [10, 40])
            .Risk("r", 0.1, "a")
            .Build();
        Assert.Equal(10, network.FlowUnit());
        Assert.Equal(10, network.Flow([1, 0]));
    }

    private static void AssertEvidence(Network network, int boxes)
    {
        var random = new Random(1);
        FlowSolver solver = FlowSolver.For(network);
        int[] tops = FlowSolver.TopStates(network);
        for (int box = 0; box < boxes; box++)
        {
            int[] upper = Array.ConvertAll(tops, top => Math.Max(random.Next(top + 1), random.Next(top + 1)));
            int[] lower = Array.ConvertAll(upper, state => random.Next(state + 1));
            long flow = Oracle.FlowOf(network, upper);
            foreach (long enough in new[] { 1, flow, flow + 1 })
            {
                Assert.Equal(Math.Min(flow, enough), solver.Solve(upper, enough));
                AssertProof(enough);
                Assert.Equal(Math.Min(flow, enough), solver.SolveAbove(lower, upper, enough));
                AssertProof(enough);
            }

            void AssertProof(long enough)
            {
                if (flow < enough)
                {
                    // With all else at its top, the tight cut alone keeps the flow down.
                    int[] cut = new int[2 * tops.Length];
                    int[] held = [.. tops];
                    Array.ForEach(cut[..solver.FindTightCut(cut)], component => held[component] = upper[component]);
                    Assert.Equal(flow, Oracle.FlowOf(network, held));
                    return;
                }

                int[] support = [.. upper];
                solver.LowerToSupport(support, lower);
                Assert.All(support, (state, i) => Assert.InRange(state, lower[i], upper[i]));
                Assert.InRange(Oracle.FlowOf(network, support), enough, flow);
            }
        }
    }
}
