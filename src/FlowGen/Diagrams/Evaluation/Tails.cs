using FlowGen.Model;

namespace FlowGen.Diagrams;

/// <summary>
/// Sums over a flow distribution. A certain event is exactly 1, and rounding never carries a sum past 1.
/// </summary>
internal static class Tails
{
    /// <summary>How many of the flows fall short of the demand.</summary>
    public static int CountBelow(ReadOnlySpan<long> flows, long demand)
    {
        if (flows.Length > 16)
        {
            return flows.BinarySearch(demand) is var found && found < 0 ? ~found : found;
        }

        // Without a branch, since sampled flows are unpredictable.
        int count = 0;
        foreach (long flow in flows)
        {
            count += flow < demand ? 1 : 0;
        }

        return count;
    }

    public static double AtLeast(ReadOnlySpan<long> flows, ReadOnlySpan<double> probabilities, long demand) =>
        Sum(probabilities[CountBelow(flows, demand)..], flows.Length);

    public static double Below(ReadOnlySpan<long> flows, ReadOnlySpan<double> probabilities, long demand) =>
        Sum(probabilities[..CountBelow(flows, demand)], flows.Length);

    public static double Mean(ReadOnlySpan<long> flows, ReadOnlySpan<double> probabilities)
    {
        double mean = 0;
        for (int i = 0; i < flows.Length; i++)
        {
            mean += flows[i] * probabilities[i];
        }

        return mean;
    }

    public static double Shortfall(ReadOnlySpan<long> flows, ReadOnlySpan<double> probabilities, long demand)
    {
        double mean = 0;
        for (int i = 0; i < flows.Length && flows[i] < demand; i++)
        {
            mean += (demand - flows[i]) * probabilities[i];
        }

        return mean;
    }

    /// <summary>
    /// The largest flow that is reached with a target reliability. The smaller tail is the one summed.
    /// </summary>
    public static long Firm(ReadOnlySpan<long> flows, ReadOnlySpan<double> probabilities, double target)
    {
        ReliabilityTarget.Check(target);
        return flows[target < 0.5 ? FirmFromAbove(probabilities, target) : FirmFromBelow(probabilities, target)];
    }

    private static int FirmFromBelow(ReadOnlySpan<double> probabilities, double target)
    {
        double most = ReliabilityTarget.MostUnreliability(target);
        int firm = 0;
        for (
            double below = probabilities[0];
            below <= most && firm < probabilities.Length - 1;
            below += probabilities[firm]
        )
        {
            firm++;
        }

        return firm;
    }

    private static int FirmFromAbove(ReadOnlySpan<double> probabilities, double target)
    {
        double least = ReliabilityTarget.LeastReliability(target);
        int firm = probabilities.Length - 1;
        for (double atLeast = probabilities[firm]; atLeast < least && firm > 0; atLeast += probabilities[firm])
        {
            firm--;
        }

        return firm;
    }

    private static double Sum(ReadOnlySpan<double> part, int whole)
    {
        double sum = 0;
        foreach (double probability in part)
        {
            sum += probability;
        }

        return part.Length == whole || sum > 1 ? 1 : sum;
    }
}
