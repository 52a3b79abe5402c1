using CsCheck;

namespace FlowGen.Testing;

public enum Family
{
    Directed,
    Undirected,
    Mixed,
    Gaps,
    WideCapacities,
    FailingNodes,
    Supplies,
    CutSystem,
    Binary,
    BinaryUndirected,
    Risks,
    BinaryRisks,
    SupplyRisks,
    CutSystemRisks,
    DirectedSinks,
    UndirectedSinks,
    FailingNodeSinks,
    SupplySinks,
    BinarySinks,
    BinaryUndirectedSinks,
    RisksAndSinks,
    BinaryRisksAndSinks,
}

/// <summary>Seeded random networks of every kind, small enough for the <see cref="Oracle"/>.</summary>
public static class RandomNetworks
{
    public static TheoryData<Family> Families => [.. Enum.GetValues<Family>()];

    /// <summary>Checks the same networks on every run. A failure prints the network and its seed.</summary>
    public static void ForEach(Family family, int count, Action<Network> assert, int stateLimit = 2500)
    {
        Gen<Network> networks = Of(family, stateLimit);
        for (ulong seed = 1; seed <= (ulong)(count * TestEffort.Factor); seed++)
        {
            networks.Sample(
                assert,
                seed: new PCG((uint)family + 1, seed * 0x9E3779B97F4A7C15).ToString(),
                iter: 1,
                threads: 1,
                print: Describe
            );
        }
    }

    /// <summary>Valid probabilities that differ from the declared ones, some of them 0.</summary>
    public static double[] OtherProbabilities(Network network, int seed)
    {
        var random = new Random(seed);
        return
        [
            .. network.Components.SelectMany(component =>
                Normalise([.. component.Capacities.Select(_ => random.Next(6))])
            ),
        ];
    }

    private static Gen<Network> Of(Family family, int stateLimit) =>
        family switch
        {
            Family.Risks => WithRisks(Family.FailingNodes, stateLimit),
            Family.BinaryRisks => WithRisks(Family.BinaryUndirected, stateLimit),
            Family.SupplyRisks => WithRisks(Family.Supplies, stateLimit),
            Family.CutSystemRisks => WithRisks(Family.CutSystem, stateLimit),
            Family.DirectedSinks => WithSinks(Family.Directed, stateLimit),
            Family.UndirectedSinks => WithSinks(Family.Undirected, stateLimit),
            Family.FailingNodeSinks => WithSinks(Family.FailingNodes, stateLimit),
            Family.SupplySinks => WithSinks(Family.Supplies, stateLimit),
            Family.BinarySinks => WithSinks(Family.Binary, stateLimit),
            Family.BinaryUndirectedSinks => WithSinks(Family.BinaryUndirected, stateLimit),
            Family.RisksAndSinks => WithRisks(Family.FailingNodeSinks, stateLimit),
            Family.BinaryRisksAndSinks => WithRisks(Family.BinarySinks, stateLimit),
            _ => Plain(family, stateLimit),
        };

    // Each risk doubles the states, so the network beneath gets fewer.
    private static Gen<Network> WithRisks(Family beneath, int stateLimit) =>
        Gen.Int[1, stateLimit >= 500 ? 3 : 2]
            .SelectMany(count => Gen.Select(Of(beneath, stateLimit >> count), RandomRisk().Array[count], AddRisks));

    private static Gen<RiskPart> RandomRisk() =>
        Gen.Select(Pick(0, 0.05, 0.1, 0.1, 0.25, 0.25, 0.5, 0.7), Gen.Int[0, 999].Array[1, 5], (probability, picks) =>
            new RiskPart(probability, picks)
        );

    private static Network AddRisks(Network network, RiskPart[] risks)
    {
        NetworkBuilder builder = network.ToBuilder();
        foreach ((int i, RiskPart risk) in risks.Index())
        {
            IEnumerable<string> members = risk.Picks.Select(pick =>
                network.Components[pick % network.Components.Length].Name
            );
            builder.Risk($"r{i}", risk.Probability, [.. members.Distinct()]);
        }

        return builder.Build();
    }

    private static Gen<Network> WithSinks(Family beneath, int stateLimit) =>
        Of(beneath, stateLimit).Where(network => ServedNodes(network).Length >= 2).Select(Gen.Int, AddSinks);

    private static Network AddSinks(Network network, int seed)
    {
        var random = new Random(seed);
        string[] served = ServedNodes(network);
        bool allAreServed = served.Length == network.Nodes.Count(node => node != network.Source);
        if (allAreServed && random.Next(3) == 0)
        {
            return Shapes.WithAllNodes(network);
        }

        random.Shuffle(served);
        return Shapes.WithSinks(network, served[..random.Next(2, served.Length + 1)]);
    }

    private static string[] ServedNodes(Network network) =>
        [
            .. network.Nodes.Where(node =>
                Shapes.WithoutSinks(network).Sink(node).TryBuild(out Network? toNode, out _) && HasFlow(toNode)
            ),
        ];

    private static bool HasFlow(Network? network) =>
        network is not null
        && Oracle.FlowOf(network, [.. network.Components.Select(component => component.TopState)]) > 0;

    private static bool IsBinary(Family family) => family is Family.Binary or Family.BinaryUndirected;

    private static bool HasUnitSteps(Family family) =>
        IsBinary(family) || family is Family.Directed or Family.Undirected or Family.Mixed;

