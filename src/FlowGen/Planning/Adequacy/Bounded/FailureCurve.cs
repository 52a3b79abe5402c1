using FlowGen.Execution;

namespace FlowGen.Planning;

/// <summary>The unreliability, which at a load lies between those on either side, and with it the frequency.</summary>
internal sealed class FailureCurve(ProbedLoads loads, SteadyState? steady) : ProbedCurve<Reading>(loads, Reading.Works)
{
    // The frequency's bounds are many times as wide as the unreliability's.
    protected override double ProbeShare => steady is null ? 0.1 : 0.05;

    protected override Reading Measure(ScaledLoad load, Effort effort, Budget budget) =>
        GuidedReading.Find(load.Network, load.Demand, steady, effort, budget);

    protected override Figure ValueOf(Reading probe) => probe.Failing;

    protected override int FloorOf(int rank) => Loads.Factors.AreSharp ? Loads.Above[rank] : Loads.Below[rank];

    protected override Reading Between(int rank, Gap gap)
    {
        Reading left = ProbeAt(gap.Left);
        Reading right = ProbeAt(gap.Right);
        var failing = Figure.Between(left.Failing.Range.Low, right.Failing.Range.High);
        var working = Figure.Between(right.Working.Range.Low, left.Working.Range.High);
        if (steady is null)
        {
            return new Reading(failing, working, default);
        }

        // The states that fail at one of the three loads and not at another are at most this likely.
        double doubt = gap.Left == gap.Right ? 0 : failing.Width;
        double added = steady.Gain.MostAdded(doubt);
        double taken = steady.Loss.MostAdded(doubt);
        double least = Math.Max(left.Frequency.Range.Low - taken, right.Frequency.Range.Low - added);
        double most = Math.Min(left.Frequency.Range.High + added, right.Frequency.Range.High + taken);
        return new Reading(failing, working, Figure.Between(least, most));
    }
}
