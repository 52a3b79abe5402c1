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
/// <remarks>
/// With several sinks a path reaches all of them, and a cut parts at least one from the source. A path holds every risk
/// of its members, and in a cut a risk stands for all its members.
/// </remarks>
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
        Precomputed known = Precomputed.For(network);
        known.Paths ??= ListPaths(network, PathLimit, options);
        return known.Paths;
    }

    /// <summary>The minimal cuts, smallest first.</summary>
    /// <param name="network">The network.</param>
    /// <param name="maxOrder">The most components that a cut may have; null for all cuts.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    /// <exception cref="LimitExceededException">There are more than 500,000.</exception>
    public static ComponentSets MinimalCuts(this Network network, int? maxOrder = null, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        if (maxOrder is not null)
        {
            return ListCuts(network, maxOrder, CutLimit, options);
        }

        Precomputed known = Precomputed.For(network);
        known.Cuts ??= ListCuts(network, null, CutLimit, options);
        return known.Cuts;
    }

    /// <summary>The minimal paths one at a time, without storing them.</summary>
    /// <param name="network">The network.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    public static ComponentSetCursor StreamMinimalPaths(this Network network, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        return StreamPaths(network, new Budget(options));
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
        return StreamCuts(network, new CutLimits(new Budget(options), CheckOrder(maxOrder)));
    }

    /// <summary>
    /// The minimal paths of each pair of a supplying and a demanding node, or of the source and each sink, from a
    /// single search (Bai, section 3.5).
    /// </summary>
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
        ComponentSets paths = ListPathsToEachSink(network, budget);
        (string Source, string Sink) Ends(ComponentSet path)
        {
            budget.Tick("Pairing paths", path.Count);
            return (network.Source ?? path[0].Node!, network.Sink ?? End(network.Source, path));
        }

        return paths
            .GroupBy(Ends)
            .Select(pair => new PairPaths(pair.Key.Source, pair.Key.Sink, paths.With(pair, budget)))
            .ToImmutableArray();
    }

    internal static ComponentSets ListPaths(Network network, int limit, AnalysisOptions? options) =>
        StreamPaths(network, new Budget(options, PathAdvice)).ToList(limit, "minimal paths");

    internal static ComponentSets ListPathsToEachSink(Network network, Budget budget) =>
        new ComponentSetCursor(network, PathSearches.ToEachSink(network, budget), budget, PathSearches.Stage).ToList(
            PathLimit,
            "minimal paths"
        );

    internal static ComponentSets ListCuts(
        Network network,
        int? maxOrder,
        int limit,
        AnalysisOptions? options,
        long trialLimit = long.MaxValue
    )
    {
        var budget = new Budget(options, CutAdvice);
        var limits = new CutLimits(budget, CheckOrder(maxOrder), trialLimit);
        ComponentSets cuts = StreamCuts(network, limits).ToList(limit, "minimal cuts");
        return cuts.With(cuts.SmallestFirst(budget), budget);
    }

    private static ComponentSetCursor StreamPaths(Network network, Budget budget) =>
        new(network, PathSearches.Minimal(network, budget), budget, PathSearches.Stage);

    private static ComponentSetCursor StreamCuts(Network network, CutLimits limits) =>
        new(network, CutSearches.Minimal(network, limits), limits.Budget, CutLimits.Stage);

    private static int CheckOrder(int? maxOrder) =>
        maxOrder < 1
            ? throw new ArgumentOutOfRangeException(nameof(maxOrder), "A cut has at least one component.")
            : maxOrder ?? int.MaxValue;

    // Walks the path, since an undirected link does not say which way it was passed.
    private static string End(string? source, ComponentSet path)
    {
        string? at = source;
        foreach (Component step in path)
        {
            if (step.Node is not null)
            {
                at = step.Node;
            }
            else if (step.Kind != ComponentKind.Risk)
            {
                at = step.From == at ? step.To : step.From;
            }
        }

        return at!;
    }
}
