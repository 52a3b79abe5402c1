namespace FlowGen.Cli.Report;

/// <summary>What is known of one demand at one time. What could not be computed is null.</summary>
internal sealed record AvailabilityRow(
    double Time,
    long Demand,
    Estimate? Simulated,
    Bound? H,
    Bound? Established,
    Bound? Instant
);

/// <summary>Gathers the simulation, the bounds and the exact values over time, leaving out any that is past its limit.</summary>
internal static class AvailabilityStudy
{
    public static List<AvailabilityRow> Run(
        Network network,
        double[] times,
        long[]? demands,
        bool simulate,
        bool simulatedMinima,
        AnalysisOptions options,
        Action<string> note
    )
    {
        // The exact parts come first, so that they outlast an interrupted simulation.
        AnalysisOptions brief = Optional.Brief(options);
        CompiledNetwork? compiled = simulate
            ? Optional.Try(() => network.Compile(brief), "h-bound", note)
            : network.Compile(options);
        demands = demands?.Distinct().Order().ToArray() ?? compiled?.Levels.ToArray();
        AvailabilityBounds? bounds = compiled is null
            ? null
            : Optional.Try(() => network.PrepareBounds(demands, brief), "established bound", note);

        AvailabilityResult Simulate() => network.SimulateAvailability(times, demands, simulatedMinima, options);
        AvailabilityResult? simulation =
            !simulate ? null
            : compiled is null || simulatedMinima ? Simulate()
            : Optional.Try(Simulate, "simulation", note);
        demands ??= [.. simulation!.Points.Select(point => point.Demand).Distinct()];
        if (simulation?.Note is string standIn)
        {
            note(standIn);
        }

        if (simulatedMinima && compiled is not null)
        {
            note(
                "The bounds come from simulated minima, so they are estimates too, and miss any failure that no run saw."
            );
        }

        List<AvailabilityRow> rows = [];
        var levels = new LevelBounds[demands.Length];
        foreach ((int index, double time) in times.Index())
        {
            double[] minima =
                compiled is null ? []
                : simulatedMinima ? [.. simulation!.Minima[index]]
                : network.MinimumProbabilities(time);
            FlowDistribution? lowest = compiled?.FlowDistribution(minima);
            FlowDistribution? instant = network.IsMarkov()
                ? compiled?.FlowDistribution(network.ProbabilitiesAt(time))
                : null;
            bounds?.Evaluate(minima, minima, levels);
            rows.AddRange(
                demands.Select(
                    (demand, i) =>
                        new AvailabilityRow(
                            time,
                            demand,
                            simulation?.Points[(index * demands.Length) + i].Availability,
                            At(lowest, demand),
                            bounds is null ? null : Sharpen(levels[i].Lower.Established),
                            At(instant, demand)
                        )
                )
            );
        }

        return rows;
    }

    private static Bound? At(FlowDistribution? distribution, long demand) =>
        distribution is null
            ? null
            : Sharpen(new Bound(distribution.Reliability(demand), distribution.Unreliability(demand)));

    // Near 1 the complement has more digits, and rounding in the sum could put a bound above what it bounds.
    private static Bound Sharpen(Bound bound) =>
        bound.Unavailability < 1e-3 ? bound with { Availability = 1 - bound.Unavailability } : bound;
}
