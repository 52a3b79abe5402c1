using FlowGen.Formats;

namespace FlowGen.Cli.Report;

/// <summary>The expected flow and unserved demand, in a file's units.</summary>
internal sealed record Means(double Flow, double Unserved)
{
    public static Means? Of(NetworkFile file, decimal demand, FlowDistribution? distribution)
    {
        // A demand between two whole flows is short of the higher one by the same amount in every failing state.
        long flow = file.ToFlow(demand);
        return distribution is null
            ? null
            : new Means(
                distribution.ExpectedFlow * (double)file.Unit,
                (distribution.ExpectedUnservedDemand(flow) * (double)file.Unit)
                    - ((double)(file.ToFileUnits(flow) - demand) * distribution.Unreliability(flow))
            );
    }
}

/// <summary>Everything that a report shows.</summary>
internal sealed record ReportData(
    NetworkFile File,
    string Title,
    decimal Demand,
    LevelResult Answer,
    ReliabilityResult Curve,
    ImportanceResult Importance,
    FailingCuts? Cuts,
    List<AvailabilityRow> OverTime,
    List<string> Notes
)
{
    private const int TimeSteps = 20;

    /// <summary>Without a demand, it takes the lowest level. The parts share the time limit, which is 60 s by default.</summary>
    public static ReportData Gather(
        NetworkFile file,
        string title,
        decimal? demand,
        double[]? times,
        AnalysisOptions options
    )
    {
        AnalysisOptions Share(double fraction) =>
            options with
            {
                TimeLimit = (options.TimeLimit ?? TimeSpan.FromSeconds(60)) * fraction,
                RelativeError = options.RelativeError ?? (options.Runs is null ? 0.005 : null),
            };

        Network network = file.Network;
        ReliabilityResult curve = network.Solve(options: Share(0.3));
        demand ??= file.ToFileUnits(curve.Levels.IsEmpty ? 1 : curve.Levels[0].Demand);
        long flow = file.ToFlow(demand.Value);
        LevelResult answer = curve.Distribution is FlowDistribution exact
            ? new LevelResult(flow, exact.Reliability(flow), exact.Unreliability(flow))
            : network.Solve(demands: [flow], options: Share(0.2)).Levels[0];
        ImportanceResult importance = network.Importance(flow, Share(0.3));
        List<string> notes = [.. new[] { curve.Note, importance.Note }.OfType<string>()];
        FailingCuts? cuts = Optional.Try(
            () => network.LikeliestCuts(flow, options: Share(0.1)),
            "list of cuts",
            notes.Add
        );

        List<AvailabilityRow> overTime = [];
        if (times is not null || network.Components.Any(component => component.Process is not null))
        {
            AnalysisOptions sampling = Share(0.1) with
            {
                Runs = options.Runs ?? 20_000,
                RelativeError = options.RelativeError,
            };
            double[] grid = times is [_, _, ..]
                ? times
                :
                [
                    .. Enumerable
                        .Range(0, TimeSteps + 1)
                        .Select(step => (times?[0] ?? Horizon(network)) * step / TimeSteps),
                ];
            overTime = Optional.Try(
                () =>
                    AvailabilityStudy.Run(
                        network,
                        grid,
                        [flow],
                        simulate: true,
                        !network.IsMarkov(),
                        sampling,
                        notes.Add
                    ),
                "availability over time",
                notes.Add
            ) ?? [];
        }

        return new ReportData(file, title, demand.Value, answer, curve, importance, cuts, overTime, notes);
    }

    // Time enough to see the slowest kind of change.
    private static double Horizon(Network network) =>
        1
        / network
            .Components.SelectMany(component => component.Process?.Rates ?? [])
            .Where(rate => rate > 0)
            .DefaultIfEmpty(1)
            .Min();
}
