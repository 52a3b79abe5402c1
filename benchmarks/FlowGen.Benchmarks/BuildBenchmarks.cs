using FlowGen.Testing;

namespace FlowGen.Benchmarks;

/// <summary>From declarations to a diagram that is ready to evaluate, validation included, on one core.</summary>
public class BuildBenchmarks
{
    private NetworkBuilder _declarations = null!;

    [Params("grid-4", "grid-5", "3x100", "3x1000", "series-100000", "ladder-100000")]
    public string Network { get; set; } = "";

    [GlobalSetup]
    public void Setup() =>
        _declarations = (
            Network switch
            {
                "3x100" => Shapes.Grid(3, 100, 0.1, 0.2, 0.7),
                "3x1000" => Shapes.Grid(3, 1000, 0.1, 0.2, 0.7),
                "series-100000" => Shapes.Grid(1, 100_001, 1e-6, 1e-6, 1 - 2e-6),
                "ladder-100000" => Shapes.Grid(2, 33_334, 1e-4, 1e-4, 1 - 2e-4),
                _ => SampleNetworks.Load(Network),
            }
        ).ToBuilder();

    [Benchmark]
    public double Build() => _declarations.Build().Compile(SampleNetworks.OneCore).Reliability(1);
}
