using FlowGen.Execution;

namespace FlowGen.Planning;

/// <summary>
/// Something that rises with the load, bounded at every load from guided sweeps at a few. Each round probes the middle
/// of the gaps that leave the most doubt about its sum over the hours.
/// </summary>
/// <typeparam name="T">What a probe finds.</typeparam>
internal abstract class ProbedCurve<T>(ProbedLoads loads, T atZero)
    where T : struct
{
    // Rounds have the same size on any number of threads, and so the result is the same.
    private const int MostProbesPerRound = 64;

    // A round takes the gaps with at least this share of the doubt of the worst.
    private const double ShareOfWorst = 0.3;

    // A gap is not split if its probes' own bounds are nearly as wide, nor a probe repeated for nearly the same aim.
    private const double LeastGain = 2;

    // While the sum's bounds are wide, probes need only be good enough for bounds this much narrower, and so are cheap.
    private const double Foresight = 4;
    private const double WidestAim = 0.2;

    private readonly SortedList<int, T> _probes = new() { [0] = atZero };

    // For each point that was probed, the relative width of the sum that it was probed for.
    private readonly Dictionary<int, double> _aims = new() { [0] = 0 };

    /// <summary>Whether the highest load has been probed. Until then there are no bounds.</summary>
    public bool HasPeak => _probes.ContainsKey(loads.Points.Length - 1);

    /// <summary>The bounds on the sum over the hours.</summary>
    public Figure Total => LoadProfile.Sum(loads.Profile.Hours, Array.ConvertAll(AtEachLoad(), ValueOf));

    protected ProbedLoads Loads => loads;

    protected int ProbeCount => _probes.Count;

    /// <summary>The share of the width that may go to the probes' own bounds.</summary>
    protected abstract double ProbeShare { get; }

    public T[] AtEachLoad() => [.. Enumerable.Range(0, loads.Above.Length).Select(rank => Between(rank, GapOf(rank)))];

    /// <summary>
    /// Probes until the sum's bounds have a relative width, more probes can't help, or the work must stop.
    /// </summary>
    /// <param name="width">The relative width.</param>
    /// <param name="work">About the most work for one probe.</param>
    /// <param name="rounds">The most rounds.</param>
    /// <param name="budget">The limits.</param>
    public void Refine(double width, double work, int rounds, Budget budget)
    {
        for (int round = 0; round < rounds && !budget.MustStop; round++)
        {
            Figure total = HasPeak ? Total : default;
            double widthNow = total.Range.Low > 0 ? total.Width / total.Range.Low : double.PositiveInfinity;
            double aim = Math.Max(width, Math.Min(WidestAim, widthNow / Foresight));
            Target[] targets = HasPeak
                ? NextTargets(total.Width - (width * total.Range.Low), aim)
                : [new Target(loads.Points.Length - 1, double.PositiveInfinity, double.PositiveInfinity)];
            double negligible = ProbeShare * aim * total.Range.Low / loads.Profile.Length;
            Array.ForEach(targets, target => _aims[target.Point] = aim);
            if (!TryProbe(targets, new Effort(ProbeShare * aim, negligible, work), budget))
            {
                return;
            }
        }
    }

    protected abstract T Measure(ScaledLoad load, Effort effort, Budget budget);

    protected abstract Figure ValueOf(T probe);

    /// <summary>The bounds at a load, from the probes around it.</summary>
    protected abstract T Between(int rank, Gap gap);

    /// <summary>The highest point that a load's value is known to be no less than that at.</summary>
    protected abstract int FloorOf(int rank);

    protected T ProbeAt(int place) => _probes.GetValueAtIndex(place);

    protected int PointAt(int place) => _probes.GetKeyAtIndex(place);

    private Gap GapOf(int rank) => new(FirstPlaceFrom(FloorOf(rank) + 1) - 1, FirstPlaceFrom(loads.Above[rank]));

    private int FirstPlaceFrom(int point) =>
        Bisection.First(0, _probes.Count, point, (point, place) => PointAt(place) >= point);

    // A probe about halves the doubt of its gap.
    private Target[] NextTargets(double excess, double aim)
    {
        Target[] worstFirst =
        [
            .. Enumerable
                .Range(0, loads.Above.Length)
                .GroupBy(GapOf, (gap, ranks) => TargetIn(gap, [.. ranks], aim))
                .OfType<Target>()
                .OrderByDescending(target => target.Doubt)
                .DistinctBy(target => target.Point)
                .Take(MostProbesPerRound),
        ];
        List<Target> targets = [];
        foreach (Target target in worstFirst.TakeWhile(target => target.Doubt >= ShareOfWorst * worstFirst[0].Doubt))
        {
            if (excess > 0)
            {
                targets.Add(target);
                excess -= target.Doubt / 2;
            }
        }

        return [.. targets];
    }

    private int? UnprobedBeside(int rank)
    {
        if (!_probes.ContainsKey(loads.Above[rank]))
        {
            return loads.Above[rank];
        }

        return _probes.ContainsKey(FloorOf(rank)) ? null : FloorOf(rank);
    }

    // The probe that would help a gap: in its middle, or else a better one at an end. Null if none would.
    private Target? TargetIn(Gap gap, int[] ranks, double aim)
    {
        bool IsWorthProbing(int point) => !_aims.TryGetValue(point, out double earlier) || earlier > LeastGain * aim;
        double WidthAt(int rank) => ValueOf(Between(rank, gap)).Width;

        double[] hours = loads.Profile.Hours;
        double doubt = ranks.Sum(rank => hours[rank] * WidthAt(rank));
        double left = ValueOf(ProbeAt(gap.Left)).Width;
        double right = ValueOf(ProbeAt(gap.Right)).Width;
        double ofProbes = ranks.Sum(rank => hours[rank]) * (left + right) / 2;
        int middle = ranks[ranks.Length / 2];
        if (doubt > LeastGain * ofProbes && UnprobedBeside(middle) is int point && IsWorthProbing(point))
        {
            return new Target(point, doubt, WidthAt(middle));
        }

        int wider = PointAt(left > right ? gap.Left : gap.Right);
        return doubt > 0 && IsWorthProbing(wider) ? new Target(wider, doubt, Math.Max(left, right)) : null;
    }

    // Returns whether there were targets, and all gave an answer.
    private bool TryProbe(Target[] targets, Effort effort, Budget budget)
    {
        var found = new T?[targets.Length];
        void Probe(int i, int worker)
        {
            try
            {
                budget.Check();
                ScaledLoad load = loads.Factors.At(loads.Points[targets[i].Point]);
                found[i] = Measure(
                    load,
                    effort,
                    new Budget(budget.ShareAmong(targets.Length) with { StateLimit = null })
                );
            }
            catch (Exception exception) when (exception is LimitExceededException or OperationCanceledException)
            {
                // The probes that finished still hold.
            }

            if (worker == 0)
            {
                budget.Report("Bounding loads", null);
            }
        }

        budget.ForEach(targets.Length, Probe);
        foreach ((Target target, T? result) in targets.Zip(found))
        {
            // One that ran out of work or time may say less than its neighbours did.
            if (result is T probe && ValueOf(probe).Width < target.Width)
            {
                _probes[target.Point] = probe;
            }
        }

        return targets.Length > 0 && Array.TrueForAll(found, probe => probe is not null);
    }

    /// <summary>
    /// A point to probe, the doubt that its gap leaves in the sum, and the width of its bounds so far.
    /// </summary>
    private sealed record Target(int Point, double Doubt, double Width);
}

/// <summary>The places, among the probes, of the nearest below a load and above it. They may be the same.</summary>
internal readonly record struct Gap(int Left, int Right);
