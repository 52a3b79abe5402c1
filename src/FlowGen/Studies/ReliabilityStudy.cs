using System.Collections.Immutable;
using FlowGen.Execution;

namespace FlowGen.Studies;

/// <summary>
/// A survey of a network at one demand: how reliable it is, what to fix first, and how it fares over time.
/// </summary>
/// <param name="Answer">The reliability at the demand.</param>
/// <param name="Curve">The reliability at every level.</param>
/// <param name="Importance">The components, ranked.</param>
/// <param name="Cuts">The likeliest failing cuts; null if they were left out.</param>
/// <param name="OverTime">The availability over time; empty without processes, or if it was left out.</param>
/// <param name="Notes">What was left out and why, and what is not exact.</param>
internal sealed record ReliabilityStudy(
    LevelResult Answer,
    ReliabilityResult Curve,
    ImportanceResult Importance,
    FailingCuts? Cuts,
    ImmutableArray<AvailabilityRow> OverTime,
    ImmutableArray<string> Notes
)
{
    // Each is a fraction of the whole time limit. The last part can only have its share if others left some.
    private const double CurveShare = 0.3;
    private const double AnswerShare = 0.2;
    private const double ImportanceShare = 0.3;
    private const double CutShare = 0.1;
    private const double OverTimeShare = 0.3;

    private const double DefaultRelativeError = 0.005;
    private const long DefaultRunsOverTime = 20_000;
    private const int TimeSteps = 20;

    /// <summary>The parts share the time limit, which is 60 s by default.</summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">The demand; null for the lowest level.</param>
    /// <param name="times">Several times, or the end of an even grid; null to choose that end from the rates.</param>
    /// <param name="options">Limits, threads, progress, cancellation and sampling.</param>
    public static ReliabilityStudy Run(Network network, long? demand, double[]? times, AnalysisOptions options)
    {
        Budget budget = Budget.WithDeadline(options);
        AnalysisOptions Part(double share) => ShareOfWhole(budget, share).OrRelativeError(DefaultRelativeError);

        ReliabilityResult curve = network.Solve(options: Part(CurveShare));
        long flow = demand ?? curve.Levels.FirstOrDefault()?.Demand ?? 1;
        LevelResult answer = curve.Distribution is FlowDistribution exact
            ? new LevelResult(flow, exact.Reliability(flow), exact.Unreliability(flow))
            : network.Solve(demands: [flow], options: Part(AnswerShare)).Levels[0];
        ImportanceResult importance = network.Importance(flow, Part(ImportanceShare));

        List<string> notes = [.. new[] { curve.Note, importance.Note }.OfType<string>()];
        FailingCuts? cuts = OptionalPart.Try(
            () => network.LikeliestCuts(flow, options: Part(CutShare)),
            "list of cuts",
            notes.Add
        );

        AvailabilityStudy? overTime = null;
        if (times is not null || network.Components.Any(component => component.Process is not null))
        {
            AnalysisOptions sampling = ShareOfWhole(budget, OverTimeShare) with
            {
                Runs = options.Runs ?? DefaultRunsOverTime,
            };
            overTime = OptionalPart.Try(
                () => AvailabilityStudy.Run(network, Grid(network, times), [flow], options: sampling),
                "availability over time",
                notes.Add
            );
            notes.AddRange(overTime?.Notes ?? []);
        }

        return new ReliabilityStudy(answer, curve, importance, cuts, overTime?.Rows ?? [], [.. notes]);
    }

    private static AnalysisOptions ShareOfWhole(Budget budget, double share)
    {
        TimeSpan whole = budget.Options.TimeLimit!.Value;
        TimeSpan left = whole - budget.Elapsed;
        return budget.Share(whole * share < left ? whole * share / left : 1);
    }

    private static double[] Grid(Network network, double[]? times)
    {
        if (times is { Length: > 1 })
        {
            return times;
        }

        double end = times?[0] ?? Horizon(network);
        return [.. Enumerable.Range(0, TimeSteps + 1).Select(step => end * step / TimeSteps)];
    }

    // Time enough to see the slowest kind of change.
    private static double Horizon(Network network)
    {
        IEnumerable<double> rates = network.Components.SelectMany(component => component.Process?.Rates ?? []);
        return 1 / rates.Where(rate => rate > 0).DefaultIfEmpty(1).Min();
    }
}
