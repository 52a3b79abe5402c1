namespace FlowGen.Cli.Report;

/// <summary>What is known of one demand at one time. What could not be computed is null.</summary>
internal sealed record AvailabilityRow(double Time, long Demand, Estimate? Simulated, double? H, double? Established, double? Instant);

/// <summary>Gathers the simulation, the bounds and the exact values over time, leaving out any that is past its limit.</summary>
internal static class AvailabilityStudy
{
    public static List<AvailabilityRow> Run(Network network, double[] times, long[]? demands, bool simulate, bool simulatedMinima, AnalysisOptions options, Action<string> note)
    {
        AvailabilityResult? simulation = simulate ? network.SimulateAvailability(times, demands, simulatedMinima, options) : null;
        if (simulation?.Note is string standIn)
        {
            note(standIn);
        }

        AnalysisOptions brief = Optional.Brief(options);
        CompiledNetwork? compiled = simulate ? Optional.Try(() => network.Compile(brief), "h-bound", note) : network.Compile(options);
        demands = simulation?.Points.Select(point => point.Demand).Distinct().ToArray() ?? demands?.Distinct().ToArray() ?? [.. compiled!.Levels];
        AvailabilityBounds? bounds = compiled is null ? null : Optional.Try(() => network.PrepareBounds(demands, brief), "established bound", note);

        List<AvailabilityRow> rows = [];
        var levels = new LevelBounds[demands.Length];
        foreach ((int index, double time) in times.Index())
        {
            double[] minima = compiled is null ? [] : simulatedMinima ? [.. simulation!.Minima[index]] : network.MinimumProbabilities(time);
            FlowDistribution? lowest = compiled?.FlowDistribution(minima), instant = network.IsMarkov() ? compiled?.FlowDistribution(network.ProbabilitiesAt(time)) : null;
            bounds?.Evaluate(minima, minima, levels);
            rows.AddRange(demands.Select((demand, i) => new AvailabilityRow(
                time,
                demand,
                simulation?.Points[(index * demands.Length) + i].Availability,
                lowest?.Reliability(demand),
                bounds is null ? null : levels[i].Lower.Established.Availability,
                instant?.Reliability(demand))));
        }

        return rows;
    }
}
