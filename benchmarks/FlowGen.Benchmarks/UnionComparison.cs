using System.Diagnostics;

namespace FlowGen.Benchmarks;

/// <summary>
/// Repeats the comparisons of Bai's sections 5.3 and 6.3, on random vectors of which none lies above another.
/// </summary>
internal static class UnionComparison
{
    private const int Groups = 10;

    public static void Run()
    {
        double[] tenStates = [0.05, 0.15, 0.1, 0.05, 0.15, 0.05, 0.15, 0.1, 0.05, 0.15];
        Console.WriteLine(
            "| Components | Vectors | None: ms (terms) | O1 | O2 | O3 | O4 |\n| --- | --- | --- | --- | --- | --- | --- |"
        );
        foreach ((int components, int count) in new[] { (10, 30), (10, 50), (20, 30), (20, 50), (30, 30), (40, 30) })
        {
            IEnumerable<string> cells = Enum.GetValues<VectorOrdering>()
                .Where(ordering => ordering != VectorOrdering.O5)
                .Select(ordering =>
                    Measure(components, count, tenStates, Groups, (vectors, distributions) =>
                        Union.Rsdp(vectors, distributions, ordering)
                    )
                );
            Console.WriteLine(Invariant($"| {components} | {count} | {string.Join(" | ", cells)} |"));
        }

        Console.WriteLine(
            "\n| Components | States | Vectors | Aven: ms (terms) | RSDP with O1 | Bai |\n| --- | --- | --- | --- | --- | --- |"
        );
        foreach (
            (int components, int states, int count) in new[]
            {
                (20, 3, 100),
                (20, 3, 400),
                (20, 3, 1000),
                (20, 5, 100),
                (20, 7, 100),
                (30, 3, 100),
                (40, 3, 100),
            }
        )
        {
            double[] uniform = [.. Enumerable.Repeat(1.0 / states, states)];
            Func<StateVectors, double[][], UnionResult>[] methods =
            [
                (v, p) => Union.SsdAven(v, p),
                (v, p) => Union.Rsdp(v, p),
                (v, p) => Union.Ssd(v, p),
            ];
            Console.WriteLine(
                Invariant(
                    $"| {components} | {states} | {count} | {string.Join(" | ", methods.Select(method => Measure(components, count, uniform, 1, method)))} |"
                )
            );
        }
    }

    // The mean time and terms over some random sets, which are the same for every method.
    private static string Measure(
        int components,
        int count,
        double[] distribution,
        int groups,
        Func<StateVectors, double[][], UnionResult> method
    )
    {
        double[][] distributions = [.. Enumerable.Repeat(distribution, components)];
        StateVectors[] sets =
        [
            .. Enumerable
                .Range(1, groups)
                .Select(seed => RandomVectors(components, distribution.Length, count, new Random(seed))),
        ];
        StateVectors warmUp = RandomVectors(components, distribution.Length, 12, new Random(0));
        for (long until = Environment.TickCount64 + 300; Environment.TickCount64 < until; )
        {
            method(warmUp, distributions);
        }

        var clock = Stopwatch.StartNew();
        double terms = sets.Average(vectors => method(vectors, distributions).Terms);
        return Invariant($"{clock.Elapsed.TotalMilliseconds / groups:#,0.0} ({terms:N0})");
    }

    private static StateVectors RandomVectors(int components, int states, int count, Random random)
    {
        List<int[]> vectors = [];
        while (vectors.Count < count)
        {
            int[] vector = [.. Enumerable.Range(0, components).Select(_ => random.Next(states))];
            if (
                vectors.All(other =>
                    other.Zip(vector).Any(pair => pair.First < pair.Second)
                    && other.Zip(vector).Any(pair => pair.First > pair.Second)
                )
            )
            {
                vectors.Add(vector);
            }
        }

        return new StateVectors(VectorKind.Path, vectors);
    }
}
