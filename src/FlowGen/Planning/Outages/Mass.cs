namespace FlowGen.Planning;

/// <summary>The probability of some states, with its derivative along the <see cref="SteadyState.Drift"/>.</summary>
internal readonly record struct Mass(double Probability, double Drift)
{
    public static Mass One => new(1, 0);

    public static Mass operator +(Mass a, Mass b) => new(a.Probability + b.Probability, a.Drift + b.Drift);

    public static Mass operator *(Mass a, Mass b) =>
        new(a.Probability * b.Probability, (a.Drift * b.Probability) + (a.Probability * b.Drift));

    /// <summary>Of each state of each component: in the steady state, or without one as declared.</summary>
    public static Mass[] OfStates(Network network, SteadyState? steady) =>
        steady is null
            ? [.. network.Probabilities.Select(probability => new Mass(probability, 0))]
            : [.. steady.Probabilities.Zip(steady.Drift, (probability, drift) => new Mass(probability, drift))];

    /// <summary>For each count of outcomes from the worst on, the reading if just those fail.</summary>
    public static Reading[] Cumulate(Mass[] outcomes)
    {
        var above = new Mass[outcomes.Length + 1];
        for (int i = outcomes.Length - 1; i >= 0; i--)
        {
            above[i] = above[i + 1] + outcomes[i];
        }

        var readings = new Reading[above.Length];
        Mass below = default;
        for (int i = 0; i < readings.Length; i++)
        {
            readings[i] = Split(below, above[i]);
            below += outcomes.ElementAtOrDefault(i);
        }

        return readings;
    }

    // The two drifts are opposite, and that of the rarer side has lost fewer digits.
    private static Reading Split(Mass failing, Mass working) =>
        Reading.Exactly(
            working.Probability == 0 ? 1 : failing.Probability,
            failing.Probability == 0 ? 1 : working.Probability,
            failing.Probability <= working.Probability ? failing.Drift : -working.Drift
        );
}
