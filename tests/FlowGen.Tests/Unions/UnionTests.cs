namespace FlowGen.Tests.Unions;

public class UnionTests
{
    private static readonly Method[] s_methods =
    [
        Method.InclusionExclusion,
        Method.Sdp,
        Method.Rsdp,
        Method.RsdpCuts,
        Method.Ssd,
        Method.SsdCuts,
        Method.SsdAven,
        Method.Direct,
    ];

    private readonly Network _bridge = Repository.Load("bai-bridge");

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Every_method_equals_the_diagram(Family family) => RandomNetworks.ForEach(family, 8, network =>
        {
            FlowDistribution exact = network.FlowDistribution();
            bool few = network.Vectors(VectorKind.Path).All(level => level.Vectors.Count <= 14);
            IEnumerable<(Method, VectorOrdering?)> orderings = Enum.GetValues<VectorOrdering>()
                .Select(ordering =>
                    (ordering == VectorOrdering.O5 ? Method.RsdpCuts : Method.Rsdp, (VectorOrdering?)ordering)
                );
            foreach (
                (Method method, VectorOrdering? ordering) in s_methods
                    .Skip(few ? 0 : 1)
                    .Select(method => (method, (VectorOrdering?)null))
                    .Concat(orderings)
            )
            {
                LevelResult[] levels = [.. network.Solve(method, ordering: ordering).Levels];
                Assert.Equal(exact.Levels, levels.Select(level => level.Demand));
                foreach (
                    LevelResult level in levels.Concat(
                        network.Solve(method, [0, network.MaxFlow() + 1], ordering).Levels
                    )
                )
                {
                    Check.Close(exact.Reliability(level.Demand), level.Reliability, absolute: 1e-27);
                    Check.Close(exact.Unreliability(level.Demand), level.Unreliability, absolute: 1e-27);
                }
            }
        });

    [Fact]
    public void Every_method_keeps_the_digits_of_a_rare_failure()
    {
        var builder = new NetworkBuilder().Source("s").Sink("t");
        foreach (string node in "uvw".Select(c => c.ToString()))
        {
            builder.Edge("s" + node, "s", node, 1e-6, 1 - 1e-6).Edge(node + "t", node, "t", 1e-6, 1 - 1e-6);
        }

        Assert.All(s_methods, method =>
            Check.Close(Math.Pow(2e-6 - 1e-12, 3), builder.Build().Solve(method, [1]).Levels[0].Unreliability, 1e-12)
        );
    }

    [Theory]
    [InlineData(VectorOrdering.O1, "42513")]
    [InlineData(VectorOrdering.O2, "42513")]
    [InlineData(VectorOrdering.O3, "24513")]
    [InlineData(VectorOrdering.O4, "42513")]
    public void The_orderings_give_Bais_tables_5_1_to_5_7(VectorOrdering ordering, string expected)
    {
        // The input settles the ties as he does.
        string[] z = ["120110", "220000", "101012", "110011", "211001"];
        StateVectors given = Parse(VectorKind.Path, z[4], z[0], z[3], z[2], z[1]);

        Assert.Equal(
            expected,
            string.Concat(
                Union
                    .Order(given, _bridge.Distributions, ordering)
                    .Select(vector => Array.IndexOf(z, string.Concat(vector.ToArray())) + 1)
            )
        );
    }

    [Fact]
    public void O4_departs_from_O2_by_difference_and_O5_mirrors_O1()
    {
        double[][] distributions = [.. Enumerable.Repeat<double[]>([0.5, 0.5], 6)];
        string Ordered(StateVectors vectors, VectorOrdering ordering) =>
            string.Join(
                ' ',
                Union.Order(vectors, distributions, ordering).Select(vector => string.Concat(vector.ToArray()))
            );

        Assert.Equal(
            "110010 000011 111100",
            Ordered(Parse(VectorKind.Path, "111100", "110010", "000011"), VectorOrdering.O4)
        );
        Assert.Equal(
            "111100 001101 000011",
            Ordered(Parse(VectorKind.Cut, "000011", "001101", "111100"), VectorOrdering.O5)
        );
    }

