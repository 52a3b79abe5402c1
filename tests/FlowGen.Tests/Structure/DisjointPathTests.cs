namespace FlowGen.Tests.Structure;

public class DisjointPathTests
{
    public static TheoryData<Family> Graphs =>
        [
            Family.Directed,
            Family.Undirected,
            Family.Mixed,
            Family.Gaps,
            Family.WideCapacities,
            Family.FailingNodes,
            Family.Supplies,
            Family.Binary,
            Family.BinaryUndirected,
        ];

    [Fact]
    public void Tangs_network_has_the_papers_nine_terms()
    {
        // A lower-case letter is an arc that is down.
        string[] expected = ["ABC", "aFG", "AbDG", "aCEFg", "AbCDEg", "AbdFG", "AbCdEFg", "ABcDG", "ABcdFG"];

        Check.SameSets(
            expected.Select(term => term.AsEnumerable()),
            Repository
                .Load("tang")
                .DisjointPaths()
                .Select(term =>
                    term.Up.Select(arc => arc.Name[0])
                        .Concat(term.Down.Select(arc => char.ToLowerInvariant(arc.Name[0])))
                )
        );
    }

    [Fact]
    public void A_message_that_could_return_along_two_arcs_is_counted_once() =>
        AssertDisjointAndComplete(Repository.Load("shortcuts"));

    [Theory]
    [MemberData(nameof(Graphs))]
    public void Each_working_state_is_in_exactly_one_term_and_no_other_state_in_any(Family family) =>
        RandomNetworks.ForEach(family, 20, AssertDisjointAndComplete, stateLimit: 1200);

    [Fact]
    public void Risks_and_several_sinks_are_refused_with_the_reason()
    {
        Network grid = Shapes.Grid(2, 2, 0.5, 0.5);
        Network risky = grid.ToBuilder().Risk("duct", 0.1, "h0_0", "v0_0").Build();
        static string Refusal(Network network) =>
            Assert.Throws<ArgumentException>(() => network.DisjointPaths()).Message;

        Assert.Matches("independently.*risks.*sdp", Refusal(risky));
        Assert.Matches("one sink.*several.*sdp", Refusal(Shapes.WithAllNodes(grid)));
    }

    private static void AssertDisjointAndComplete(Network network)
    {
        var oracle = new Oracle(network);
        DisjointTerm[] terms = [.. network.DisjointPaths()];
        foreach (int[] states in oracle.States)
        {
            bool IsUp(Component component) => component.Capacities[states[component.Index]] > 0;
            Assert.Equal(
                Math.Sign(oracle.Flow(states)),
                terms.Count(term => term.Up.All(IsUp) && !term.Down.Any(IsUp))
            );
        }

        Check.Close(oracle.Reliability(1), terms.Sum(term => term.Probability));
    }
}
