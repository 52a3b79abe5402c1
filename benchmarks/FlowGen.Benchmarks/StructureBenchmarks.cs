namespace FlowGen.Benchmarks;

/// <summary>The workloads of Bai's chapters 3, 4 and 6. All of them run on one core.</summary>
public class StructureBenchmarks
{
    private readonly Network _grid = SampleNetworks.Load("grid-6");
    private readonly Network _acyclic = SampleNetworks.Load("acyclic-16");
    private readonly Network _bai9 = SampleNetworks.Load("bai-9");
    private readonly Network _bai21 = SampleNetworks.Load("bai-21");
    private readonly Network _bai31 = SampleNetworks.Load("bai-31");

    [Benchmark]
    public long PathsOfGrid6() => _grid.StreamMinimalPaths().Count();

    [Benchmark]
    public int PathVectorsOfAcyclic16() => _acyclic.Fresh().Vectors(VectorKind.Path).Length;

    [Benchmark]
    public int PathVectorsOfBai9() => _bai9.Fresh().Vectors(VectorKind.Path).Length;

    [Benchmark]
    public UnionResult DecompositionOfBai21() => Union.Ssd(_bai21.PathVectors(4), _bai21.Distributions);

    [Benchmark]
    public UnionResult DecompositionOfBai31() => Union.Ssd(_bai31.PathVectors(5), _bai31.Distributions);
}
