using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Tests.Structure;

public class VectorTests
{
    private readonly Network _bridge = Repository.Load("bai-bridge");

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Both_kinds_of_vector_equal_brute_force(Family family) =>
        RandomNetworks.ForEach(
            family,
            10,
            network =>
            {
                var oracle = new Oracle(network);
                foreach (VectorKind kind in Enum.GetValues<VectorKind>())
                {
                    LevelVectors[] all = [.. network.Vectors(kind)];
                    Assert.Equal(oracle.Levels, all.Select(level => level.Demand));
                    foreach (
                        LevelVectors level in all.Take(12)
                            .Concat(network.Vectors(kind, [0, oracle.Flows[0] + 1, oracle.Flows[^1] + 1]))
                    )
                    {
                        Check.SameRows(
                            kind == VectorKind.Path
                                ? oracle.PathVectors(level.Demand)
                                : oracle.CutVectors(level.Demand),
                            level.Vectors.Select(vector => vector.ToArray())
                        );
                    }
                }
            },
            stateLimit: 1200
        );

    [Fact]
    public void Bais_bridge_has_his_path_vectors() =>
        Assert.Equal(
            ["000011 010110 101001 110000", "101012 110011 120110 211001 220000", "211012 220011 321001", "321012"],
            _bridge.Vectors(VectorKind.Path).Select(level => Digits(level.Vectors))
        );

    [Fact]
    public void ORDER_gives_Bais_order_and_his_twenty_candidates()
    {
        ComponentSet[] given = Paths("a1 a2", "a5 a6", "a5 a4 a2", "a1 a3 a6");
        var search = new PathSumSearch(_bridge, given, new Budget(null));

        Assert.Equal([given[2], given[3], given[1], given[0]], PathSumSearch.Order(given, new Budget(null)));
        Assert.Equal(4, search.Levels().Count());
        Assert.Equal(20, search.Candidates - given.Length);
    }

    [Theory]
    [InlineData(1, "220000", "", "")]
    [InlineData(2, "110011 220000", "220011", "")]
    [InlineData(3, "101012 110011 211001 220000", "211012 220011 321001", "321012")]
    [InlineData(4, "101012 110011 120110 211001 220000", "211012 220011 321001", "321012")]
    public void A_subset_of_the_paths_gives_the_vectors_of_Bais_table_4_3(int used, params string[] expected) =>
        Assert.Equal(
            expected,
            Enumerable
                .Range(2, 3)
                .Select(demand =>
                    Digits(
                        NetworkVectors.PathVectorsFrom(
                            _bridge,
                            Paths("a1 a2", "a5 a6", "a1 a3 a6", "a5 a4 a2")[..used],
                            demand,
                            new Budget(null)
                        )
                    )
                )
        );

    [Fact]
    public void The_general_search_agrees_with_Bais_on_a_cyclic_network()
    {
        Network network = Repository.Load("cyclic-14");

        Assert.Equal(
            network.Vectors(VectorKind.Path).Select(level => Digits(level.Vectors)),
            new AugmentingSearch(network, FlowSolver.TopStates(network), new Budget(null))
                .Levels()
                .Select(level => Digits(level.Vectors))
        );
    }

    [Theory]
    [InlineData(VectorKind.Path)]
    [InlineData(VectorKind.Cut)]
    public void The_size_of_the_capacities_does_not_matter(VectorKind kind)
    {
        IEnumerable<string> Vectors(long middle, long top) =>
            Shapes
                .Grid(3, 3, (b, name, from, to) => b.Edge(name, from, to, [0.1, 0.2, 0.7], [0, middle, top]))
                .Build()
                .Vectors(kind)
                .Select(level => Digits(level.Vectors));

        // A search that stepped through the flows would never finish.
        Assert.Equal(Vectors(1800, 4000), Vectors(1_800_000_000_001, 4_000_000_000_000));
    }

    [Fact]
    public void Too_many_vectors_are_refused_with_a_better_method() =>
        Assert.Contains(
            "diagram method",
            Assert
                .Throws<LimitExceededException>(() =>
                    Repository.Load("grid-5").Vectors(VectorKind.Path, options: new() { MemoryLimit = 8 << 20 })
                )
                .Message,
            StringComparison.Ordinal
        );

    private static string Digits(StateVectors vectors) =>
        string.Join(' ', vectors.Select(vector => string.Concat(vector.ToArray())).Order(StringComparer.Ordinal));

    private ComponentSet[] Paths(params string[] paths) =>
        [.. paths.Select(names => _bridge.MinimalPaths().Single(path => string.Join(' ', path) == names))];
}
