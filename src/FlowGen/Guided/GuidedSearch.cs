using FlowGen.Execution;

namespace FlowGen.Guided;

/// <summary>
/// Bounds a loss by guided sweeps with ever lower thresholds, over the same table of threats. It counts work, in cuts
/// looked at, so its results are reproducible unless time ends it.
/// </summary>
internal sealed class GuidedSearch
{
    /// <summary>About how much work a core does in a second.</summary>
    public const double WorkPerSecond = 4e7;

    private const double FirstThreshold = 1e-2;

    // Lower thresholds would come near the least threat that the tables hold.
    private const double LeastThreshold = 1e-250;

    // A sweep is given up when it takes this many times the work that it was allowed.
    private const double Overrun = 16;

    // Orders are compared on sweeps of up to this much work, if what lies ahead is several times what that costs.
    private const double TrialWork = 1e6;
    private const double TrialPayback = 3;
    private const double TrialOverrun = 1.5;
    private const double TablePenalty = 0.25;

    private const double TableShare = 0.2;
    private const double MostTableWork = 3e7;
    private const double PolishingWork = 5e7;
    private const double SafeShareOfTime = 0.7;

    private readonly GuidedPlanner _planner;
    private readonly Loss _loss;
    private readonly ThresholdSchedule _schedule = new();
    private GuidedPlan _plan;
    private GuidedResult _trial;
    private bool _hasComparedOrders;

    private double _workPerSecond = double.PositiveInfinity;

    /// <summary>Plans the search, for a positive demand that the network can meet, and makes its first sweep.</summary>
    public GuidedSearch(Network network, long demand, IEnumerable<double> probabilities, Loss loss, Budget budget)
    {
        _planner = new GuidedPlanner(network, demand, probabilities, loss, budget);
        _plan = _planner.Plan(0, binShift: null, budget);
        _loss = loss;
        double threshold = FirstThreshold * Math.Min(1, _plan.Sweep.RootThreat);
        Add(_plan.Sweep.Run(threshold, double.PositiveInfinity, budget)!.Value);
    }

    /// <summary>The last sweep in the best order. A shortfall is counted in <see cref="Unit"/>.</summary>
    public GuidedResult Result => _schedule.Last!.Value;

    public long Unit => _planner.Unit;

    /// <summary>How far rounding can have moved the result, relatively.</summary>
    public double Rounding => _plan.Rounding;

    /// <summary>Whether no further sweep can help, or be had.</summary>
    public bool IsSpent => _schedule.IsSpent || Result.Threshold < LeastThreshold;

    public double RelativeWidth => Result.Forgotten / WidthOf(1);

    public bool IsWithin(double relativeWidth) => Result.Forgotten <= WidthOf(relativeWidth);

    /// <summary>A guess at the work of the sweep that reaches a relative width.</summary>
    public double WorkToReach(double relativeWidth) => _schedule.WorkToReach(WidthOf(relativeWidth));

    /// <summary>
    /// Sweeps until the bounds are that narrow, or the next sweep would take much more than this work.
    /// </summary>
    public void Tighten(double relativeWidth, double work, Budget budget)
    {
        while (!IsSpent && !IsWithin(relativeWidth))
        {
            if (AreOrdersWorthComparing(relativeWidth, work))
            {
                CompareOrders(budget);
            }

            // Steps stay short enough for the schedule to learn from them.
            double allowed = Math.Min(work, Math.Max(TrialWork, Overrun * Result.Work));
            if (_schedule.Next(WidthOf(relativeWidth), allowed, WorkThatFits(budget)) is not double threshold)
            {
                return;
            }

            Sharpen(_schedule.WorkAt(threshold), budget);
            TrySweep(threshold, Overrun * allowed, budget);
        }
    }

    /// <summary>The same, but a time limit or a cancellation only ends it, and leaves the last result.</summary>
    public void TightenUntilStopped(double relativeWidth, double work, Budget budget)
    {
        try
        {
            Tighten(relativeWidth, work, budget);
        }
        catch (Exception exception) when (exception is LimitExceededException or OperationCanceledException)
        {
            // The sweeps that finished still hold.
        }
    }

    /// <summary>
    /// Goes back to a smaller sweep, if the last went far past a relative width and that one reaches it too.
    /// </summary>
    public void Loosen(double relativeWidth, Budget budget)
    {
        double width = WidthOf(relativeWidth);
        bool wentFarPast = Result.Forgotten > 0 && Result.Forgotten < width / 2;
        if (
            wentFarPast
            && TryRun(_plan, _schedule.Back(width), Result.Work, budget) is GuidedResult smaller
            && smaller.Forgotten <= width
        )
        {
            _schedule.Replace(smaller);
        }
    }

    /// <summary>
    /// Finds a better order and sharper threats for the last sweep. They do not repay one sweep, but make its diagram
    /// smaller.
    /// </summary>
    public void Polish(Budget budget)
    {
        double comparing = (_planner.PlanCount - 1) * (_plan.Work + Result.Work);
        if (!_hasComparedOrders && comparing is > 0 and <= PolishingWork)
        {
            _trial = Result;
            CompareOrders(budget);
        }

        Sharpen(PolishingWork, budget);
        _schedule.Replace(_plan.Sweep.Run(Result.Threshold, double.PositiveInfinity, budget)!.Value);
    }

