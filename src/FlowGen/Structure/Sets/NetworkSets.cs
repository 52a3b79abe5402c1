using System.Collections.Immutable;
using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen;

/// <summary>The minimal paths from one supplying node to one demanding node.</summary>
/// <param name="Source">The node where the paths start.</param>
/// <param name="Sink">The node where they end.</param>
/// <param name="Paths">The paths. They may pass other sources and sinks.</param>
public sealed record PairPaths(string Source, string Sink, ComponentSets Paths);

/// <summary>A network's minimal paths and cuts: sets of components, whatever their capacities.</summary>
public static class NetworkSets
{
    private const int PathLimit = 2_000_000;
    private const int CutLimit = 500_000;
    private const string PathAdvice = "Stream or count them instead, or use the diagram method, which needs no paths.";
    private const string CutAdvice =
        "Limit their order, stream or count them instead, or use the diagram method, which needs no cuts.";

    /// <summary>All minimal paths.</summary>
    /// <param name="network">The network.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    /// <exception cref="LimitExceededException">There are more than 2,000,000.</exception>
    public static ComponentSets MinimalPaths(this Network network, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        return Precomputed.For(network).Paths ??= ListPaths(network, PathLimit, options);
    }

    /// <summary>The minimal cuts, smallest first.</summary>
    /// <param name="network">The network.</param>
    /// <param name="maxOrder">The most components that a cut may have; null for all cuts.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    /// <exception cref="LimitExceededException">There are more than 500,000.</exception>
    public static ComponentSets MinimalCuts(this Network network, int? maxOrder = null, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        return maxOrder is null
            ? Precomputed.For(network).Cuts ??= ListCuts(network, null, CutLimit, options)
            : ListCuts(network, maxOrder, CutLimit, options);
    }

    /// <summary>The minimal paths one at a time, without storing them.</summary>
    /// <param name="network">The network.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    public static ComponentSetCursor StreamMinimalPaths(this Network network, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        var budget = new Budget(options);
        return new ComponentSetCursor(
            network,
            Precomputed.For(network).Paths switch
            {
                ComponentSets known => new StoredSetSearch(known),
                _ when network.IsCutSystem => new TransversalSearch(network, budget),
                _ => PathSearch.Minimal(FlowGraph.Of(network), budget),
            }
        );
    }

    /// <summary>The minimal cuts one at a time, without storing them.</summary>
    /// <param name="network">The network.</param>
    /// <param name="maxOrder">The most components that a cut may have; null for all cuts.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    public static ComponentSetCursor StreamMinimalCuts(
        this Network network,
        int? maxOrder = null,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        if (maxOrder < 1)
        {
            throw new ArgumentOutOfRangeException(nameof(maxOrder), "A cut has at least one component.");
        }

        return new ComponentSetCursor(network, SearchCuts(network, maxOrder ?? int.MaxValue, new Budget(options)));
    }

    /// <summary>The minimal paths of each pair of a supplying and a demanding node, from a single search (Bai, section 3.5).</summary>
    /// <param name="network">The network, which must be a graph.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    /// <exception cref="LimitExceededException">There are more than 2,000,000 in all.</exception>
    public static ImmutableArray<PairPaths> MinimalPathsByPair(this Network network, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        if (network.IsCutSystem)
        {
            throw new ArgumentException("A cut system has no sources and sinks to pair.", nameof(network));
        }

        var budget = new Budget(options, PathAdvice);
        FlowGraph graph = FlowGraph.Of(network);
        var search = new PathSearch(graph, PathSearch.DistinctArcs(graph), budget);
        ComponentSets paths = new ComponentSetCursor(network, search).ToList(PathLimit, "minimal paths", budget);
        return paths
            .GroupBy(path => (Source: network.Source ?? path[0].Node!, Sink: network.Sink ?? End(network.Source, path)))
            .Select(pair => new PairPaths(pair.Key.Source, pair.Key.Sink, paths.With(pair)))
            .ToImmutableArray();
    }

    internal static SetSearch SearchCuts(Network network, int maxOrder, Budget budget) =>
        (Precomputed.For(network).Cuts ?? (network.IsCutSystem ? DeclaredCuts(network) : null)) is ComponentSets known
            ? new StoredSetSearch(known, maxOrder)
            : new ChainCutSearch(FlowGraph.Of(network), maxOrder, budget);

    internal static ComponentSets ListPaths(Network network, int limit, AnalysisOptions? options) =>
        network.StreamMinimalPaths(options).ToList(limit, "minimal paths", new Budget(options, PathAdvice));

    internal static ComponentSets ListCuts(Network network, int? maxOrder, int limit, AnalysisOptions? options)
    {
        ComponentSets cuts = network
            .StreamMinimalCuts(maxOrder, options)
            .ToList(limit, "minimal cuts", new Budget(options, CutAdvice));
        return cuts.With(cuts.OrderBy(cut => cut.Count));
    }

    private static string End(string? source, ComponentSet path) =>
        path.Aggregate(source, (at, step) => step.Node ?? (step.From == at ? step.To : step.From))!;

    private static ComponentSets DeclaredCuts(Network network) =>
        new(network, [.. network.Cuts.SelectMany(cut => cut.Sort().Insert(0, cut.Length))]);
}
