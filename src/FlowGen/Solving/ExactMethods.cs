using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Solving;

/// <summary>The methods that find the distribution of the flow.</summary>
internal static class ExactMethods
{
    public static ReliabilityResult Diagram(Question question)
    {
        (Network network, _, long[]? demands, _, AnalysisOptions? options) = question;
        return ResultOf(
            Method.Diagram,
            NetworkDiagrams.Between(network, demands?[0] ?? 0, demands?[^1] ?? long.MaxValue, options),
            demands
        );
    }

    public static ReliabilityResult Enumeration(Question question)
    {
        FlowDistribution distribution = StateEnumeration.Solve(question.Network, question.Options);
        return ResultOf(Method.Enumeration, distribution, question.Demands) with { Distribution = distribution };
    }

    public static FlowWindow WindowOf(Network network, long[]? demands, Budget budget) =>
        FlowWindow.Between(network, demands?[0] ?? 0, demands?[^1] ?? long.MaxValue, budget);

    /// <summary>The answers from a distribution, which is whole unless there are demands.</summary>
    public static ReliabilityResult ResultOf(Method method, FlowDistribution distribution, long[]? demands)
    {
        LevelResult At(long demand) =>
            new(demand, distribution.Reliability(demand), distribution.Unreliability(demand));
        return new ReliabilityResult(method, [.. (demands ?? [.. distribution.Levels]).Select(At)])
        {
            Distribution = demands is null ? distribution : null,
        };
    }
}
