using FlowGen.Brackets;
using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Solving;

namespace FlowGen.Planning;

/// <summary>
/// Finds the firm capacity from the exact distribution if that is quick, and otherwise by bisection. Each step needs
/// only bounds that leave the target on one side, so the answer is often exact where no reliability is.
/// </summary>
internal sealed class FirmCapacitySearch(Network network, double target, Budget budget)
{
    private const double ExactShare = 0.3;
    private const double BisectionShare = 0.75;
    private const double StepShare = 0.2;
    private const double FirstWork = 1e5;
    private const double WorkGrowth = 3;

    // Bounds this narrow that still hold the target are a tie.
    private const double RelativeTie = 1e-12;

    // Each of these takes its whole share of the time.
    private const int MostUndecidedSteps = 5;
    private const int SampledDemands = 1024;
    private const double SampledError = 0.005;

    private static readonly TimeSpan s_quickExactAnswer = TimeSpan.FromSeconds(2);

    private readonly long _unit = network.FlowUnit();
    private readonly List<long> _undecided = [];

    // In units of flow: the most that is known to be firm, and the least that is known not to be.
    private long _firm;
    private long _infirm;

    public FirmCapacityResult Run() =>
        TryWholeDistribution() is long exact ? new FirmCapacityResult(exact, exact, exact, note: null) : Bisect();

    public FirmCapacityResult Bisect()
    {
        _infirm = (network.MaxFlow(budget.WithGrace()) / _unit) + 1;
        Narrow(budget.Part(BisectionShare));
        long atLeast = _firm * _unit;
        long atMost = (_infirm - 1) * _unit;
        if (atLeast == atMost)
        {
            return new FirmCapacityResult(atLeast, atLeast, atMost, note: null);
        }

        long sampled = Sample();
        string kind = sampled > atLeast ? "sampling shows to be firm with 95% confidence" : "is guaranteed to be firm";
        return new FirmCapacityResult(
            sampled,
            atLeast,
            atMost,
            $"Bounds did not settle the firm capacity in time. This is the most that {kind}."
        );
    }

    private bool Meets(double reliability, double unreliability) =>
        target <= 0.5
            ? reliability >= ReliabilityTarget.LeastReliability(target)
            : unreliability <= ReliabilityTarget.MostUnreliability(target);

    private bool Meets(LevelResult level) => Meets(level.Reliability, level.Unreliability);

    private long? TryWholeDistribution()
    {
        FlowDistribution? whole = network.Known<CompiledNetwork>()?.FlowDistribution()
            ?? new ExactAttempt(network, demands: null, budget.Part(ExactShare))
                .TryWithin(s_quickExactAnswer)
                ?.Distribution;
        return whole?.FirmCapacity(target);
    }

    private void Narrow(Budget part)
    {
        while (!part.MustStop && _undecided.Count < MostUndecidedSteps && NextStep() is long step)
        {
            part.Report("Seeking the firm capacity", null);
            switch (Decide(step * _unit, part.Part(StepShare)))
            {
                case true:
                    _firm = step;
                    break;
                case false:
                    _infirm = step;
                    break;
                default:
                    _undecided.Add(step);
                    break;
            }
        }
    }

    // The middle of the wider of the two stretches beside what could not be decided.
    private long? NextStep()
    {
        long[] open = [.. _undecided.Where(step => _firm < step && step < _infirm)];
        long below = open.DefaultIfEmpty(_infirm).Min() - _firm;
        long above = _infirm - open.DefaultIfEmpty(_firm).Max();
        if (Math.Max(below, above) <= 1)
        {
            return null;
        }

        return below >= above ? _firm + (below / 2) : _infirm - (above / 2);
    }

    private bool? Decide(long demand, Budget part)
    {
        try
        {
            return DecideByBounds(demand, part.Part(0.5)) ?? DecideExactly(demand, part);
        }
        catch (Exception exception) when (exception is LimitExceededException or OperationCanceledException)
        {
            return null;
        }
    }

    private bool? DecideByBounds(long demand, Budget part)
    {
        var race = new BracketRace(network, [demand], part);
        for (double work = FirstWork; !part.MustStop; work *= WorkGrowth)
        {
            race.Tighten(RelativeTie, part, work);
            Split split = race.Brackets[0].Split;
            if (split.IsWithin(RelativeTie))
            {
                return Meets(split.Midpoint(demand));
            }

            bool meetsAtWorst = Meets(split.Working * (1 - split.Rounding), split.Bounds.High);
            bool meetsAtBest = Meets((split.Working + split.Undecided) * (1 + split.Rounding), split.Bounds.Low);
            if (meetsAtWorst == meetsAtBest)
            {
                return meetsAtWorst;
            }
        }

        return null;
    }

    private bool? DecideExactly(long demand, Budget part) =>
        new ExactAttempt(network, [demand], part).TryWithin(part.Share().TimeLimit!.Value) is ReliabilityResult exact
            ? Meets(exact.Levels[0])
            : null;

    private long Sample()
    {
        long steps = _infirm - 1 - _firm;
        int count = (int)Math.Min(steps, SampledDemands);
        long[] demands =
        [
            .. Enumerable.Range(1, count).Select(i => (_firm + (long)((Int128)steps * i / count)) * _unit),
        ];
        ReliabilityResult sampled = network.Solve(
            Method.MonteCarlo,
            demands,
            options: budget.Share().OrRelativeError(SampledError)
        );
        bool IsLikelyFirm(LevelResult level) =>
            Meets(1 - level.Estimate!.Value.Interval.High, level.Estimate.Value.Interval.High);

        return sampled.Levels.TakeWhile(IsLikelyFirm).LastOrDefault()?.Demand ?? (_firm * _unit);
    }
}
