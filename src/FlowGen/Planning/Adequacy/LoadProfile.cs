namespace FlowGen.Planning;

/// <summary>
/// A series as its distinct loads, each known by its rank from the lowest. Every index is a weighted sum over them.
/// </summary>
internal sealed class LoadProfile
{
    private const int HoursPerDay = 24;
    private const decimal LoadLimit = 1e18m;

    private readonly int[] _rankOfHour;

    public LoadProfile(decimal[] loads)
    {
        Check(loads);
        Loads = [.. loads.Distinct()];
        Array.Sort(Loads);
        _rankOfHour = Array.ConvertAll(loads, load => Array.BinarySearch(Loads, load));
        Energy = loads.Sum(load => (double)load);
        Hours = Count(_rankOfHour);
        Peaks = loads.Length % HoursPerDay == 0 ? Count(_rankOfHour.Chunk(HoursPerDay).Select(day => day.Max())) : null;
        Rises = new double[Loads.Length];
        int before = _rankOfHour[^1];
        foreach (int rank in _rankOfHour)
        {
            if (rank > before)
            {
                Rises[rank]++;
                Rises[before]--;
            }

            before = rank;
        }
    }

    /// <summary>The distinct loads, ascending.</summary>
    public decimal[] Loads { get; }

    public int Length => _rankOfHour.Length;

    public double Energy { get; }

    /// <summary>The hours at each load.</summary>
    public double[] Hours { get; }

    /// <summary>The days that peak at each load; null unless the hours make whole days.</summary>
    public double[]? Peaks { get; }

    /// <summary>
    /// How often the load rises to each, less how often it rises from it. U rises with the load, so these weights give
    /// the sum of max(0, Uₕ − Uₕ₋₁).
    /// </summary>
    public double[] Rises { get; }

    /// <summary>The weighted sum of figures that are exact or bounded.</summary>
    public static Figure Sum(double[] weights, Figure[] figures)
    {
        double low = 0;
        double high = 0;
        for (int rank = 0; rank < weights.Length; rank++)
        {
            Interval range = figures[rank].Range;
            low += weights[rank] * (weights[rank] > 0 ? range.Low : range.High);
            high += weights[rank] * (weights[rank] > 0 ? range.High : range.Low);
        }

        return Array.TrueForAll(figures, figure => figure.IsExact)
            ? new Figure(Math.Max(0, low))
            : Figure.Between(low, high);
    }

    /// <summary>The indices from what is known, exactly or within bounds, at each load.</summary>
    public AdequacyResult Summarise(Reading[] readings, Figure[] shortfalls, bool hasFrequency)
    {
        Figure[] failing = Array.ConvertAll(readings, reading => reading.Failing);
        Figure? lolf = hasFrequency
            ? Sum([.. Hours, .. Rises], [.. readings.Select(reading => reading.Frequency), .. failing])
            : null;
        return ResultOf(
            Sum(Hours, failing),
            Peaks is null ? null : Sum(Peaks, failing),
            Sum(Hours, shortfalls),
            lolf,
            failing
        );
    }

    public AdequacyResult ResultOf(Figure lolh, Figure? lole, Figure eens, Figure? lolf, Figure[] failing) =>
        new()
        {
            Lolh = lolh,
            Lole = lole,
            Eens = eens,
            Lolf = lolf,
            UnservedShare = eens.Times(Energy == 0 ? 0 : 1 / Energy),
            HourlyUnreliability = [.. _rankOfHour.Select(rank => failing[rank])],
        };

    private static void Check(decimal[] loads)
    {
        if (loads.Length == 0)
        {
            throw new ArgumentException("Give the load of at least one hour.", nameof(loads));
        }

        int wrong = Array.FindIndex(loads, load => load is < 0 or > LoadLimit);
        if (wrong >= 0)
        {
            throw new ArgumentException(
                Invariant(
                    $"A load must be from 0 to 10^18 steps of capacity, but that of hour {wrong + 1} is {loads[wrong]}."
                ),
                nameof(loads)
            );
        }
    }

    private double[] Count(IEnumerable<int> ranks)
    {
        double[] counts = new double[Loads.Length];
        foreach (int rank in ranks)
        {
            counts[rank]++;
        }

        return counts;
    }
}
