using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Simulation;

namespace FlowGen.Solving;

/// <summary>Runs the Monte Carlo estimator named.</summary>
internal static class SamplingMethods
{
    public static ReliabilityResult Solve(Network network, Method method, long[]? asked, AnalysisOptions? options)
    {
        Budget budget = Budget.ForSampling(options, "Use the monte-carlo method, which needs no tables.");
        long[] demands = LevelFinder.Demands(network, asked, budget.Share(0.2), out string? note);
        ReliabilityEstimator? estimator =
            demands.Length == 0
                ? null
                : method switch
                {
                    Method.MonteCarlo => new CrudeEstimator(network, demands, budget),
                    Method.Conditional => new ConditionalEstimator(network, demands, budget),
                    _ => new PermutationEstimator(network, demands, budget),
                };
        return new ReliabilityResult(method, [.. estimator?.Run() ?? []])
        {
            Note = note,
            Seeds = [budget.Options.Seed],
        };
    }
}
