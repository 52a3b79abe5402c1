namespace FlowGen.Benchmarks;

/// <summary>All levels for the caller's probabilities, with their validation.</summary>
public class EvaluationBenchmarks
{
    private const int Scenarios = 256;

    private CompiledNetwork _generated = null!;
    private CompiledNetwork _table = null!;
    private double[] _probabilities = [];
    private double[] _distribution = [];
    private double[] _scenarios = [];
    private double[] _results = [];
    private ComponentImportance[] _importances = [];

    [Params("abrahamsen-16", "grid-4")]
    public string Network { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        _generated = Network == "grid-4" ? Grid4.Compiled : Abrahamsen16.Compiled;
        _table = _generated.Network.Fresh().Compile();
        _importances = new ComponentImportance[_table.Network.Components.Length];
        _probabilities = [.. _table.Network.Probabilities];
        _distribution = new double[_table.Flows.Length];
        _scenarios = [.. Enumerable.Repeat(_probabilities, Scenarios).SelectMany(scenario => scenario)];
        _results = new double[Scenarios * _distribution.Length];
    }

    [Benchmark(Baseline = true)]
    public void TableKernel() => _table.FlowDistribution(_probabilities, _distribution);

    [Benchmark]
    public void StraightLine() => _generated.FlowDistribution(_probabilities, _distribution);

    [Benchmark(OperationsPerInvoke = Scenarios)]
    public void BatchPerScenario() => _generated.FlowDistributionBatch(_scenarios, _results);

    [Benchmark]
    public void Importance() => _generated.Importance(2, _probabilities, _importances);
}
