using System.Collections.Immutable;
using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen;

/// <summary>A network's path vectors (d-MPs) and cut vectors (d-MCs).</summary>
/// <remarks>Each method throws <see cref="LimitExceededException"/> past 5,000,000 vectors.</remarks>
public static class NetworkVectors
{
    /// <summary>The vectors to every level, or to the demands given, ascending. Path vectors come from one search that stops at the highest demand.</summary>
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
        IEnumerable<long>? asked = demands?.Distinct().Order();
        if (kind == VectorKind.Cut)
        {
            var search = new CutVectorSearch(network, budget);
            return
            [
                .. asked?.Select(demand => new LevelVectors(demand, search.Find(Math.Max(0, demand))))
                    ?? search.Levels().Reverse(),
            ];
        }

        IEnumerable<LevelVectors> levels = PathSumSearch.Applies(network)
            ? new PathSumSearch(network, network.MinimalPaths(options), budget).Levels()
            : new AugmentingSearch(network, FlowSolver.TopStates(network), budget).Levels();
        return [.. asked is null ? levels : Pick(network, levels, asked)];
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
        HashSet<Component> used = [.. paths.SelectMany(path => path)];
        IEnumerable<LevelVectors> levels = PathSumSearch.Applies(network)
            ? new PathSumSearch(network, paths, budget).Levels()
            : new AugmentingSearch(
                network,
                [.. network.Components.Select(component => used.Contains(component) ? component.TopState : 0)],
                budget
            ).Levels();
        return Pick(network, levels, [demand]).Single().Vectors;
    }

    // A demand has the vectors of the first level that meets it.
    private static IEnumerable<LevelVectors> Pick(
        Network network,
        IEnumerable<LevelVectors> levels,
        IEnumerable<long> demands
    )
    {
        int width = network.Components.Length;
        var current = new LevelVectors(0, new StateVectors(VectorKind.Path, width, new int[width]));
        using IEnumerator<LevelVectors> remaining = levels.GetEnumerator();
        foreach (long demand in demands)
        {
            while (current.Demand < demand)
            {
                current =
                    demand <= network.MaxFlow() && remaining.MoveNext()
                        ? remaining.Current
                        : new LevelVectors(long.MaxValue, new StateVectors(VectorKind.Path, width, []));
            }

            yield return current with
            {
                Demand = demand,
            };
        }
    }
}
