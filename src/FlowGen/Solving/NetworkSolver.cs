using FlowGen.Solving;

namespace FlowGen;

/// <summary>One entry point for every method of computing reliability.</summary>
public static class NetworkSolver
{
    /// <summary>Computes reliability and unreliability by the method named.</summary>
    /// <param name="network">The network.</param>
    /// <param name="method">The method.</param>
    /// <param name="demands">The demands; null for all levels.</param>
    /// <param name="options">Limits, threads, progress, cancellation and sampling.</param>
    /// <exception cref="LimitExceededException">The method cannot finish within its limits.</exception>
    public static ReliabilityResult Solve(this Network network, Method method = Method.Auto, IEnumerable<long>? demands = null, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        long[]? asked = demands?.Distinct().Order().ToArray();
        FlowDistribution distribution = method == Method.Enumeration ? StateEnumeration.Solve(network, options)
            : NetworkDiagrams.Between(network, asked?[0] ?? 0, asked?[^1] ?? long.MaxValue, options);
        return new ReliabilityResult(
            method == Method.Auto ? Method.Diagram : method,
            [.. (asked ?? [.. distribution.Levels]).Select(demand => new LevelResult(demand, distribution.Reliability(demand), distribution.Unreliability(demand)))]);
    }
}
