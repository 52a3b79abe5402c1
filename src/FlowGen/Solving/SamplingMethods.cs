using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Simulation;

namespace FlowGen.Solving;

/// <summary>The Monte Carlo estimators.</summary>
internal static class SamplingMethods
{
    private const double LevelsShare = 0.2;

    public static ReliabilityResult Crude(Question question) =>
        Run(question, (demands, budget) => new CrudeEstimator(question.Network, demands, budget));

    public static ReliabilityResult Conditional(Question question) =>
        Run(question, (demands, budget) => new ConditionalEstimator(question.Network, demands, budget));

    public static ReliabilityResult Permutation(Question question) =>
        Run(question, (demands, budget) => new PermutationEstimator(question.Network, demands, budget));

    private static ReliabilityResult Run(Question question, Func<long[], Budget, ReliabilityEstimator> estimator)
    {
        Budget budget = Budget.ForSampling(question.Options, "Use the monte-carlo method, which needs no tables.");
        long[] demands = LevelFinder.Demands(
            question.Network,
            question.Demands,
            budget.Share(LevelsShare),
            out string? note
        );
        LevelResult[] levels = demands.Length == 0 ? [] : estimator(demands, budget).Run();
        return new ReliabilityResult(question.Method, [.. levels]) { Note = note, Seeds = [budget.Options.Seed] };
    }
}
