namespace FlowGen.Planning;

/// <summary>For each component, the probability of being at or below each state.</summary>
internal sealed class StateTails
{
    private readonly int[] _offsets;
    private readonly double[] _atMost;

    public StateTails(Network network)
    {
        _offsets = network.Offsets;
        _atMost = [.. network.Components.SelectMany(Cumulate)];
        LikeliestStep = network.Components.SelectMany(StepsOf).DefaultIfEmpty().Max();
    }

    /// <summary>
    /// The largest share of a failure's probability that is left when a component goes one state lower.
    /// </summary>
    public double LikeliestStep { get; }

    public double AtMost(int component, int state) => _atMost[_offsets[component] + state];

    public double AtMost(ComponentState[] down) =>
        down.Aggregate(1.0, (product, entry) => product * AtMost(entry.Component.Index, entry.State));

    private static double[] Cumulate(Component component)
    {
        double[] atMost = [.. component.Probabilities];
        for (int state = 1; state < atMost.Length; state++)
        {
            atMost[state] = Math.Min(1, atMost[state] + atMost[state - 1]);
        }

        atMost[^1] = 1;
        return atMost;
    }

    private IEnumerable<double> StepsOf(Component component) =>
        Enumerable
            .Range(component.Offset, component.TopState)
            .Where(at => _atMost[at] > 0)
            .Select(at => _atMost[at] / _atMost[at + 1]);
}
