namespace FlowGen.Diagrams;

/// <summary>Sums over a flow distribution. A certain event is exactly 1, and rounding never carries a sum past 1.</summary>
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
