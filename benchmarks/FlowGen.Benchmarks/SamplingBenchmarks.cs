namespace FlowGen.Benchmarks;

/// <summary>The time for one crude sample of all levels, through a generated class.</summary>
public class SamplingBenchmarks
{
    private const int Runs = 4_000_000;

    [Params(1, 2)]
    public int Threads { get; set; }

    [Benchmark(OperationsPerInvoke = Runs)]
    public ReliabilityResult Crude() =>
        Abrahamsen16.Network.Solve(Method.MonteCarlo, options: new() { Runs = Runs, Threads = Threads });
}
