using FlowGen.Model;

namespace FlowGen;

/// <summary>Requirements for networks that are built in code.</summary>
public static class NetworkRequirements
{
    /// <summary>
    /// Makes building fail unless the network meets a demand reliably enough. Building then solves the network, and
    /// warns if only bounds are found that cannot decide. The network does not keep the requirement.
    /// </summary>
    /// <param name="builder">The builder.</param>
    /// <param name="demand">The flow asked for.</param>
    /// <param name="reliability">The least P(flow ≥ demand) that will do.</param>
    /// <param name="options">Limits, threads, progress and cancellation for solving.</param>
    public static NetworkBuilder Requirement(
        this NetworkBuilder builder,
        long demand,
        double reliability,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.Add(
            new RequirementDeclaration(demand, reliability)
            {
                Judge = network => Judge(network, demand, reliability, options),
            }
        );
    }

    private static Verdict? Judge(Network network, long demand, double target, AnalysisOptions? options)
    {
        if (target == 0)
        {
            return null;
        }

        LevelResult level = network.Solve(demands: [demand], options: options).At(demand);
        options?.CancellationToken.ThrowIfCancellationRequested();

        // An estimate proves nothing.
        bool isExact = level is { UnreliabilityBounds: null, Estimate: null };
        Interval failing = isExact
            ? new(level.Unreliability, level.Unreliability)
            : level.UnreliabilityBounds ?? new(0, 1);
        double allowed = ReliabilityTarget.MostUnreliability(target);
        bool isShort =
            failing.Low > allowed || (isExact && level.Reliability < ReliabilityTarget.LeastReliability(target));
        if (!isShort && failing.High <= allowed)
        {
            return null;
        }

        string value = isExact
            ? Invariant($"of {level.Reliability:G12} (an unreliability of {level.Unreliability:G6})")
            : Invariant($"from {1 - failing.High:G12} to {1 - failing.Low:G12}");
        string actual = Invariant($"The network carries {demand} with a reliability {value}");
        string required = $"the required {Text.Literal(target)}";
        return isShort
            ? new(ProblemKind.RequirementNotMet, $"{actual}, below {required}. {Advise(network, demand, options)}")
            : new(
                ProblemKind.RequirementUndecided,
                $"{actual}, so it may or may not have {required}. Allow more time."
            );
    }

    private static string Advise(Network network, long demand, AnalysisOptions? options)
    {
        if (demand > network.MaxFlow())
        {
            return Invariant($"It carries at most {network.MaxFlow()}, so it needs more capacity.");
        }

        ComponentImportance best = network.Importance(demand, options).Ranking.MaxBy(entry => entry.Improvement);
        return best.Improvement > 0
            ? $"Improve {Text.Quote(best.Component.Name)} first."
            : "No one component can improve that by itself.";
    }
}
