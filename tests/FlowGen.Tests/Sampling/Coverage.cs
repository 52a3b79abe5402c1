namespace FlowGen.Tests.Sampling;

/// <summary>Checks over many seeds that estimates are as good as they claim.</summary>
internal static class Coverage
{
    private const int Seeds = 120;
    private const double Nominal = 0.95;

    // The number of intervals that cover is itself a matter of chance.
    private const double DeviationsAllowed = 3;

    // All runs miss an outcome that is worth five of them once in 150 samples.
    private const double FarErrors = 5;
    private const double MostFar = 0.03;

    /// <summary>Few runs, and stopping as soon as a few rare outcomes seem to give a relative error.</summary>
    private static readonly AnalysisOptions[] s_plans =
    [
        new() { Runs = 1 },
        new() { Runs = 5 },
        new() { Runs = 80 },
        new() { RelativeError = 0.75, Runs = 1024 },
    ];

    /// <summary>Holds for every way to stop, and for the results of four seeds merged.</summary>
    public static void HoldsHoweverSampled(double truth, Func<AnalysisOptions, Estimate> sample)
    {
        foreach (AnalysisOptions plan in s_plans)
        {
            Estimate Sample(int seed) => sample(plan with { Seed = seed, Threads = 1 });
            string name = Invariant($"{plan.Runs} runs, relative error {plan.RelativeError}");
            Estimate[] estimates = [.. Enumerable.Range(1, Seeds).Select(Sample)];
            Holds(truth, estimates, name);
            Holds(truth, [.. estimates.Chunk(4).Select(Estimate.Merge)], name + ", merged");
        }
    }

    private static void Holds(double truth, Estimate[] estimates, string name)
    {
        // The truth is a sum of rounded terms.
        double rounding = 1e-14 * Math.Abs(truth);
        bool Covers(Estimate estimate) =>
            estimate.Interval.Low <= truth + rounding && truth - rounding <= estimate.Interval.High;

        bool IsFar(Estimate estimate) =>
            !(Math.Abs(estimate.Value - truth) <= (FarErrors * estimate.StandardError) + rounding);

        double expected = Nominal * estimates.Length;
        double fewest = expected - (DeviationsAllowed * Math.Sqrt(expected * (1 - Nominal)));
        int covered = estimates.Count(Covers);
        int far = estimates.Count(IsFar);
        Assert.True(
            covered >= fewest && far <= Math.Ceiling(MostFar * estimates.Length),
            Invariant($"{name}: of {estimates.Length}, {covered} cover {truth} and {far} are far off: {estimates[0]}")
        );
    }
}
