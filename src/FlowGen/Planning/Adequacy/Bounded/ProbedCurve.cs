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

    // The relative width of the sum that each probe was made for.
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
            int[] points = HasPeak
                ? NextPoints(total.Width - (width * total.Range.Low), aim)
                : [loads.Points.Length - 1];
            double negligible = ProbeShare * aim * total.Range.Low / loads.Profile.Length;
            Array.ForEach(points, point => _aims[point] = aim);
            if (!TryProbe(points, new Effort(ProbeShare * aim, negligible, work), budget))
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
    private int[] NextPoints(double excess, double aim)
    {
        (int Point, double Doubt)[] gaps =
        [
            .. Enumerable
                .Range(0, loads.Above.Length)
                .GroupBy(GapOf, (gap, ranks) => Rate(gap, [.. ranks], aim))
                .Where(gap => gap.Doubt > 0)
                .OrderByDescending(gap => gap.Doubt)
                .Take(MostProbesPerRound),
        ];
        List<int> points = [];
        for (int i = 0; i < gaps.Length && excess > 0 && gaps[i].Doubt >= ShareOfWorst * gaps[0].Doubt; i++)
        {
            points.Add(gaps[i].Point);
            excess -= gaps[i].Doubt / 2;
        }

        return [.. points.Distinct()];
    }

    private int? UnprobedBeside(int rank)
    {
        if (!_probes.ContainsKey(loads.Above[rank]))
        {
            return loads.Above[rank];
        }

        return _probes.ContainsKey(FloorOf(rank)) ? null : FloorOf(rank);
    }

    // The probe that would help a gap, with the gap's doubt; that is 0 if none would.
    private (int Point, double Doubt) Rate(Gap gap, int[] ranks, double aim)
    {
        double[] hours = loads.Profile.Hours;
        double doubt = ranks.Sum(rank => hours[rank] * ValueOf(Between(rank, gap)).Width);
        double left = ValueOf(ProbeAt(gap.Left)).Width;
        double right = ValueOf(ProbeAt(gap.Right)).Width;
        double ofProbes = ranks.Sum(rank => hours[rank]) * (left + right) / 2;
        if (doubt > LeastGain * ofProbes && UnprobedBeside(ranks[ranks.Length / 2]) is int middle)
        {
            return (middle, doubt);
        }

        int wider = PointAt(left > right ? gap.Left : gap.Right);
        return (wider, _aims[wider] > LeastGain * aim ? doubt : 0);
    }

    // Returns whether there were points, and all gave an answer.
    private bool TryProbe(int[] points, Effort effort, Budget budget)
    {
        int threads = Math.Clamp(points.Length, 1, budget.Options.Threads);
        var found = new T?[points.Length];
        void Probe(int i, int worker)
        {
            var own = new Budget(
                budget.Share() with
                {
                    Threads = points.Length == 1 ? budget.Options.Threads : 1,
                    MemoryLimit = Math.Max(1, budget.Options.MemoryLimit / threads),
                    StateLimit = null,
                    Progress = null,
                }
            );
            try
            {
                budget.Check();
                found[i] = Measure(loads.Factors.At(loads.Points[points[i]]), effort, own);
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

        budget.ForEach(points.Length, Probe);
        foreach ((int point, T? probe) in points.Zip(found).Where(pair => pair.Second is not null))
        {
            // One that the time limit cut short may be worse than the one that it repeats.
            if (!_probes.TryGetValue(point, out T earlier) || ValueOf(probe!.Value).Width < ValueOf(earlier).Width)
            {
                _probes[point] = probe!.Value;
            }
        }

        return points.Length > 0 && Array.TrueForAll(found, probe => probe is not null);
    }
}

/// <summary>The places, among the probes, of the nearest below a load and above it. They may be the same.</summary>
internal readonly record struct Gap(int Left, int Right);
