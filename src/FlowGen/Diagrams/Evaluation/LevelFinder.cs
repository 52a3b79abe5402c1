using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Diagrams;

/// <summary>Chooses the demands for a method that cannot find the levels itself.</summary>
internal static class LevelFinder
{
    private const string Remedy = "Name the demands to choose others.";
    private const int MostListed = 100;
    private const int Spread = 20;

    /// <summary>
    /// The demands given; or else the levels; or, if those are too hard to find, a stand-in with a note that says so.
    /// </summary>
    public static long[] Demands(Network network, IEnumerable<long>? given, AnalysisOptions? options, out string? note)
    {
        note = null;
        if ((given?.Distinct().Order().ToArray() ?? TryFind(network, options)) is long[] known)
        {
            return known;
        }

        long unit = network.FlowUnit();
        long steps = network.MaxFlow() / unit;
        long count = steps <= MostListed ? steps : Spread;
        note = Invariant(
            $"The levels of this network are too costly to find, so these are {count} evenly spaced demands. {Remedy}"
        );
        return [.. Enumerable.Range(1, (int)count).Select(i => (long)((Int128)steps * i / count) * unit)];
    }

    /// <summary>
    /// The same, for a method that works on each demand by itself, and so could finish none of thousands.
    /// </summary>
    public static long[] FewDemands(Network network, long[]? given, AnalysisOptions? options, out string? note)
    {
        long[] all = Demands(network, given, options, out note);
        if (given is not null || all.Length <= MostListed)
        {
            return all;
        }

        note = Invariant($"This network has {all.Length:N0} levels, so these are {Spread} of them. {Remedy}");
        return [.. Enumerable.Range(1, Spread).Select(i => all[((long)all.Length * i / Spread) - 1])];
    }

    private static long[]? TryFind(Network network, AnalysisOptions? options)
    {
        if (PathSumSearch.Applies(network))
        {
            // Each step of a component changes the flow by at most one unit, so no multiple is skipped.
            long unit = network.FlowUnit();
            return [.. Enumerable.Range(1, (int)(network.MaxFlow() / unit)).Select(step => step * unit)];
        }

        try
        {
            var budget = new Budget((options ?? AnalysisOptions.Default) with { StateLimit = 1_000_000 })
            {
                WordLimit = 20_000_000,
            };
            return
            [
                .. network.Known<CompiledNetwork>()?.Levels
                    ?? ExactRun.Solve(network, FlowWindow.All(network, budget), budget).Levels,
            ];
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
