using System.Collections.Immutable;
using FlowGen.Execution;
using FlowGen.Planning;
using FlowGen.Solving;

namespace FlowGen.Studies;

/// <summary>
/// Runs the parts of a <see cref="ReliabilityStudy"/> in turn, under one time limit, which is 60 s by default. Each
/// part ends as soon as it has the digits that a reader needs.
/// </summary>
internal sealed class ReliabilityGatherer(Network network, AnalysisOptions options)
{
    // Each is a fraction of the whole time limit. The last parts can only have theirs if others left some.
    private const double ExactCurveShare = 0.2;
    private const double SpreadShare = 0.2;
    private const double ImportanceShare = 0.3;
    private const double AnswerShare = 0.15;
    private const double AdequacyShare = 0.3;
    private const double FailureShare = 0.08;
    private const double OutageShare = 0.1;
    private const double FirmShare = 0.05;
    private const double AskedTimesShare = 0.3;
    private const double OwnTimesShare = 0.08;

    // An exact curve is only tried if it is foreseen to need this part of its time, since the machine may be slow.
    private const double ForeseenPart = 0.5;

    // Once the diagram for all demands has proved too large, the others get only this much of a try at one.
    private const long StatesOfAShortTry = 200_000;

    private const double TableError = 0.005;
    private const double PlotError = 0.05;
    private const int SpreadDemands = 20;
    private const long DefaultRunsOverTime = 10_000;
    private const int TimeSteps = 20;
    private const double UpTimesShown = 3;

    private static readonly double[] s_targets = [0.99, 0.999, 0.9999, 0.99999];

    private readonly Budget _budget = Budget.WithDeadline(options);
    private readonly List<string> _notes = [];
    private bool _hasDiagram = true;

    /// <summary>Several times, or the end of an even grid; null to choose that end from the rates.</summary>
    public double[]? Times { get; init; }

    /// <summary>The load of each hour, in the network's units; null if there is no series.</summary>
    public IEnumerable<decimal>? Loads { get; init; }

    /// <param name="demand">The demand; null for the lowest level.</param>
    public ReliabilityStudy Gather(long? demand)
    {
        ReliabilityResult curve = FindCurve();
        long flow = demand ?? curve.Levels.FirstOrDefault()?.Demand ?? 1;
        ImportanceResult importance = network.Importance(flow, Part(ImportanceShare));

        NoteInexact(importance.Note);
        var study = new ReliabilityStudy(FindAnswer(curve, importance.Level), curve, importance)
        {
            Adequacy = Loads is null ? null : Try(() => FindAdequacy(Loads), "load series"),
            Failures = Try(() => network.Failures(flow, options: Part(FailureShare)), "list of failures"),
            Outages = SteadyState.IsKnown(network) ? Try(() => FindOutages(flow), "frequency of outages") : null,
            FirmCapacities = [.. s_targets.Select(target => FindFirm(curve, target)).OfType<FirmAtTarget>()],
        };
        return study with { OverTime = FindOverTime(flow, study.Outages), Notes = [.. _notes.Distinct()] };
    }

    private static Interval SureRange(LevelResult level) =>
        level switch
        {
            { UnreliabilityBounds: Interval bounds } => bounds,
            { Estimate: null } => new Interval(level.Unreliability, level.Unreliability),
            _ => Estimate.AnyProbability,
        };

    private static double LikelyWidth(LevelResult level)
    {
        Interval sure = SureRange(level);
        Interval likely = level.Estimate?.Interval ?? sure;
        return Math.Min(sure.High - sure.Low, likely.High - likely.Low);
    }

    private ReliabilityResult FindCurve()
    {
        var part = new Budget(Part(ExactCurveShare));
        var attempt = new ExactAttempt(network, demands: null, part);
        ReliabilityResult? exact = attempt.TryWithin(ForeseenPart * part.Options.TimeLimit!.Value);
        _hasDiagram = exact?.Method == Method.Diagram;
        if (exact is not null)
        {
            Note(exact.Note);
            return exact;
        }

        attempt.GiveUp();
        long[] demands = Spread();
        string spread = Invariant($"The curve has {demands.Length} evenly spaced demands.");
        Note($"{attempt.Reason} {spread} Each part says whether it is exact, bounded or sampled.");

        // A distribution for these demands alone would be wrong between them.
        return network.Solve(demands: demands, options: Part(SpreadShare).OrRelativeError(PlotError)) with
        {
            Distribution = null,
        };
    }

    private long[] Spread()
    {
        long unit = network.FlowUnit();
        long steps = network.MaxFlow() / unit;
        int count = (int)Math.Min(steps, SpreadDemands);
        return [.. Enumerable.Range(1, count).Select(i => (long)((Int128)steps * i / count) * unit)];
    }

