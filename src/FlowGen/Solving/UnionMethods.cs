using FlowGen.Execution;
using FlowGen.Unions;

namespace FlowGen.Solving;

/// <summary>Finds a network's vectors and passes them to the union method named.</summary>
internal static class UnionMethods
{
    public static IEnumerable<LevelResult> Solve(
        Network network,
        Method method,
        long[]? demands,
        VectorOrdering? ordering,
        AnalysisOptions? options
    )
    {
        var budget = new Budget(options, Union.Advice);
        VectorKind kind = method is Method.RsdpCuts or Method.SsdCuts ? VectorKind.Cut : VectorKind.Path;
        ordering = Union.Choose(ordering, kind);
        LevelVectors[] levels = [.. network.Vectors(kind, demands, options)];
        if (method == Method.InclusionExclusion)
        {
            // Refuse before any level is worked out.
            Array.ForEach(levels, level =>
                InclusionExclusion.CountTerms(level.Vectors.Count, level.Vectors.Count, budget)
            );
        }

        return levels.Select(level =>
            Level(
                level.Demand,
                method switch
                {
                    Method.InclusionExclusion => Union.InclusionExclusion(
                        level.Vectors,
                        network.Distributions,
                        budget.Share()
                    ),
                    Method.Sdp => Union.Sdp(level.Vectors, network.Distributions, budget.Share()),
                    Method.Rsdp or Method.RsdpCuts => Union.Rsdp(
                        level.Vectors,
                        network.Distributions,
                        ordering,
                        budget.Share()
                    ),
                    Method.SsdAven => Union.SsdAven(level.Vectors, network.Distributions, budget.Share()),
                    _ => Union.Ssd(level.Vectors, network.Distributions, budget.Share()),
                }
            )
        );
    }

    public static IEnumerable<LevelResult> SolveDirectly(Network network, long[]? demands, AnalysisOptions? options)
    {
        var budget = new Budget(options, "Use the diagram method, or the bracket method to stop early with bounds.");
        if (demands is not null)
        {
            return demands.Select(demand =>
                Level(demand, new DirectDecomposition(network, demand, budget).Checked().Solve())
            );
        }

        var levels = new Stack<LevelResult>();
        for (long level = network.MaxFlow(); level > 0; )
        {
            var decomposition = new DirectDecomposition(network, level, budget);
            levels.Push(Level(level, decomposition.Checked().Solve()));
            level = decomposition.LevelBelow;
        }

        return levels;
    }

    private static LevelResult Level(long demand, UnionResult result) =>
        new(demand, result.Reliability, result.Unreliability) { Terms = result.Terms };
}
