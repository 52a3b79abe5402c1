using FlowGen.Model;

namespace FlowGen.Tests.Planning;

/// <summary>Brute force for processes and loads, straight from the definitions.</summary>
internal static class PlanningOracle
{
    private const int MostStates = 200;

    /// <summary>Checks those random networks of a family whose joint chain is quickly solved, with processes.</summary>
    public static void ForEachChain(Family family, int count, Action<Network, Oracle, Chain> assert)
    {
        int checks = 0;
        RandomNetworks.ForEach(
            family,
            count,
            bare =>
            {
                if (bare.Components.Aggregate(1L, (states, component) => states * component.StateCount) <= MostStates)
                {
                    Network network = WithProcesses(bare);
                    var oracle = new Oracle(network);
                    assert(network, oracle, ChainOf(network, oracle.States));
                    checks++;
                }
            },
            stateLimit: MostStates / 2
        );
        Assert.InRange(checks, 1, count);
    }

    /// <summary>What a state leaves unserved of a load that is a whole number of hundredths.</summary>
    public static Func<int[], double> Unserved(Network network, decimal load)
    {
        if (network.Demands.IsEmpty || load == 0)
        {
            return states => (double)Math.Max(0, load - Oracle.FlowOf(network, states));
        }

        decimal scale = 100 * network.Demands.Sum(demand => demand.Amount);
        Network scaled = new NetworkBuilder(
            network.Declarations.Select(declaration =>
                declaration.ConvertAmounts(amount => amount * (declaration is DemandDeclaration ? 100 * load : scale))
            )
        ).Build();
        return states => (double)(((load * scale) - Oracle.FlowOf(scaled, states)) / scale);
    }

    /// <summary>The network with a random process for each component: a cycle, or a matrix with any jumps.</summary>
    private static Network WithProcesses(Network network)
    {
        var random = new Random(network.Probabilities.Length);
        double Rate() => Math.Exp((4 * random.NextDouble()) - 2);
        NetworkBuilder builder = network.ToBuilder();
        foreach (Component component in network.Components.Where(component => component.StateCount > 1))
        {
            int count = component.StateCount;
            double[] matrix =
            [
                .. Enumerable.Range(0, count * count).Select(at => at / count == at % count ? 0 : Rate()),
            ];
            builder.Process(
                component.Name,
                random.Next(2) == 0
                    ? ComponentProcess.Cycle([.. component.Capacities.Select(_ => Rate())])
                    : new ComponentProcess(ProcessKind.Markov, matrix)
            );
        }

        return builder.Build();
    }

    /// <summary>
    /// The joint chain over all of the network's states, solved as a whole. It knows nothing of independence.
    /// </summary>
    private static Chain ChainOf(Network network, int[][] states)
    {
        double[][] rates = [.. states.Select(from => states.Select(to => Rate(network, from, to)).ToArray())];
        (int From, int To, double Rate)[] jumps =
        [
            .. rates.SelectMany((row, from) => row.Select((rate, to) => (from, to, rate)).Where(jump => jump.rate > 0)),
        ];
        return new Chain(states, jumps, Steady(rates));
    }

    private static double Rate(Network network, int[] from, int[] to)
    {
        int changed = from.AsSpan().CommonPrefixLength(to);
        if (changed == from.Length || !from.AsSpan(changed + 1).SequenceEqual(to.AsSpan(changed + 1)))
        {
            return 0;
        }

        Component component = network.Components[changed];
        return component.Process!.Rate(from[changed], to[changed], component.StateCount);
    }

    // The elimination of Grassmann, Taksar and Heyman, which never subtracts.
    private static double[] Steady(double[][] given)
    {
        double[][] rates = [.. given.Select(row => row.ToArray())];
        for (int last = rates.Length - 1; last > 0; last--)
        {
            double leaving = rates[last].Take(last).Sum();
            for (int from = 0; from < last; from++)
            {
                rates[from][last] /= leaving;
                for (int to = 0; to < last && rates[from][last] > 0; to++)
                {
                    rates[from][to] += rates[from][last] * rates[last][to];
                }
            }
        }

        double[] weights = new double[rates.Length];
        weights[0] = 1;
        for (int to = 1; to < weights.Length; to++)
        {
            weights[to] = Enumerable.Range(0, to).Sum(from => weights[from] * rates[from][to]);
        }

        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }

    internal sealed record Chain(int[][] States, (int From, int To, double Rate)[] Jumps, double[] Steady)
    {
        public double Probability(Func<int[], bool> holds) => Mean(states => holds(states) ? 1 : 0);

        public double Mean(Func<int[], double> value) =>
            States.Zip(Steady, (states, mass) => mass * value(states)).Sum();

        /// <summary>The steady rate of going from a state that works to one that fails.</summary>
        public double Frequency(Func<int[], bool> fails)
        {
            bool[] failing = [.. States.Select(fails)];
            return Jumps
                .Where(jump => !failing[jump.From] && failing[jump.To])
                .Sum(jump => Steady[jump.From] * jump.Rate);
        }
    }
}
