using FlowGen.Branching;
using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Solving;

/// <summary>
/// The exact engines, as the auto method runs them: only for as long as they are foreseen to finish in a given amount
/// of work. A sweep that was paused goes on where it stopped.
/// </summary>
internal sealed class ExactAttempt(Network network, long[]? demands, Budget budget)
{
    private const string MissingLevels = "Levels that only states of probability 0 give are left out.";

    private readonly RiskBranching? _branching = RiskBranching.For(network, demands);
    private double? _workOfBranching;
    private ExactRun? _sweep;
    private bool _hasSweepFailed;

    /// <summary>Why there is no exact answer.</summary>
    public string Reason { get; private set; } = "The exact engine would take too long.";

    /// <summary>How long the paused sweep is foreseen to take; null if there is none.</summary>
    public TimeSpan? TimeLeft =>
        _sweep is null
            ? null
            : TimeSpan.FromSeconds(Math.Min(_sweep.Forecast / SweepForecast.WorkPerSecond, int.MaxValue));

    /// <summary>The exact answer, if it is foreseen to take no more than this on a usual machine.</summary>
    public ReliabilityResult? TryWithin(TimeSpan time)
    {
        double work = time.TotalSeconds * SweepForecast.WorkPerSecond;
        double branching = Attempt(() => _workOfBranching ??= _branching?.EstimateWork(budget))
            ?? double.PositiveInfinity;

        // A sweep that is not much slower is preferred, since it finds every level.
        double workOfSweep = branching <= work ? Math.Max(branching, SweepForecast.WorkPerSecond / 10) : work;
        if (TrySweep(workOfSweep) is FlowDistribution swept)
        {
            return ExactMethods.ResultOf(Method.Diagram, swept, demands);
        }

        return branching <= work ? TryBranching(work) : null;
    }

    /// <summary>Frees the paused sweep's memory.</summary>
    public void GiveUp()
    {
        _hasSweepFailed = true;
        _sweep = null;
        Memory.Release();
    }

    private ReliabilityResult? TryBranching(double work)
    {
        if (Attempt(() => _branching!.Solve(work, budget)) is not FlowDistribution branched)
        {
            // The estimate was too low. It is tried again only with much more time.
            _workOfBranching = 2 * work;
            return null;
        }

        return ExactMethods.ResultOf(Method.Direct, branched, demands) with
        {
            Note = demands is null ? MissingLevels : null,
        };
    }

    private FlowDistribution? TrySweep(double work)
    {
        if (_hasSweepFailed)
        {
            return null;
        }

        bool? isStillRunning = Attempt<bool?>(() =>
        {
            _sweep ??= new ExactRun(network, ExactMethods.WindowOf(network, demands, budget), budget);
            _sweep.ContinueWhile(() => _sweep.Work + _sweep.Forecast <= work);
            return true;
        });
        if (isStillRunning is null)
        {
            GiveUp();
        }

        return _sweep?.Result;
    }

    private T? Attempt<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (LimitExceededException exception)
        {
            Reason = budget.ReasonFor(exception);
            return default;
        }
    }
}