    private static Gen<Network> Plain(Family family, int stateLimit)
    {
        Gen<Part> RandomPart(int nodes) =>
            Gen.Select(
                Gen.Int[0, nodes - 1],
                Gen.Int[0, nodes - 1],
                Gen.Int[0, 11],
                States(family),
                (from, to, role, states) => new Part(from, to, role, states)
            );

        Gen<int> nodeCount = Gen.Int[4, IsBinary(family) ? 7 : 6];
        Gen<int[]> randomMasks = Gen.Int[0, 1 << 13].Array[1, 7];
        return nodeCount
            .SelectMany(nodes => RandomPart(nodes).Array[6, 13])
            .Select(randomMasks, (parts, masks) => Build(family, Fit(parts, stateLimit), masks))
            .Where(HasFlow)!;
    }

    private static Gen<StateTable> States(Family family)
    {
        StateTable Table(int[] weights, long[] steps, int floorDraw)
        {
            bool startsAboveZero = !HasUnitSteps(family) && (floorDraw == 0 || steps.Length == 1);
            long[] rises = [startsAboveZero ? steps[0] : 0, .. steps.Skip(1)];
            return new StateTable(Normalise(weights), [.. rises.Select((_, state) => rises.Take(state + 1).Sum())]);
        }

        Gen<int> stateCount = IsBinary(family) ? Gen.Const(2) : Pick(1, 2, 2, 2, 2, 2, 3, 3, 3, 4);
        Gen<long> step = family switch
        {
            Family.WideCapacities => Pick(30L, 47, 900, 1800, 2200, 70_000, 5_000_000_000),
            _ when HasUnitSteps(family) => Gen.Const(1L),
            _ => Pick(1L, 1, 1, 2, 3),
        };
        return stateCount.SelectMany(count =>
            Gen.Select(Gen.Int[0, 9].Array[count], step.Array[count], Gen.Int[0, 7], Table)
        );
    }

    private static Gen<T> Pick<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    private static double[] Normalise(int[] weights)
    {
        weights[^1] += weights.Sum() == 0 ? 1 : 0;
        return [.. weights.Select(weight => (double)weight / weights.Sum())];
    }

    private static Part[] Fit(Part[] parts, int stateLimit)
    {
        const int KeptEvenAsSelfLoop = 5;
        List<Part> fitting = [];
        long states = 1;
        foreach (Part part in parts.Where((part, i) => part.From != part.To || i == KeptEvenAsSelfLoop))
        {
            states *= Math.Max(2, part.States.Capacities.Length);
            if (states > stateLimit)
            {
                break;
            }

            fitting.Add(part);
        }

        return [.. fitting];
    }

    private static Network? Build(Family family, Part[] parts, int[] masks)
    {
        NetworkBuilder builder = family == Family.CutSystem ? CutSystem(parts, masks) : Graph(family, parts, masks);
        builder.TryBuild(out Network? network, out _);
        return network;
    }

    // Each mask has a bit for each member of a cut.
    private static NetworkBuilder CutSystem(Part[] parts, int[] masks)
    {
        var builder = new NetworkBuilder();
        foreach ((int i, Part part) in parts.Index())
        {
            builder.Component($"x{i}", part.States.Probabilities, part.States.Capacities);
        }

        int[] cuts = [.. masks.Select(mask => mask & ((1 << parts.Length) - 1)).Distinct()];
        bool IsMinimal(int cut) => !cuts.Any(other => other != cut && (other & cut) == other);

        foreach (int cut in cuts.Where(IsMinimal))
        {
            IEnumerable<int> members = Enumerable.Range(0, parts.Length).Where(i => (cut >> i & 1) != 0);
            builder.Cut([.. members.Select(i => $"x{i}")]);
        }

        return builder;
    }

    // Here the masks choose the form of the terminals, and the demands.
    private static NetworkBuilder Graph(Family family, Part[] parts, int[] masks)
    {
        var builder = new NetworkBuilder();
        bool hasSupplies = family == Family.Supplies && masks[0] % 4 > 0;
        bool hasDemands = family == Family.Supplies && masks[0] % 4 < 3;
        bool nodesCanFail = family is Family.FailingNodes or Family.Supplies or Family.Binary;
        bool isUndirected = family is Family.Undirected or Family.BinaryUndirected;
        HashSet<int> failing = [];
        foreach ((int i, Part part) in parts.Index())
        {
            (double[] probabilities, long[] capacities) = part.States;
            string from = $"n{part.From}";
            if (nodesCanFail && part.Role < 2 && failing.Add(part.From))
            {
                builder.Node(from, probabilities, capacities);
            }
            else if (hasSupplies && i < 2)
            {
                builder.Supply($"g{i}", from, probabilities, capacities);
            }
            else if (family == Family.Directed || (!isUndirected && part.Role % 3 == 0))
            {
                builder.Arc($"x{i}", from, $"n{part.To}", probabilities, capacities);
            }
            else
            {
                builder.Edge($"x{i}", from, $"n{part.To}", probabilities, capacities);
            }
        }

        if (!hasSupplies)
        {
            builder.Source("n0");
        }

        if (!hasDemands)
        {
            return builder.Sink("n1");
        }

        foreach (int mask in masks.Take(3))
        {
            builder.Demand($"n{mask / 4 % 4}", 1 + (mask / 16 % 4));
        }

        return builder;
    }

    private static string Describe(Network network) =>
        string.Concat(network.Declarations.Select(declaration => $"\n.{declaration.ToBuilderCall()}"));

    private sealed record RiskPart(double Probability, int[] Picks);

    private sealed record StateTable(double[] Probabilities, long[] Capacities);

    private sealed record Part(int From, int To, int Role, StateTable States);
}
