using FlowGen.Execution;
using FlowGen.Guided;

namespace FlowGen.Planning;

/// <summary>
/// Finds the indices by the first of these that serves: an exact sweep; guaranteed bounds from guided sweeps at some of
/// the loads, if they say more than sampling could; and sampling. Seconds stand for amounts of work.
/// </summary>
internal sealed class AdequacyAnalysis(Network network, LoadProfile profile, SteadyState? steady, Budget budget)
{
    private const double ExactShare = 0.45;

    // The sweep of all loads has no good forecast, so it must cost little where it fails.
    private const double AllLoadsShare = 0.03;

    // Each is a share of the time that is left.
    private const double PeakShare = 0.2;
    private const double ShortfallShare = 0.3;
    private const double RefiningShare = 0.9;

    // With fewer probes than this in the time limit, the gaps between them would leave more doubt than they do.
    private const double LeastProbes = 200;

    private const double HoursWidth = 1e-3;
    private const double EnergyWidth = 5e-3;
    private const double UsefulProbeWidth = 0.1;
    private const double BetterThanSampling = 0.05;
    private const double TooRareToSample = 1e-5;
    private const double SampledError = 0.005;

    private string _reason = "";

    private double Seconds => budget.Options.TimeLimit!.Value.TotalSeconds;

    /// <summary>
    /// The hours and the energy are for the declared probabilities. The frequency has a meaning only in the steady
    /// state, so it takes an analysis of its own where that differs.
    /// </summary>
    public static AdequacyResult Find(Network network, LoadProfile profile, Budget budget)
    {
        SteadyState? steady = SteadyState.IsKnown(network) ? new SteadyState(network, budget) : null;
        if (steady is null || steady.IsAsDeclared)
        {
            return new AdequacyAnalysis(network, profile, steady, budget).Run();
        }

        AdequacyResult result = new AdequacyAnalysis(network, profile, steady: null, budget.Part(0.5)).Run();
        try
        {
            AdequacyResult inSteadyState = new AdequacyAnalysis(network, profile, steady, budget.Part(1)).Run();
            result.Lolf = inSteadyState.Lolf;
            result.Note ??= inSteadyState.Note;
        }
        catch (Exception exception) when (exception is LimitExceededException or OperationCanceledException)
        {
            result.Note = $"{result.Note} The work had to stop before the frequency was found.".TrimStart();
        }

        return result;
    }

    private AdequacyResult Run()
    {
        if (TryExactly() is AdequacyResult exact)
        {
            return exact;
        }

        AdequacyResult? bounded = TryBounds();
        if (bounded is not null && (budget.MustStop || BeatsSampling(bounded.Lolh)))
        {
            return bounded;
        }

        var sampling = new Budget(budget.Share().OrRelativeError(SampledError));
        AdequacyResult sampled = new AdequacyExperiment(network, profile, steady, sampling).Run();
        sampled.Note = $"{_reason} The indices are sampled.";
        return bounded is null || sampled.Lolh.IsSharperThan(bounded.Lolh) ? sampled : bounded;
    }

    private bool BeatsSampling(Figure hours)
    {
        double enough = Math.Max(BetterThanSampling, budget.Options.RelativeError ?? 0);
        return hours.Width <= enough * hours.Value || hours.Range.High < TooRareToSample * profile.Length;
    }

    private AdequacyResult? TryExactly()
    {
        if (network.Demands.IsEmpty)
        {
            return Try(part => LoadDistributions.FromOne(network, profile, steady, ExactShare * Seconds, part));
        }

        return Try(part =>
            new LoadSweep(network, profile, steady, part).Run(AllLoadsShare * Seconds * LoadSweep.WorkPerSecond)
        ) ?? Try(part => LoadDistributions.FromEach(network, profile, steady, ExactShare * Seconds, part));
    }

    private AdequacyResult? Try(Func<Budget, AdequacyResult> exactly)
    {
        Budget part = budget.Part(ExactShare);
        try
        {
            return exactly(part);
        }
        catch (LimitExceededException exception)
        {
            _reason = part.ReasonFor(exception);
            return null;
        }
    }

    private AdequacyResult? TryBounds()
    {
        var loads = new ProbedLoads(network, profile);
        var failures = new FailureCurve(loads, steady);
        var shortfalls = new ShortfallCurve(loads, steady);
        double hoursWidth = budget.Options.RelativeError ?? HoursWidth;
        double energyWidth = budget.Options.RelativeError ?? EnergyWidth;
        double work = GuidedSearch.WorkPerSecond * Seconds / LeastProbes;
        failures.Refine(hoursWidth, work, rounds: 1, budget.Part(PeakShare));
        if (!failures.HasPeak || !IsUseful(failures.AtEachLoad()[^1].Failing))
        {
            return null;
        }

        shortfalls.Refine(energyWidth, work, rounds: 1, budget.Part(2 * PeakShare));
        if (!shortfalls.HasPeak)
        {
            return null;
        }

        shortfalls.Refine(energyWidth, work, int.MaxValue, budget.Part(ShortfallShare));
        failures.Refine(hoursWidth, work, int.MaxValue, budget.Part(RefiningShare));
        AdequacyResult result = profile.Summarise(
            failures.AtEachLoad(),
            shortfalls.AtEachLoad(),
            hasFrequency: steady is not null
        );
        result.Note = $"{_reason} The indices are the middle of guaranteed bounds.";
        return result;
    }

    private static bool IsUseful(Figure atPeak) =>
        atPeak.Width <= UsefulProbeWidth * atPeak.Value || atPeak.Range.High < TooRareToSample;
}
