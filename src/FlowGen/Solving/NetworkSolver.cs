using FlowGen.Solving;

namespace FlowGen;

/// <summary>One entry point for every method of computing reliability.</summary>
public static class NetworkSolver
{
    /// <summary>Computes reliability and unreliability by the method named.</summary>
    /// <param name="network">The network.</param>
    /// <param name="method">The method.</param>
    /// <param name="demands">The demands, which need not be levels; null for all levels.</param>
    /// <param name="ordering">
    /// For <see cref="Method.Rsdp"/> and <see cref="Method.RsdpCuts"/>: how to order the vectors.
    /// </param>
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

        return SolverOf(method)(new Question(network, method, asked, ordering, options));
    }

    private static Func<Question, ReliabilityResult> SolverOf(Method method) =>
        method switch
        {
            Method.Auto => AutoMethod.Solve,
            Method.Diagram => ExactMethods.Diagram,
            Method.Enumeration => ExactMethods.Enumeration,
            Method.InclusionExclusion => UnionMethods.InclusionExclusion,
            Method.Sdp => UnionMethods.Sdp,
            Method.Rsdp => question => UnionMethods.Rsdp(question, VectorKind.Path),
            Method.RsdpCuts => question => UnionMethods.Rsdp(question, VectorKind.Cut),
            Method.Ssd => question => UnionMethods.Ssd(question, VectorKind.Path),
            Method.SsdCuts => question => UnionMethods.Ssd(question, VectorKind.Cut),
            Method.SsdAven => UnionMethods.SsdAven,
            Method.Direct => UnionMethods.Direct,
            Method.MonteCarlo => SamplingMethods.Crude,
            Method.Conditional => SamplingMethods.Conditional,
            Method.Permutation => SamplingMethods.Permutation,
            Method.Bracket => BoundingMethods.Bracket,
            Method.RareEvent => BoundingMethods.RareEvent,
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };
}
