namespace FlowGen.Simulation;

/// <summary>The amounts by which single changes of state can change a capacity or the flow.</summary>
internal sealed class StepSizes
{
    // The sum of the largest one, the largest two, and so on.
    private readonly long[] _totals;

    public StepSizes(IEnumerable<long> sizes)
    {
        _totals = [.. sizes.Where(size => size > 0).OrderDescending()];
        for (int i = 1; i < _totals.Length; i++)
        {
            // Risks overlap, so their sum can overflow where that of all capacities does not.
            _totals[i] = _totals[i - 1] + Math.Min(_totals[i], long.MaxValue - _totals[i - 1]);
        }
    }

    /// <summary>The most flow that is lost with each step down through these states, which are ascending.</summary>
    public static IEnumerable<long> Of(Network network, Component component, int[] states)
    {
        long Size(int lower, int higher) =>
            component.Kind == ComponentKind.Risk
                ? component.Members.Sum(member => SpanOf(network.Components[member]))
                : component.Capacities[higher] - component.Capacities[lower];

        return states.Zip(states.Skip(1), Size);
    }

    /// <summary>The fewest steps that add up to an amount; one more than there are, if all of them don't.</summary>
    public int FewestFor(long amount)
    {
        if (amount <= 0)
        {
            return 0;
        }

        int found = Array.BinarySearch(_totals, amount);
        return 1 + (found < 0 ? ~found : found);
    }

    private static long SpanOf(Component member) => member.TopCapacity - member.Capacities[0];
}