    [Fact]
    public void Bais_decomposition_takes_three_steps_on_his_example()
    {
        UnionResult result = Union.Ssd(Parse(VectorKind.Path, "321001", "211012", "220011"), _bridge.Distributions);

        Check.Close(0.43605 + 0.03078 + 0.144585, result.Reliability);
        Assert.Equal(3, result.Terms);
    }

    [Theory]
    [InlineData(1, new[] { 0.8574, 0.9410, 0.9878, 0.9898, 0.9920, 0.9941, 0.9943, 0.9943 })]
    [InlineData(5, new[] { 0.3430, 0.5693, 0.7614, 0.7862, 0.8118, 0.8418, 0.8483, 0.8486 })]
    public void A_growing_subset_of_paths_gives_Bais_table_4_4(long demand, double[] expected)
    {
        Network network = Repository.Load("bai-9");
        string[] order = ["148", "258", "269", "1358", "1369", "1479", "2579", "13579"];

        IEnumerable<double> bounds = network.PathSubsetBounds(
            demand,
            order.Select(digits =>
                network.MinimalPaths().Single(path => string.Concat(path.Select(link => link.Name[1])) == digits)
            )
        );

        Assert.Equal(expected, bounds.Select(bound => Math.Round(bound, 4)));
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void Bounds_close_in_on_the_exact_value(Family family) => RandomNetworks.ForEach(family, 8, network =>
        {
            long demand = (network.MaxFlow() + 1) / 2;
            double exact = network.Reliability(demand);
            double[] growing = [.. network.PathSubsetBounds(demand)];
            Assert.All(growing.Zip(growing.Skip(1).Append(exact)), pair =>
                Assert.True(pair.First <= pair.Second + 1e-12)
            );
            Check.Close(exact, growing[^1]);

            foreach (StateVectors vectors in new[] { network.PathVectors(demand), network.CutVectors(demand) })
            {
                Assert.All(Union.BonferroniBounds(vectors, network.Distributions, 3), bounds =>
                    Assert.InRange(exact, bounds.Low - 1e-12, bounds.High + 1e-12)
                );
            }
        });

    [Fact]
    public void Bonferroni_bounds_are_the_partial_sums()
    {
        double[][] distributions = [.. Enumerable.Repeat<double[]>([0.75, 0.25], 3)];

        Assert.Equal(
            [new Interval(0, 0.75), new Interval(0.5625, 0.75), new Interval(0.578125, 0.578125)],
            Union.BonferroniBounds(Parse(VectorKind.Path, "100", "010", "001"), distributions, 5).ToArray()
        );
    }

    [Fact]
    public void Inclusion_exclusion_refuses_many_vectors_and_names_the_limit_and_a_better_method() =>
        Assert.Matches(
            "24 vectors.*diagram",
            Assert
                .Throws<LimitExceededException>(() => Repository.Load("bai-21").Solve(Method.InclusionExclusion, [2]))
                .Message
        );

    [Fact]
    public void A_direct_decomposition_that_could_never_finish_is_refused() =>
        Assert.Contains(
            "10,000,000,000 sets",
            Assert.Throws<LimitExceededException>(() => Repository.Load("grid-6").Solve(Method.Direct, [2])).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Vectors_that_do_not_fit_the_distributions_are_refused()
    {
        Assert.Contains(
            "component 2 in state 2",
            Assert
                .Throws<ArgumentException>(() => Union.Ssd(Parse(VectorKind.Path, "002000"), _bridge.Distributions))
                .Message,
            StringComparison.Ordinal
        );
        Assert.Throws<ArgumentException>(() => Union.Sdp(Parse(VectorKind.Path, "1"), _bridge.Distributions));
        Assert.Throws<ArgumentException>(() =>
            Union.Rsdp(
                Parse(VectorKind.Path, "1"),
                [
                    [0.5, 0.6],
                ]
            )
        );
        Assert.Throws<ArgumentException>(() =>
            Union.Rsdp(
                Parse(VectorKind.Cut, "0"),
                [
                    [0.5, 0.5],
                ],
                VectorOrdering.O2
            )
        );
        Assert.Throws<ArgumentException>(() => Parse(VectorKind.Path, "10", "1"));
    }

    private static StateVectors Parse(VectorKind kind, params string[] vectors) =>
        new(kind, vectors.Select(digits => digits.Select(digit => digit - '0').ToArray()));
}
