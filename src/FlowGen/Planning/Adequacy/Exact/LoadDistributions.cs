using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Planning;

/// <summary>The exact indices from distributions of the flow. Each throws if it is foreseen to take too long.</summary>
internal static class LoadDistributions
{
    // Planning each sweep takes some time too, which no forecast counts.
    private const int MostSweeps = 512;

    /// <summary>Without demands, one distribution serves all hours.</summary>
    public static AdequacyResult FromOne(
        Network network,
        LoadProfile profile,
        SteadyState? steady,
        double seconds,
        Budget budget
    )
    {
        var window = FlowWindow.Between(network, 0, (long)Math.Ceiling(profile.Loads[^1]), budget);
        var curve = FlowCurve.Find(network, window, steady, seconds, budget);
        return profile.Summarise(
            Array.ConvertAll(profile.Loads, load => curve.At((long)Math.Ceiling(load))),
            Array.ConvertAll(profile.Loads, load => new Figure(curve.Shortfall(load))),
            hasFrequency: steady is not null
        );
    }

    /// <summary>With demands and few distinct loads, the network is scaled for each.</summary>
    public static AdequacyResult FromEach(
        Network network,
        LoadProfile profile,
        SteadyState? steady,
        double seconds,
        Budget budget
    )
    {
        var factors = new LoadFactors(network, profile.Loads, ProbedLoads.FinestFor(network, profile));
        Fraction[] points = [.. factors.Below.Concat(factors.Above).Distinct().OrderByDescending(point => point.Value)];
        if (points.Length > MostSweeps || !factors.AreSharp)
        {
            throw budget.Exceeded(SweepForecast.TooLong);
        }

        Dictionary<Fraction, (Reading Reading, double Shortfall)> known = new()
        {
            [new Fraction(0, 1)] = (Reading.Works, 0),
        };
        foreach (Fraction point in points.Where(point => point.Numerator > 0))
        {
            budget.Report("Sweeping each load", (double)known.Count / points.Length);
            (Network scaled, long demand, double unit) = factors.At(point);
            var curve = FlowCurve.Find(
                scaled,
                FlowWindow.Between(scaled, 0, demand, budget),
                steady,
                seconds / points.Length,
                budget
            );
            known[point] = (curve.At(demand), unit * curve.Shortfall(demand));
        }

        Figure ShortfallAt(int rank) =>
            new(factors.Interpolate(rank, known[factors.Below[rank]].Shortfall, known[factors.Above[rank]].Shortfall));

        return profile.Summarise(
            Array.ConvertAll(factors.Above, point => known[point].Reading),
            [.. Enumerable.Range(0, profile.Loads.Length).Select(ShortfallAt)],
            hasFrequency: steady is not null
        );
    }
}
