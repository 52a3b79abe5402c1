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
        for (ulong seed = 1; seed <= (ulong)count; seed++)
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

    private static Gen<Network> Plain(Family family, int stateLimit) =>
        Gen.Int[4, family is Family.Binary or Family.BinaryUndirected ? 7 : 6]
            .SelectMany(nodes =>
                Gen.Select(
                    Gen.Int[0, nodes - 1],
                    Gen.Int[0, nodes - 1],
                    Gen.Int[0, 11],
                    States(family),
                    (from, to, role, states) => new Part(from, to, role, states)
                ).Array[6, 13]
            )
            .Select(Gen.Int[0, 1 << 13].Array[1, 7], (parts, masks) => Build(family, Fit(parts, stateLimit), masks))
            .Where(HasFlow)!;

    private static Gen<StateTable> States(Family family)
    {
        bool unit =
            family is Family.Directed or Family.Undirected or Family.Mixed or Family.Binary or Family.BinaryUndirected;
        Gen<int> count = family is Family.Binary or Family.BinaryUndirected
            ? Gen.Const(2)
            : Pick(1, 2, 2, 2, 2, 2, 3, 3, 3, 4);
        Gen<long> step =
            unit ? Gen.Const(1L)
            : family == Family.WideCapacities ? Pick(30L, 47, 900, 1800, 2200, 70_000, 5_000_000_000)
            : Pick(1L, 1, 1, 2, 3);
        return count.SelectMany(n =>
            Gen.Select(Gen.Int[0, 9].Array[n], step.Array[n], Gen.Int[0, 7], (weights, steps, floor) =>
                new StateTable(
                    Normalise(weights),
                    [
                        .. steps.Select(
                            (_, state) =>
                                steps
                                    .Skip(!unit && (floor == 0 || n == 1) ? 0 : 1)
                                    .Take(!unit && (floor == 0 || n == 1) ? state + 1 : state)
                                    .Sum()
                        ),
                    ]
                )
            )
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
        long states = 1;
        return
        [
            .. parts
                .Where((part, i) => part.From != part.To || i == 5)
                .TakeWhile(part => (states *= Math.Max(2, part.States.Capacities.Length)) <= stateLimit),
        ];
    }

    private static Network? Build(Family family, Part[] parts, int[] masks)
    {
        var builder = new NetworkBuilder();
        bool supplied = family == Family.Supplies && masks[0] % 4 > 0;
        bool demanded = family == Family.Supplies && masks[0] % 4 < 3;
        HashSet<int> failing = [];
        foreach ((int i, (int from, int to, int role, (double[] p, long[] c))) in parts.Index())
        {
            _ = family switch
            {
                Family.CutSystem => builder.Component($"x{i}", p, c),
                Family.FailingNodes or Family.Supplies or Family.Binary when role < 2 && failing.Add(from) =>
                    builder.Node($"n{from}", p, c),
                _ when supplied && i < 2 => builder.Supply($"g{i}", $"n{from}", p, c),
                _ when family == Family.Directed
                        || (family is not (Family.Undirected or Family.BinaryUndirected) && role % 3 == 0) =>
                    builder.Arc($"x{i}", $"n{from}", $"n{to}", p, c),
                _ => builder.Edge($"x{i}", $"n{from}", $"n{to}", p, c),
            };
        }

        if (family == Family.CutSystem)
        {
            int[] cuts = [.. masks.Select(mask => mask & ((1 << parts.Length) - 1)).Distinct()];
            foreach (int cut in cuts.Where(cut => !cuts.Any(other => other != cut && (other & cut) == other)))
            {
                builder.Cut([
                    .. Enumerable.Range(0, parts.Length).Where(i => (cut >> i & 1) != 0).Select(i => $"x{i}"),
                ]);
            }
        }
        else
        {
            _ = supplied ? builder : builder.Source("n0");
            _ = demanded
                ? masks.Take(3).Aggregate(builder, (b, mask) => b.Demand($"n{mask / 4 % 4}", 1 + (mask / 16 % 4)))
                : builder.Sink("n1");
        }

        builder.TryBuild(out Network? network, out _);
        return network;
    }

    private static string Describe(Network network) =>
        string.Concat(network.Declarations.Select(declaration => $"\n.{declaration.ToBuilderCall()}"));

    private sealed record RiskPart(double Probability, int[] Picks);

    private sealed record StateTable(double[] Probabilities, long[] Capacities);

    private sealed record Part(int From, int To, int Role, StateTable States);
}
