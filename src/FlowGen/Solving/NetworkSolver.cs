using FlowGen.Solving;

namespace FlowGen;

/// <summary>One entry point for every method of computing reliability.</summary>
public static class NetworkSolver
{
    /// <summary>Computes reliability and unreliability by the method named.</summary>
    /// <param name="network">The network.</param>
    /// <param name="method">The method.</param>
    /// <param name="demands">The demands, which need not be levels; null for all levels.</param>
    /// <param name="ordering">For <see cref="Method.Rsdp"/> and <see cref="Method.RsdpCuts"/>: how to order the vectors.</param>
    /// <param name="options">Limits, threads, progress, cancellation and sampling.</param>
    /// <exception cref="LimitExceededException">The method cannot finish within its limits.</exception>
    public static ReliabilityResult Solve(
        this Network network,
        Method method = Method.Auto,
        IEnumerable<long>? demands = null,
        VectorOrdering? ordering = null,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        if (ordering is not null && method is not (Method.Rsdp or Method.RsdpCuts))
        {
            throw new ArgumentException("Only the methods rsdp and rsdp-cuts take an ordering.", nameof(ordering));
        }

        long[]? asked = demands?.Distinct().Order().ToArray();
        if (asked is [])
        {
            throw new ArgumentException("Give at least one demand, or null for all levels.", nameof(demands));
        }

        return method switch
        {
            Method.Auto => AnytimeMethods.Auto(network, asked, options),
            Method.Diagram => Sweep(network, asked, options),
            Method.Enumeration => Exact(method, StateEnumeration.Solve(network, options), asked),
            Method.Direct => new(method, [.. UnionMethods.SolveDirectly(network, asked, options)]),
            >= Method.InclusionExclusion and <= Method.SsdAven => new(
                method,
                [.. UnionMethods.Solve(network, method, asked, ordering, options)]
            ),
            >= Method.MonteCarlo and <= Method.Permutation => SamplingMethods.Solve(network, method, asked, options),
            Method.Bracket => AnytimeMethods.Bracket(network, asked, options),
            Method.RareEvent => AnytimeMethods.RareEvent(network, asked, options),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };
    }

    internal static ReliabilityResult Sweep(Network network, long[]? demands, AnalysisOptions? options) =>
        Exact(
            Method.Diagram,
            NetworkDiagrams.Between(network, demands?[0] ?? 0, demands?[^1] ?? long.MaxValue, options),
            demands
        );

    private static ReliabilityResult Exact(Method method, FlowDistribution distribution, long[]? demands) =>
        new(
            method,
            [
                .. (demands ?? [.. distribution.Levels]).Select(demand => new LevelResult(
                    demand,
                    distribution.Reliability(demand),
                    distribution.Unreliability(demand)
                )),
            ]
        )
        {
            Distribution = demands is null || method == Method.Enumeration ? distribution : null,
        };
}
