using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Guided;

namespace FlowGen.Planning;

/// <summary>
/// Finds the outages by the first of these that serves: an exact diagram in a few seconds; guided ones that are as
/// good; an exact one within the time limit; guided ones that say more than sampling could; and sampling. Seconds stand
/// for amounts of work.
/// </summary>
internal sealed class OutageAnalysis(Network network, long[]? asked, Budget budget)
{
    private const double ExactShare = 0.45;
    private const double LevelsShare = 0.2;
    private const double GuidedShare = 0.6;
    private const double QuickSeconds = 5;

    // The last sweep's diagram is kept whole, which at this much work takes a few hundred megabytes.
    private const double GuidedWork = GuidedSearch.WorkPerSecond / 3;

    // The frequency's bounds are up to this many times as wide as the unreliability's.
    private const double Widening = 100;
    private const double AsGoodAsExact = 1e-7;
    private const double BetterThanSampling = 2e-2;
    private const double TooRareToSample = 1e-5;
    private const double SampledError = 0.005;

    private readonly SteadyState _steady = new(network, budget);
    private string _reason = "";
    private bool _isExactTooLarge;

    public OutageResult Run()
    {
        double secondsForExact = ExactShare * budget.Options.TimeLimit!.Value.TotalSeconds;
        if (TryExactly(asked is null ? secondsForExact : Math.Min(QuickSeconds, secondsForExact)) is OutageResult quick)
        {
            return quick;
        }

        long[] demands = LevelFinder.FewDemands(network, asked, budget.Share(LevelsShare), out string? levelsNote);
        double width = Math.Min(budget.Options.RelativeError ?? AsGoodAsExact, BetterThanSampling);
        Reading?[] readings = Bound(demands, width);
        bool mayStillBeExact = asked is not null && secondsForExact > QuickSeconds && !_isExactTooLarge;
        bool isWorthWaiting = mayStillBeExact && !budget.MustStop && !readings.All(reading => IsWithin(reading, width));
        if (isWorthWaiting && TryExactly(secondsForExact) is OutageResult exact)
        {
            return exact;
        }

        string kind = SampleTheRest(demands, readings)
            ? "Values with a standard error are sampled."
            : "The values are the middle of guaranteed bounds.";
        return new OutageResult(
            [.. demands.Zip(readings, (demand, reading) => LevelOf(demand, reading!.Value))],
            $"{_reason} {kind} {levelsNote}".TrimEnd()
        );
    }

    private static bool IsWithin(Reading? reading, double width) =>
        reading?.Frequency is Figure frequency && frequency.Width <= width * frequency.Value;

    private static bool BeatsSampling(Reading? reading) =>
        IsWithin(reading, BetterThanSampling) || reading?.Failing.Range.High < TooRareToSample;

    private static OutageLevel LevelOf(long demand, Reading reading) =>
        new(
            demand,
            reading.Failing,
            reading.Frequency,
            Over(reading.Failing, reading.Frequency),
            Over(reading.Working, reading.Frequency)
        );

    // The relative errors are added, which holds however the two estimates depend on each other.
    private static Figure Over(Figure share, Figure frequency)
    {
        double time = share.Value / frequency.Value;

        if (frequency.Bounds is not Interval rates)
        {
            double? error = (share.StandardError + (time * frequency.StandardError)) / frequency.Value;
            return new Figure(time) { StandardError = error };
        }

        double least = share.Range.Low == 0 ? 0 : share.Range.Low / rates.High;
        double most = rates.Low == 0 ? double.PositiveInfinity : share.Range.High / rates.Low;
        return new Figure(double.IsNaN(time) ? time : Math.Clamp(time, least, most))
        {
            Bounds = new Interval(least, most),
        };
    }

    private OutageResult? TryExactly(double seconds)
    {
        Budget part = budget.Part(ExactShare);
        try
        {
            var window = FlowWindow.Between(network, asked?[0] ?? 0, asked?[^1] ?? long.MaxValue, part);
            var curve = FlowCurve.Find(network, window, _steady, seconds, part);
            return new OutageResult(
                [.. (asked ?? curve.Levels).Select(demand => LevelOf(demand, curve.At(demand)))],
                note: null
            );
        }
        catch (LimitExceededException exception)
        {
            _isExactTooLarge = exception.Limit != SweepForecast.TooLong;
            _reason = part.ReasonFor(exception);
        }

        Memory.Release();
        return null;
    }

    private Reading?[] Bound(long[] demands, double width)
    {
        var readings = new Reading?[demands.Length];
        var all = new Budget(budget.Share(GuidedShare) with { StateLimit = null });
        var effort = new Effort(width / Widening, Width: 0, GuidedWork);
        for (int i = 0; i < demands.Length; i++)
        {
            try
            {
                readings[i] = GuidedReading.Find(
                    network,
                    demands[i],
                    _steady,
                    effort,
                    all.Part(1.0 / (demands.Length - i))
                );
            }
            catch (Exception exception) when (exception is LimitExceededException or OperationCanceledException)
            {
                // This demand is left to sampling, which has an answer after a moment.
            }
        }

        return readings;
    }

    // Returns whether there were any.
    private bool SampleTheRest(long[] demands, Reading?[] readings)
    {
        int[] open = [.. Enumerable.Range(0, demands.Length).Where(i => !BeatsSampling(readings[i]))];
        if (open.Length == 0)
        {
            return false;
        }

        var sampling = new Budget(budget.Share().OrRelativeError(SampledError));
        Reading[] sampled = new OutageExperiment(_steady, Array.ConvertAll(open, i => demands[i]), sampling).Run();
        foreach ((int i, Reading estimate) in open.Zip(sampled))
        {
            bool saysMore = readings[i] is not Reading bounded || estimate.Frequency.IsSharperThan(bounded.Frequency);
            readings[i] = saysMore ? estimate : readings[i];
        }

        return Array.Exists(readings, reading => reading!.Value.Frequency.StandardError is not null);
    }
}
