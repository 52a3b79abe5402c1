namespace FlowGen.Brackets;

/// <summary>
/// The probability of the states known to fail, of those not yet decided, and of those known to work.
/// </summary>
internal readonly record struct Split(double Failing, double Undecided, double Working)
{
    private const double LeastRounding = 1e-12;

    // Narrower bounds than this are taken as they are, since combining them with others would add rounding.
    private const double NarrowEnough = 1e-9;

    public static Split Unknown => new(0, 1, 0);

    public static Split Fails => new(1, 0, 0);

    public static Split Works => new(0, 0, 1);

    /// <summary>How far rounding can have moved the parts, relatively. The bounds allow for it.</summary>
    public double Rounding
    {
        get;
        init => field = Math.Max(value, LeastRounding);
    } = LeastRounding;

    public Interval Bounds =>
        new(Math.Min(1, Failing) * (1 - Rounding), Math.Min(1, (Failing + Undecided) * (1 + Rounding)));

    /// <summary>Whether the undecided part is at most this fraction of both the failing and the working part.</summary>
    public bool IsWithin(double relativeWidth) => Undecided <= relativeWidth * Math.Min(Failing, Working);

    /// <summary>The middle of the bounds, as an answer.</summary>
    public LevelResult Midpoint(long demand) =>
        new(demand, Math.Min(1, Working + (Undecided / 2)), Math.Min(1, Failing + (Undecided / 2)))
        {
            UnreliabilityBounds = Bounds,
        };

    /// <summary>Two independent parts in series.</summary>
    public Split Then(Split next) =>
        new(
            Failing + ((Undecided + Working) * next.Failing),
            (Undecided * (next.Undecided + next.Working)) + (Working * next.Undecided),
            Working * next.Working
        );

    /// <summary>What two analyses of the same network show together.</summary>
    public Split Intersect(Split other)
    {
        (Split best, Split rest) = Undecided <= other.Undecided ? (this, other) : (other, this);
        if (best.Undecided < NarrowEnough * best.Failing)
        {
            return best;
        }

        // Near 1 the working parts are too coarse to subtract, so the upper ends are compared as unreliabilities.
        double failing = Math.Clamp(rest.Failing - best.Failing, 0, best.Undecided);
        double working = Math.Clamp(
            best.Failing + best.Undecided - rest.Failing - rest.Undecided,
            0,
            best.Undecided - failing
        );
        return new Split(best.Failing + failing, best.Undecided - failing - working, best.Working + working)
        {
            Rounding = Math.Max(Rounding, other.Rounding),
        };
    }
}
