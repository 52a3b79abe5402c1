using System.Collections.Immutable;
using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen;

/// <summary>A network's path vectors (d-MPs) and cut vectors (d-MCs).</summary>
/// <remarks>Each method throws <see cref="LimitExceededException"/> past 5,000,000 vectors.</remarks>
public static class NetworkVectors
{
    /// <summary>
    /// The vectors to every level, or to the demands given, ascending. Path vectors come from one search that stops at
    /// the highest demand.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="kind">Path or cut vectors.</param>
    /// <param name="demands">The demands, which need not be levels; null for all levels.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    public static ImmutableArray<LevelVectors> Vectors(
        this Network network,
        VectorKind kind,
        IEnumerable<long>? demands = null,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        var budget = new Budget(options, VectorLimits.Advice);
        long[]? asked = demands?.Distinct().Order().ToArray();
        return kind == VectorKind.Cut
            ? [.. FindCutVectors(network, asked, budget)]
            : [.. FindPathVectors(network, asked, budget)];
    }

    /// <summary>The minimal state vectors whose flow meets the demand.</summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    public static StateVectors PathVectors(this Network network, long demand, AnalysisOptions? options = null) =>
        network.Vectors(VectorKind.Path, [demand], options)[0].Vectors;

    /// <summary>The maximal state vectors whose flow is below the demand.</summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    public static StateVectors CutVectors(this Network network, long demand, AnalysisOptions? options = null) =>
        network.Vectors(VectorKind.Cut, [demand], options)[0].Vectors;

    /// <summary>The path vectors that some of the minimal paths give.</summary>
    internal static StateVectors PathVectorsFrom(
        Network network,
        IReadOnlyList<ComponentSet> paths,
        long demand,
        Budget budget
    )
    {
        IEnumerable<LevelVectors> levels = PathSumSearch.Applies(network)
            ? new PathSumSearch(network, paths, budget).Levels()
            : new AugmentingSearch(network, TopsAlong(network, paths, budget), budget).Levels();
        return Pick(network, levels, [demand], budget).Single().Vectors;
    }

    private static IEnumerable<LevelVectors> FindCutVectors(Network network, long[]? demands, Budget budget)
    {
        var search = new CutVectorSearch(network, budget);
        return demands is null
            ? search.Levels().Reverse()
            : demands.Select(demand => new LevelVectors(demand, search.Find(Math.Max(0, demand))));
    }

    private static IEnumerable<LevelVectors> FindPathVectors(Network network, long[]? demands, Budget budget)
    {
        IEnumerable<LevelVectors> levels = PathSumSearch.Applies(network)
            ? new PathSumSearch(network, network.MinimalPaths(budget.Share()), budget).Levels()
            : new AugmentingSearch(network, FlowSolver.TopStates(network), budget).Levels();
        return demands is null ? levels : Pick(network, levels, demands, budget);
    }

    // The top states of the paths' components, and the lowest of all others.
    private static int[] TopsAlong(Network network, IEnumerable<ComponentSet> paths, Budget budget)
    {
        int[] tops = new int[network.Components.Length];
        foreach (ComponentSet path in paths)
        {
            budget.Tick(VectorLimits.PathStage, path.Count);
            foreach (int component in path.Indices)
            {
                tops[component] = network.Components[component].TopState;
            }
        }

        return tops;
    }

    // A demand has the vectors of the first level that meets it.
    private static IEnumerable<LevelVectors> Pick(
        Network network,
        IEnumerable<LevelVectors> levels,
        long[] demands,
        Budget budget
    )
    {
        int width = network.Components.Length;
        var outOfReach = new LevelVectors(long.MaxValue, new StateVectors(VectorKind.Path, width, []));
        var current = new LevelVectors(0, new StateVectors(VectorKind.Path, width, new int[width]));
        using IEnumerator<LevelVectors> remaining = levels.GetEnumerator();
        foreach (long demand in demands)
        {
            while (current.Demand < demand)
            {
                bool hasNext = demand <= network.MaxFlow(budget) && remaining.MoveNext();
                current = hasNext ? remaining.Current : outOfReach;
            }

            yield return new LevelVectors(demand, current.Vectors);
        }
    }
}
