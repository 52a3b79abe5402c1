namespace FlowGen.Guided;

/// <summary>
/// Chooses the next threshold from the last sweeps. As the threshold falls, what is forgotten falls and the work rises,
/// each about as a power of it.
/// </summary>
internal sealed class ThresholdSchedule
{
    // A sweep that just misses the width has to be done again, so it aims a little lower.
    private const double Aim = 0.8;

    // A sweep that should reach the width may take this many times the work allowed, which saves one in between.
    private const double Stretch = 4;

    // A long last step often misses. A sweep with a small part of its work, made first, shows where to aim.
    private const double LongestLastGrowth = 16;
    private const double SightingShare = 1.0 / 8;

    private const double LeastGrowth = 2;
    private const double LeastStep = 1.5;
    private const double FirstStep = 100;
    private const double LongestStep = 1e5;

    private double _narrowing = 0.65;
    private double _growth = 0.35;
    private bool _hasChanged;
    private double _longestStep = FirstStep;

    public GuidedResult? Last { get; private set; }

    /// <summary>Whether no lower threshold can help, or be had.</summary>
    public bool IsSpent => Last?.Forgotten == 0 || _longestStep < LeastStep;

    public void Add(GuidedResult result)
    {
        if (Last is GuidedResult last && !_hasChanged && result.Forgotten > 0 && result.Threshold < last.Threshold)
        {
            double step = Math.Log(last.Threshold / result.Threshold);
            _narrowing = Math.Min(Math.Max(Math.Log(last.Forgotten / result.Forgotten) / step, 0.3), 1);
            _growth = Math.Min(Math.Max(Math.Log(result.Work / last.Work) / step, 0.1), 1);
            _longestStep = _longestStep < FirstStep ? _longestStep : LongestStep;
        }

        _hasChanged = false;
        Last = result;
    }

    /// <summary>Notes that the next sweep has other tables, so that comparing it with the last says nothing.</summary>
    public void NoteAChange() => _hasChanged = true;

    /// <summary>A guess at the work of a sweep with a lower threshold.</summary>
    public double WorkAt(double threshold) => Last!.Value.Work * Math.Pow(Last.Value.Threshold / threshold, _growth);

    /// <summary>Goes on from another sweep, at the same rates.</summary>
    public void Replace(GuidedResult result) => Last = result;

    /// <summary>Notes that a sweep with this threshold was too large.</summary>
    public void Reject(double threshold) =>
        _longestStep = Last is GuidedResult last ? Math.Sqrt(last.Threshold / threshold) : 0;

    /// <summary>The work of a sweep that would forget no more than this.</summary>
    public double WorkToReach(double width) =>
        Last is GuidedResult last ? last.Work * Math.Pow(StepToReach(width), _growth) : double.PositiveInfinity;

    /// <summary>The threshold that goes furthest towards a width; null if that is no real step.</summary>
    /// <param name="width">The most that may be forgotten in the end.</param>
    /// <param name="work">The work for a step on the way.</param>
    /// <param name="mostWork">The work that not even the last step may pass.</param>
    public double? Next(double width, double work, double mostWork)
    {
        GuidedResult last = Last!.Value;
        double workToReach = WorkToReach(width);
        if (workToReach <= Math.Min(Stretch * work, mostWork))
        {
            bool needsASighting = workToReach > LongestLastGrowth * last.Work && 2 * workToReach <= mostWork;
            double step = needsASighting ? StepOfWork(SightingShare * workToReach) : StepToReach(width);
            return last.Threshold / Math.Min(Math.Max(LeastStep, step), _longestStep);
        }

        // With the width just out of reach, a small step would leave no time for a large one.
        bool isTheLast = mostWork <= Stretch * work;
        double allowed = isTheLast ? mostWork : work;
        return allowed < LeastGrowth * last.Work ? null : last.Threshold / Math.Min(StepOfWork(allowed), _longestStep);
    }

    /// <summary>The threshold that would just reach a width that the last sweep went past.</summary>
    public double Back(double width) => Last!.Value.Threshold / StepToReach(width);

    private double StepOfWork(double work) => Math.Pow(work / Last!.Value.Work, 1 / _growth);

    /// <summary>The threshold of a sweep that would take a little under this share of the last one's work.</summary>
    public double BackToShare(double share) =>
        Math.Max(Last!.Value.Threshold, double.Epsilon) * Math.Max(LeastStep, Math.Pow(Aim * share, -1 / _growth));

    private double StepToReach(double width) => Math.Pow(Last!.Value.Forgotten / (Aim * width), 1 / _narrowing);
}