    private LevelResult FindAnswer(ReliabilityResult curve, LevelResult ofImportance)
    {
        long flow = ofImportance.Demand;
        if (curve.Distribution is FlowDistribution exact)
        {
            return new LevelResult(flow, exact.Reliability(flow), exact.Unreliability(flow));
        }

        (double low, double high) = SureRange(ofImportance);
        bool isGoodEnough = high - low <= (options.RelativeError ?? TableError) * Math.Min(low, 1 - high);
        if (isGoodEnough)
        {
            return ofImportance;
        }

        // If the time was nearly up, the importances may have shown more.
        LevelResult solved = network
            .Solve(demands: [flow], options: Part(AnswerShare).OrRelativeError(TableError))
            .Levels[0];
        return LikelyWidth(solved) <= LikelyWidth(ofImportance) ? solved : ofImportance;
    }

    private AdequacyResult FindAdequacy(IEnumerable<decimal> loads)
    {
        AdequacyResult adequacy = network.Adequacy(loads, Part(AdequacyShare).OrRelativeError(TableError));
        NoteInexact(adequacy.Note);
        return adequacy;
    }

    private OutageLevel? FindOutages(long flow)
    {
        OutageResult outages = network.Outages([flow], Part(OutageShare).OrRelativeError(TableError));
        NoteInexact(outages.Note);
        return outages.Levels[0];
    }

    private FirmAtTarget? FindFirm(ReliabilityResult curve, double target)
    {
        if (curve.Distribution is FlowDistribution exact)
        {
            long capacity = exact.FirmCapacity(target);
            return new FirmAtTarget(target, capacity, capacity);
        }

        if (Try(() => network.FirmCapacity(target, Part(FirmShare)), "firm capacity") is not FirmCapacityResult found)
        {
            return null;
        }

        // The curve may have settled demands that the search had no time for.
        IEnumerable<LevelResult> open = curve.Levels.Where(level =>
            found.AtLeast < level.Demand && level.Demand <= found.AtMost
        );
        long? firm = open.LastOrDefault(level => SureRange(level).High < 1 - target)?.Demand;
        long? infirm = open.FirstOrDefault(level => SureRange(level).Low > 1 - target)?.Demand;
        return new FirmAtTarget(target, firm ?? found.AtLeast, infirm - network.FlowUnit() ?? found.AtMost);
    }

    private ImmutableArray<AvailabilityRow> FindOverTime(long flow, OutageLevel? outages)
    {
        if (Times is null && network.Components.All(component => component.Process is null))
        {
            return [];
        }

        AnalysisOptions sampling = Part(Times is null ? OwnTimesShare : AskedTimesShare) with
        {
            Runs = options.Runs ?? DefaultRunsOverTime,
        };
        var gatherer = new AvailabilityGatherer(network, Grid(outages), [flow], AvailabilitySampling.Flow, sampling);
        AvailabilityStudy? study = Try<AvailabilityStudy>(
            _hasDiagram ? gatherer.Gather : gatherer.SimulateOnly,
            "availability over time"
        );
        _notes.AddRange(study?.Notes ?? []);
        return study?.Rows ?? [];
    }

    private double[] Grid(OutageLevel? outages)
    {
        if (Times is { Length: > 1 })
        {
            return Times;
        }

        double end = Times?[0] ?? Horizon(outages);
        return [.. Enumerable.Range(0, TimeSteps + 1).Select(step => end * step / TimeSteps)];
    }

    // Time enough to see the slowest kind of change, or else most runs fail if that comes sooner.
    private double Horizon(OutageLevel? outages)
    {
        IEnumerable<double> rates = network.Components.SelectMany(component => component.Process?.Rates ?? []);
        double slowest = 1 / rates.Where(rate => rate > 0).DefaultIfEmpty(1).Min();
        return outages?.MeanUpTime.Value is double upTime and > 0 ? Math.Min(slowest, UpTimesShown * upTime) : slowest;
    }

    private AnalysisOptions Part(double shareOfWhole)
    {
        TimeSpan wanted = shareOfWhole * _budget.Options.TimeLimit!.Value;
        TimeSpan left = _budget.Options.TimeLimit.Value - _budget.Elapsed;
        AnalysisOptions part = _budget.Share(wanted < left ? wanted / left : 1);
        return _hasDiagram ? part : part with { StateLimit = StatesOfAShortTry };
    }

    private T? Try<T>(Func<T> compute, string what) => OptionalPart.Try(compute, what, _notes.Add);

    // Without a diagram, the reason would be that of the short try, which is no limit of the caller's.
    private void NoteInexact(string? note) => Note(_hasDiagram ? note : null);

    private void Note(string? note)
    {
        if (note is not null)
        {
            _notes.Add(note);
        }
    }
}
