using FlowGen.Execution;
using FlowGen.Unions;

namespace FlowGen.Solving;

/// <summary>Finds a network's vectors and passes them to a union method.</summary>
internal static class UnionMethods
{
    private delegate UnionResult UnionMethod(
        StateVectors vectors,
        IReadOnlyList<IReadOnlyList<double>> distributions,
        AnalysisOptions options
    );

    public static ReliabilityResult InclusionExclusion(Question question) =>
        Solve(question, VectorKind.Path, Union.InclusionExclusion, refuseEarly: (vectors, budget) =>
            Unions.InclusionExclusion.CountTerms(vectors.Count, vectors.Count, budget)
        );

    public static ReliabilityResult Sdp(Question question) => Solve(question, VectorKind.Path, Union.Sdp);

    public static ReliabilityResult Rsdp(Question question, VectorKind kind)
    {
        VectorOrdering ordering = Union.Choose(question.Ordering, kind);
        return Solve(question, kind, (vectors, distributions, options) =>
            Union.Rsdp(vectors, distributions, ordering, options)
        );
    }

    public static ReliabilityResult Ssd(Question question, VectorKind kind) => Solve(question, kind, Union.Ssd);

    public static ReliabilityResult SsdAven(Question question) => Solve(question, VectorKind.Path, Union.SsdAven);

    public static ReliabilityResult Direct(Question question)
    {
        Network network = question.Network;
        var budget = new Budget(
            question.Options,
            "Use the diagram method, or the bracket method to stop early with bounds."
        );
        if (question.Demands is long[] demands)
        {
            LevelResult At(long demand) =>
                LevelOf(demand, new DirectDecomposition(network, demand, budget).Checked().Solve());
            return new ReliabilityResult(question.Method, [.. demands.Select(At)]);
        }

        // Each decomposition finds the level below its own.
        var levels = new Stack<LevelResult>();
        for (long level = network.MaxFlow(budget); level > 0; )
        {
            var decomposition = new DirectDecomposition(network, level, budget);
            levels.Push(LevelOf(level, decomposition.Checked().Solve()));
            level = decomposition.LevelBelow;
        }

        return new ReliabilityResult(question.Method, [.. levels]);
    }

    private static ReliabilityResult Solve(
        Question question,
        VectorKind kind,
        UnionMethod union,
        Action<StateVectors, Budget>? refuseEarly = null
    )
    {
        var budget = new Budget(question.Options, Union.Advice);
        LevelVectors[] levels = [.. question.Network.Vectors(kind, question.Demands, question.Options)];
        Array.ForEach(levels, level => refuseEarly?.Invoke(level.Vectors, budget));

        LevelResult At(LevelVectors level) =>
            LevelOf(level.Demand, union(level.Vectors, question.Network.Distributions, budget.Share()));
        return new ReliabilityResult(question.Method, [.. levels.Select(At)]);
    }

    private static LevelResult LevelOf(long demand, UnionResult result) =>
        new(demand, result.Reliability, result.Unreliability) { Terms = result.Terms };
}
