namespace FlowGen.Tests.Time;

public class BoundsTests
{
    [Fact]
    public void The_thirty_bounds_of_Abrahamsens_section_4_1_come_out()
    {
        double[] availabilities = [0.95, 0.90, 0.85, 0.80, 0.75, 0.95, 0.90, 0.85, 0.80, 0.75];
        var levels = new LevelBounds[10];
        Repository.Load("parallel-pair").PrepareBounds().EvaluateAvailabilities(availabilities, availabilities, levels);
        IEnumerable<double> Rounded(Func<BoundSet, Bound> bound) =>
            levels.Select(level => Math.Round(bound(level.Lower).Availability, 4));

        // The thesis prints 0.7945 for the h-bound of level 7.
        Assert.Equal([0.95, 0.9025, 0.855, 0.81, 0.765, 0.7225, 0.68, 0.64, 0.6, 0.5625], Rounded(set => set.Path));
        Assert.Equal(
            [0.9975, 0.99, 0.9752, 0.9509, 0.9155, 0.8072, 0.7204, 0.6521, 0.6, 0.5625],
            Rounded(set => set.Cut)
        );
        Assert.Equal(
            [0.9975, 0.9925, 0.985, 0.975, 0.9625, 0.8775, 0.795, 0.715, 0.6375, 0.5625],
            Rounded(set => set.H)
        );
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void The_bounds_equal_their_formulas_and_enclose_the_reliability(Family family) =>
        RandomNetworks.ForEach(
            family,
            6,
            network =>
            {
                var oracle = new Oracle(network);
                double AtLeast(int i, int state) => network.Components[i].Probabilities.Skip(state).Sum();
                static double Product(IEnumerable<double> factors) => factors.Aggregate(1.0, (a, b) => a * b);
                foreach (LevelBounds level in network.PrepareBounds(oracle.Demands.Take(8)).Evaluate())
                {
                    double[] paths =
                    [
                        .. oracle
                            .PathVectors(level.Demand)
                            .Select(y => Product(y.Select((state, i) => AtLeast(i, state)))),
                    ];
                    double[] cuts =
                    [
                        .. oracle
                            .CutVectors(level.Demand)
                            .Select(z => Product(z.Select((state, i) => 1 - AtLeast(i, state + 1)))),
                    ];
                    Check.Close(paths.DefaultIfEmpty().Max(), level.Lower.Path.Availability, absolute: 1e-13);
                    Check.Close(Product(cuts.Select(cut => 1 - cut)), level.Lower.Cut.Availability, absolute: 1e-13);
                    Check.Close(
                        Product(paths.Select(path => 1 - path)),
                        level.Upper.Path.Unavailability,
                        absolute: 1e-13
                    );
                    Check.Close(cuts.DefaultIfEmpty().Max(), level.Upper.Cut.Unavailability, absolute: 1e-13);
                    Check.Close(oracle.Reliability(level.Demand), level.Lower.H.Availability);
                    Assert.InRange(
                        level.Lower.H.Availability,
                        level.Lower.Established.Availability - 1e-13,
                        level.Upper.Established.Availability + 1e-13
                    );
                }
            },
            stateLimit: 800
        );

    [Fact]
    public void Small_probabilities_keep_their_precision()
    {
        Network network = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", 1e-20, 1)
            .Arc("b", "s", "t", 3e-20, 1)
            .Build();
        BoundSet lower = network.PrepareBounds().Evaluate()[0].Lower;

        Check.Close(1e-20, lower.Path.Unavailability);
        Check.Close(3e-40, lower.Cut.Unavailability);
        Check.Close(3e-40, lower.Established.Unavailability);
    }

    [Fact]
    public void Upper_bounds_use_the_maxima_and_evaluating_allocates_nothing()
    {
        AvailabilityBounds bounds = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", 0.5, 0.5)
            .Build()
            .PrepareBounds();
        var levels = new LevelBounds[1];
        double[] throughout = [0.25];
        double[] sometime = [0.75];

        Assert.Equal(0, Check.Allocated(() => bounds.EvaluateAvailabilities(throughout, sometime, levels)));
        Assert.Equal(
            (0.25, 0.75, 0.75),
            (
                levels[0].Lower.Established.Availability,
                levels[0].Upper.Established.Availability,
                levels[0].Upper.H.Availability
            )
        );
    }
}
