namespace FlowGen.Generator.Tests;

/// <summary>Networks that pass one of the compile budgets, and are quick to find so.</summary>
internal static class LargeNetworks
{
    public const long PlantsDemand = 140_000;

    /// <summary>Parallel links whose flow has 32,768 values.</summary>
    public static Network ManyFlows { get; } = Parallel([.. Enumerable.Range(0, 15).Select(i => 1L << i)], down: 0.5);

    /// <summary>Parallel links with real ratings, whose sums are too many even for one demand.</summary>
    public static Network Plants { get; } = PlantsDown(0.01);

    public static Network PlantsDown(double down)
    {
        var random = new Random(1);
        return Parallel([.. Enumerable.Range(0, 22).Select(_ => (long)random.Next(3_000, 13_000))], down);
    }

    /// <summary>The unreliability of parallel links, by convolution.</summary>
    public static double Unreliability(Network parallel, long demand, ReadOnlySpan<double> probabilities)
    {
        double[] below = new double[demand];
        below[0] = 1;
        foreach (Component link in parallel.Components)
        {
            for (long flow = demand - 1; flow >= 0; flow--)
            {
                double without = flow >= link.Capacities[1] ? below[flow - link.Capacities[1]] : 0;
                below[flow] = (below[flow] * probabilities[link.Offset]) + (without * probabilities[link.Offset + 1]);
            }
        }

        return below.Sum();
    }

    /// <summary>A network as a class, with more properties on its marker.</summary>
    public static string Declare(Network network, string options, string name = "Net") =>
        Harness
            .Declare(network, name)
            .Replace(
                "Strategy = EvaluationStrategy.Auto",
                options.Length > 0 ? options : "Strategy = EvaluationStrategy.Auto",
                StringComparison.Ordinal
            );

    private static Network Parallel(long[] capacities, double down)
    {
        NetworkBuilder builder = new NetworkBuilder().Source("s").Sink("t");
        foreach ((int i, long capacity) in capacities.Index())
        {
            builder.Arc($"a{i}", "s", "t", [down, 1 - down], [0, capacity]);
        }

        return builder.Build();
    }
}
