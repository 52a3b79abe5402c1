using FlowGen.Execution;
using FlowGen.Structure;
using FlowGen.Unions;

namespace FlowGen.Tests.Unions;

/// <summary>
/// The steps before the main loops, each given input that is ready and a token that is already cancelled.
/// </summary>
public class UnionCancellationTests
{
    private static readonly AnalysisOptions s_cancelled = new()
    {
        CancellationToken = new CancellationToken(canceled: true),
    };

    private readonly Network _grid = Shapes.Grid(5, 5, 0.1, 0.9);

    [Fact]
    public void Sorting_paths_can_be_cancelled()
    {
        ComponentSets paths = _grid.MinimalPaths();
        Assert.Throws<OperationCanceledException>(() => paths.SmallestFirst(new Budget(s_cancelled)).First());
        Assert.Throws<OperationCanceledException>(() => PathSumSearch.Order(paths, new Budget(s_cancelled)).First());
    }

    [Fact]
    public void Preparing_and_ordering_vectors_can_be_cancelled()
    {
        StateVectors vectors = _grid.PathVectors(1);
        Assert.Throws<OperationCanceledException>(() =>
            new UnionProblem(vectors, _grid.Distributions, new Budget(s_cancelled))
        );

        var problem = new UnionProblem(vectors, _grid.Distributions, new Budget(null));
        Assert.Throws<OperationCanceledException>(() =>
            Orderings.Sort(problem, VectorOrdering.O1, new Budget(s_cancelled))
        );
    }
}