    /// <summary>
    /// Goes back to a sweep with about this share of the last one's work. False if there is none coarser.
    /// </summary>
    public bool Coarsen(double share, Budget budget)
    {
        if (Result.Threshold >= 1)
        {
            return false;
        }

        double threshold = _schedule.BackToShare(share);
        _schedule.Replace(_plan.Sweep.Run(threshold, double.PositiveInfinity, budget)!.Value);
        return true;
    }

    /// <summary>Repeats the last sweep, and keeps its diagram.</summary>
    public List<PassRecord> Record(Budget budget)
    {
        List<PassRecord> records = [];
        _plan.Sweep.Run(Result.Threshold, double.PositiveInfinity, budget, records);
        return records;
    }

    // Twice the work makes the bounds about four times as narrow. An order with larger tables has a wider frontier, and
    // falls behind as the threshold falls.
    private static double CostOf(GuidedPlan plan, GuidedResult result) =>
        result.Work * Math.Sqrt(result.Forgotten) * Math.Pow(plan.Work, TablePenalty);

    // A probability near 1 is held to the digits of its complement.
    private double WidthOf(double relativeWidth) =>
        relativeWidth
        * (
            _loss == Loss.Failure ? Math.Min(Result.Lost, Math.Max(0, Result.Survived - Result.Forgotten)) : Result.Lost
        );

    private void Add(GuidedResult result)
    {
        _trial = _schedule.Last is null || result.Work <= TrialWork ? result : _trial;
        _schedule.Add(result);
    }

    // A sweep that the time limit cuts short gives nothing, so the last one is chosen to fit.
    private double WorkThatFits(Budget budget) =>
        budget.Options.TimeLimit is TimeSpan limit
            ? SafeShareOfTime * _workPerSecond * (limit - budget.Elapsed).TotalSeconds
            : double.PositiveInfinity;

    // Finer bins make the threats sharper, which pays while the tables cost a small part of the sweep.
    private void Sharpen(double workOfSweep, Budget budget)
    {
        int halvings = (int)
            Math.Min(_plan.BinShift, Math.Log(Math.Min(TableShare * workOfSweep, MostTableWork) / _plan.Work, 2));
        if (
            halvings > 0
            && UnlessTooLarge(budget, () => _planner.Plan(_plan.Number, _plan.BinShift - halvings, budget))
                is GuidedPlan sharper
        )
        {
            _plan = sharper;
            _schedule.NoteAChange();
        }
    }

    private void TrySweep(double threshold, double workLimit, Budget budget)
    {
        TimeSpan start = budget.Elapsed;
        if (TryRun(_plan, threshold, workLimit, budget) is GuidedResult result)
        {
            Add(result);
            _workPerSecond =
                result.Work < TrialWork ? _workPerSecond : result.Work / (budget.Elapsed - start).TotalSeconds;
        }
        else
        {
            _schedule.Reject(threshold);
        }
    }

    private static GuidedResult? TryRun(GuidedPlan plan, double threshold, double workLimit, Budget budget) =>
        UnlessTooLarge(budget, () => plan.Sweep.Run(threshold, workLimit, budget));

    private bool AreOrdersWorthComparing(double relativeWidth, double work)
    {
        double cost = (_planner.PlanCount - 1) * (_plan.Work + _trial.Work);
        bool hasATrial = Result.Work >= TrialWork / 4;
        bool wouldPay = Math.Min(WorkToReach(relativeWidth), Overrun * work) >= TrialPayback * cost;
        return !_hasComparedOrders && cost > 0 && hasATrial && wouldPay;
    }

    private void CompareOrders(Budget budget)
    {
        _hasComparedOrders = true;
        var trials = new (GuidedPlan Plan, GuidedResult Result)?[_planner.PlanCount];
        trials[0] = (_plan, _trial);
        AnalysisOptions each = budget.Share() with
        {
            Threads = 1,
            Progress = null,
            MemoryLimit = Math.Max(1, budget.Options.MemoryLimit / trials.Length),
        };
        budget.ForEach(trials.Length - 1, (i, _) => trials[i + 1] = TryOrder(i + 1, new Budget(each)));
        budget.Check();

        (GuidedPlan plan, GuidedResult result) = trials
            .OfType<(GuidedPlan Plan, GuidedResult Result)>()
            .OrderBy(trial => CostOf(trial.Plan, trial.Result))
            .First();
        if (plan != _plan)
        {
            _plan = plan;
            _schedule.Replace(result);
        }
    }

    private (GuidedPlan, GuidedResult)? TryOrder(int number, Budget budget)
    {
        GuidedPlan? plan = UnlessTooLarge(budget, () => _planner.Plan(number, _plan.BinShift, budget));
        return
            plan is not null
            && TryRun(plan, _trial.Threshold, TrialOverrun * _trial.Work, budget) is GuidedResult result
            ? (plan, result)
            : null;
    }

    // Null if the work passes a limit on its size. That the time is up concerns the caller.
    private static T? UnlessTooLarge<T>(Budget budget, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (LimitExceededException)
        {
            budget.Check();
            return default;
        }
    }
}
