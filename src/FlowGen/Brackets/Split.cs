namespace FlowGen.Brackets;

/// <summary>The probability of the states known to fail, of those not yet decided, and of those known to work.</summary>
internal readonly record struct Split(double Failing, double Undecided, double Working)
{
    // Outward rounding, so that the bounds hold in floating point too.
    private const double Margin = 1e-12;

    public static Split Unknown => new(0, 1, 0);

    public Interval Bounds =>
        new(Math.Min(1, Failing) * (1 - Margin), Math.Min(1, (Failing + Undecided) * (1 + Margin)));

    /// <summary>Whether the undecided part is at most this fraction of both the failing and the working part.</summary>
    public bool IsWithin(double relativeWidth) => Undecided <= relativeWidth * Math.Min(Failing, Working);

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
        double failing = Math.Clamp(rest.Failing - best.Failing, 0, best.Undecided);

        // Near 1 the working parts are too coarse to subtract, so the upper ends are compared as unreliabilities.
        double working = Math.Clamp(
            best.Failing + best.Undecided - rest.Failing - rest.Undecided,
            0,
            best.Undecided - failing
        );
        return best.Undecided < 1e-9 * best.Failing
            ? best
            : new Split(best.Failing + failing, best.Undecided - failing - working, best.Working + working);
    }
}
