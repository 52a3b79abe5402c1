namespace FlowGen.Cli.Output;

/// <summary>
/// A reliability. Near 1 its digits say little and would round to 1, so it is also given as nines and minutes a year.
/// </summary>
/// <param name="reliability">The reliability.</param>
/// <param name="unreliability">Its complement, which has kept its digits.</param>
/// <param name="failing">Where the unreliability lies, if it is not exact.</param>
internal sealed class Nines(double reliability, double unreliability, Interval? failing = null) : Styled(reliability)
{
    private const double MinutesAYear = 8760 * 60;
    private const int FewestNines = 2;
    private const int LowerBoundDigits = 3;
    private const int MinuteDigits = 3;

    // 1 - 0.999 is a little more than 0.001, and still has three nines.
    private const double RoundingSlack = 1e-6;

    /// <summary>The most significant digits of the number.</summary>
    public int Digits { get; init; } = Answer.DefaultDigits;

    /// <summary>Whether it is near 1 without being certain.</summary>
    public bool IsNearOne => Failing.High > 0 && CountOf(Failing.High) >= FewestNines;

    /// <summary>Such as "5 nines".</summary>
    public string Count
    {
        get
        {
            int least = CountOf(Failing.High);
            bool isSettled = Failing.Low > 0 && CountOf(Failing.Low) == least;
            return isSettled ? Invariant($"{least} nines") : Invariant($"at least {least} nines");
        }
    }

    /// <summary>Such as "2.63 min a year".</summary>
    public string DownTime
    {
        get
        {
            var minutes = new Interval(MinutesAYear * Failing.Low, MinutesAYear * Failing.High);
            return new KnownDigits(MinutesAYear * unreliability, minutes, MinuteDigits).ForPeople() + " min a year";
        }
    }

    /// <summary>The number with its known digits; null if those would round it to 1.</summary>
    public string? Number
    {
        get
        {
            string text = new KnownDigits((double)Data, Range, Digits).ForPeople();
            bool reachesOne = text == "1" || text == KnownDigits.Between(Range.Low, 1);
            if (!reachesOne || Failing.High == 0)
            {
                return text;
            }

            return IsNearOne ? null : $"at least {GuaranteedBounds.RoundDown(Range.Low, LowerBoundDigits)}";
        }
    }

    /// <summary>Where the reliability lies.</summary>
    public Interval Range =>
        new(
            Math.Max(0, (double)Data - (Failing.High - unreliability)),
            Math.Min(1, (double)Data + (unreliability - Failing.Low))
        );

    private Interval Failing => failing ?? new Interval(unreliability, unreliability);

    /// <summary>A level's reliability. A sample without a failure has only shown what its interval says.</summary>
    public static Nines Of(LevelResult level)
    {
        Interval? ofUnfailingSample = level.Unreliability == 0 ? level.Estimate?.Interval : null;
        return new Nines(level.Reliability, level.Unreliability, KnownDigits.RangeOf(level) ?? ofUnfailingSample);
    }

    /// <summary>A bound, or a probability over a span of time, for which minutes a year would mean nothing.</summary>
    public static Styled? Briefly(Bound? bound) =>
        bound is Bound known ? new Nines(known.Availability, known.Unavailability).Briefly() : null;

    /// <summary>The same for a sampled probability.</summary>
    public static Styled? Briefly(Estimate? sampled)
    {
        if (sampled is not Estimate estimate)
        {
            return null;
        }

        Interval? failing = estimate.Value == 1 ? new Interval(0, 1 - estimate.Interval.Low) : null;
        return new Nines(estimate.Value, 1 - estimate.Value, failing).Briefly();
    }

    public override string ForPeople()
    {
        if (Failing.High == 0)
        {
            return "exactly 1";
        }

        if (!IsNearOne)
        {
            return Number!;
        }

        return Number is string number ? $"{number} ({Count}, down {DownTime})" : $"{Count} (down {DownTime})";
    }

    private static int CountOf(double unreliability) => (int)Math.Floor(RoundingSlack - Math.Log10(unreliability));

    private Worded Briefly() => new(Data, () => Number ?? Count);
}
