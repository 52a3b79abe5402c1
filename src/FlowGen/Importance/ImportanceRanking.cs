using System.Collections.Immutable;
using System.Runtime.Intrinsics;
using FlowGen.Branching;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Guided;

namespace FlowGen.Importance;

/// <summary>
/// Ranks the components for the declared probabilities by the first of these that serves: an exact diagram, or
/// branching on a few risks, in a few seconds; a guided one that is as good as exact; an exact one within the time
/// limit; a guided one that says more than sampling could; and sampling. Seconds stand for amounts of work.
/// </summary>
internal sealed class ImportanceRanking(Network network, long demand, Budget budget)
{
    private const double ExactShare = 0.45;
    private const double GuidedShare = 0.45;

    // Recording a diagram costs about twice what sweeping it does.
    private const double ExactWorkPerSecond = SweepForecast.WorkPerSecond / 2;
    private const double QuickSeconds = 5;

    // Where branching on risks is an option, the sweep first has only this share of them.
    private const double GlanceShare = 0.05;

    // The last sweep's diagram is kept whole, which at this much work takes a few hundred megabytes.
    private const double GuidedWork = GuidedSearch.WorkPerSecond / 3;

    // A component that prevents a millionth of the failures then has its improvement to a tenth of a percent.
    private const double AsGoodAsExact = 1e-9;

    private const double BetterThanSampling = 1e-2;
    private const double TooRareToSample = 1e-5;
    private const double SampledError = 0.005;

    // Importances that agree but for this many of their lowest bits are equal.
    private const int RoundedBits = 24;

    private string _reason = "";
    private bool _isExactTooLarge;

    public ImportanceResult Find()
    {
        double secondsForExact = ExactShare * budget.Options.TimeLimit!.Value.TotalSeconds;
        if (TryQuickly(Math.Min(QuickSeconds, secondsForExact)) is ImportanceResult quick)
        {
            return quick;
        }

        double width = Math.Min(budget.Options.RelativeError ?? AsGoodAsExact, BetterThanSampling);
        bool isSamplingAskedFor = budget.Options.Runs is not null;
        GuidedSearch? search = isSamplingAskedFor ? null : TrySearch(width);
        bool isWorthWaiting = search?.IsWithin(width) != true && secondsForExact > QuickSeconds && !_isExactTooLarge;
        ImportanceResult? bounded = search is not null && BeatsSampling(search) ? TryBounds(search) : null;
        return (isWorthWaiting && !budget.MustStop ? TryExactly(secondsForExact) : null) ?? bounded ?? Sample();
    }

    private static bool BeatsSampling(GuidedSearch search) =>
        search.IsWithin(BetterThanSampling) || search.Result.Lost + search.Result.Forgotten < TooRareToSample;

    // Rounding must not decide the order of components that are equally important.
    private static ImmutableArray<ComponentImportance> Rank(IEnumerable<ComponentImportance> components) =>
        [
            .. components
                .OrderByDescending(component => BitConverter.DoubleToInt64Bits(component.Improvement) >> RoundedBits)
                .ThenByDescending(component => (float)component.Birnbaum),
        ];

    private ImportanceResult? TryQuickly(double seconds)
    {
        // A state limit is there to keep exact work small, and branching has no states to count.
        bool mayBranch = demand > 0 && budget.Options.StateLimit is null;
        if (!mayBranch || RiskBranching.For(network, [demand]) is not RiskBranching branching)
        {
            return TryExactly(seconds);
        }

        ImportanceResult? early = TryExactly(GlanceShare * seconds) ?? TryBranching(branching, seconds);
        return early?.IsExact == true ? early : TryExactly(seconds) ?? early;
    }

    private ImportanceResult? TryBranching(RiskBranching branching, double seconds)
    {
        double work = seconds * ExactWorkPerSecond;
        Budget part = budget.Part(ExactShare);
        try
        {
            if (branching.EstimateWork(part) > work)
            {
                return null;
            }

            var branched = new BranchedImportance(network, demand, branching, work, part);
            return new ImportanceResult(branched.Level, Rank(branched.Components), branched.ReliabilityGivenState)
            {
                Note = branched.IsExact
                    ? null
                    : "States of probability 0 took too long, so the importances come with guaranteed bounds.",
            };
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private ImportanceResult? TryExactly(double seconds)
    {
        Budget part = budget.Part(ExactShare);
        try
        {
            return Exact(network.Known<CompiledNetwork>() ?? Compile(seconds, part));
        }
        catch (LimitExceededException exception)
        {
            _isExactTooLarge = exception.Limit != SweepForecast.TooLong;
            _reason = part.ReasonFor(exception);
        }

        Memory.Release();
        return null;
    }

    // A diagram for this one demand is often far smaller than that for all.
    private CompiledNetwork Compile(double seconds, Budget part)
    {
        var builder = new CircuitBuilder(network, part) { WorkLimit = seconds * ExactWorkPerSecond };
        Circuit circuit = builder.Build(FlowWindow.Between(network, demand, demand, part));
        return new CompiledNetwork(network, circuit.Output.Values, () => circuit);
    }

    private ImportanceResult Exact(CompiledNetwork compiled)
    {
        var sensitivity = new Sensitivity(compiled);
        var components = new ComponentImportance[network.Components.Length];
        sensitivity.Measure(demand, network.Probabilities.AsSpan(), components);
        Vector128<double>[] given =
        [
            .. sensitivity.GivenStates(demand, network.Probabilities.AsSpan(), out Vector128<double> overall),
        ];
        var level = new LevelResult(
            demand,
            Math.Min(1, Sensitivity.Reliability(overall)),
            Math.Min(1, Sensitivity.Unreliability(overall))
        );
        return new ImportanceResult(
            level,
            Rank(components),
            [.. given.Select(pair => Math.Min(1, Sensitivity.Reliability(pair)))]
        );
    }

    private GuidedSearch? TrySearch(double width)
    {
        Budget part = GuidedBudget();
        try
        {
            if (demand <= 0 || demand > network.MaxFlow(part))
            {
                return null;
            }

            var search = new GuidedSearch(network, demand, network.Probabilities, Loss.Failure, part);
            search.TightenUntilStopped(width, GuidedWork, part);
            return search;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private ImportanceResult? TryBounds(GuidedSearch search)
    {
        try
        {
            var guided = new GuidedImportance(network, demand, search, GuidedBudget());
            return new ImportanceResult(guided.Level, Rank(guided.Components), [])
            {
                Note = $"{_reason} The importances come with guaranteed bounds.",
            };
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private Budget GuidedBudget() => new(budget.Share(GuidedShare) with { StateLimit = null });

    private ImportanceResult Sample()
    {
        var sampling = new Budget(budget.Share().OrRelativeError(SampledError));
        (LevelResult level, IEnumerable<ComponentImportance> components) = new ImportanceExperiment(
            network,
            demand,
            sampling
        ).Run();
        return new ImportanceResult(level, Rank(components), []) { Note = $"{_reason} The importances are sampled." };
    }
}
