using FlowGen.Brackets;
using FlowGen.Execution;
using FlowGen.Guided;

namespace FlowGen.Solving;

/// <summary>
/// Answers for any network, and doesn't wait for an engine that won't finish. It takes the first of these that serves:
/// an exact answer in a few seconds; ten digits from a bracket in a few more; an exact answer within the time limit;
/// the bracket, if it has three digits by then; and an estimate within the bracket.
/// </summary>
/// <remarks>
/// Seconds here stand for amounts of work, so the choice does not depend on the machine or its threads.
/// </remarks>
internal sealed class AutoMethod
{
    private const double ExactShare = 0.45;
    private const double BracketShare = 0.45;
    private const double DelayShare = 0.1;

    // The exact engine's clock also runs while the bracket has its first turn.
    private const double ExactDeadline = 0.6;

    // Bounds this narrow are more than sampling could give in minutes.
    private const double BetterThanSampling = 1e-3;

    // With a time limit of the caller's, the bracket has at least this share of it before it may settle for few digits.
    private const double PatientShare = 0.1;

    private static readonly TimeSpan s_quickExactAnswer = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan s_quickBracket = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan s_standIn = TimeSpan.FromSeconds(0.25);

    private readonly Question _question;
    private readonly Budget _budget;
    private readonly ExactAttempt _exact;
    private readonly TimeSpan _timeForExact;
    private readonly double _width;

    private AutoMethod(Question question)
    {
        _question = question;
        _budget = Budget.WithDeadline(question.Options);
        _exact = new ExactAttempt(
            question.Network,
            question.Demands,
            _budget.Part(question.Demands is null ? ExactShare : ExactDeadline)
        );
        _timeForExact = ExactShare * _budget.Options.TimeLimit!.Value;
        _width = _budget.Options.RelativeError ?? BoundingMethods.TenDigits;
    }

    public static ReliabilityResult Solve(Question question)
    {
        question.Options?.CancellationToken.ThrowIfCancellationRequested();
        if (question.Network.Known<CompiledNetwork>() is not null)
        {
            return ExactMethods.Diagram(question);
        }

        try
        {
            return new AutoMethod(question).Run();
        }
        catch (OperationCanceledException)
        {
            // An interrupted sweep has nothing to show, so a moment of sampling stands in.
            AnalysisOptions brief = question.Options! with
            {
                CancellationToken = default,
                Progress = null,
                TimeLimit = s_standIn,
            };
            return SamplingMethods.Crude(question with { Method = Method.MonteCarlo, Options = brief });
        }
    }

    private ReliabilityResult Run()
    {
        // Only the exact engine finds the levels, so without demands it has all its time at once.
        bool isQuickFirst = _question.Demands is not null && s_quickExactAnswer < _timeForExact;
        if (_exact.TryWithin(isQuickFirst ? s_quickExactAnswer : _timeForExact) is ReliabilityResult quick)
        {
            return quick;
        }

        if (!isQuickFirst)
        {
            _exact.GiveUp();
        }

        long[] demands = BoundingMethods.DemandsOf(_question, _budget, out string? note);
        var race = new BracketRace(_question.Network, demands, _budget);
        race.Tighten(_width, _budget.Part(BracketShare), Math.Min(Patience(), WorkBeforeTheExactAnswer()));
        if (!race.IsWithin(_width) && isQuickFirst && TryExactlyAtLength() is ReliabilityResult exact)
        {
            return exact;
        }

        ReliabilityResult result = Settle(race);
        return result with { Note = $"{_exact.Reason} {result.Note} {note}".TrimEnd() };
    }

    private double Patience()
    {
        TimeSpan ofTheLimit = PatientShare * (_question.Options?.TimeLimit ?? TimeSpan.Zero);
        return GuidedSearch.WorkPerSecond * Math.Max(s_quickBracket.TotalSeconds, ofTheLimit.TotalSeconds);
    }

    // A sweep that will finish is not held up for long.
    private double WorkBeforeTheExactAnswer() =>
        _exact.TimeLeft is TimeSpan left
            ? GuidedSearch.WorkPerSecond * DelayShare * left.TotalSeconds
            : double.PositiveInfinity;

    private ReliabilityResult? TryExactlyAtLength()
    {
        try
        {
            return _budget.MustStop ? null : _exact.TryWithin(_timeForExact);
        }
        catch (OperationCanceledException)
        {
            // The bracket has something to show by now.
            return null;
        }
        finally
        {
            _exact.GiveUp();
        }
    }

    private ReliabilityResult Settle(BracketRace race)
    {
        double? asked = _budget.Options.RelativeError;
        race.Tighten(_width, _budget.Part(BracketShare), Patience());
        race.Tighten(Math.Max(_width, BetterThanSampling), _budget.Part(BracketShare));
        if (!race.IsWithin(Math.Max(_width, BetterThanSampling)))
        {
            return TrySampling(race) ?? Midpoints(race);
        }

        if (asked is double width)
        {
            race.Tighten(width, _budget);
        }

        return Midpoints(race);
    }

    private ReliabilityResult? TrySampling(BracketRace race)
    {
        try
        {
            return SampledBracket.Solve(race, _budget, hasOwnTimeLimit: _question.Options?.TimeLimit is not null);
        }
        catch (Exception exception) when (exception is LimitExceededException or OperationCanceledException)
        {
            // Not even one run could finish, but the bounds still hold.
            return null;
        }
    }

    private static ReliabilityResult Midpoints(BracketRace race) =>
        new(Method.Bracket, [.. race.Midpoints]) { Note = "This is the middle of guaranteed bounds." };
}
