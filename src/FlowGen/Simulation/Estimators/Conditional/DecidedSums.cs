namespace FlowGen.Simulation;

/// <summary>
/// The sums of states that decide the outcome. For a binary system and demand 1 they are those below the length of the
/// shortest path, and those above n minus the size of the smallest cut.
/// </summary>
internal sealed class DecidedSums
{
    private readonly FlowRange _flows;
    private readonly long _topSum;
    private readonly StepSizes _losses;
    private readonly (long Lowest, StepSizes Gains)[] _cuts;

    public DecidedSums(Network network, FlowRange flows)
    {
        IEnumerable<long> StepsOf(Component component) =>
            StepSizes.Of(network, component, [.. Enumerable.Range(0, component.StateCount)]);

        (long, StepSizes) Describe(Component[] cut) =>
            (cut.Sum(component => component.Capacities[0]), new StepSizes(cut.SelectMany(StepsOf)));

        _flows = flows;
        _topSum = network.Components.Sum(component => (long)component.TopState);
        _losses = new StepSizes(network.Components.SelectMany(StepsOf));
        _cuts = [.. DisjointCuts.Of(network).Select(Describe)];
    }

    /// <summary>With a lower sum the demand is never met, since each of some disjoint cuts must carry it.</summary>
    public long LeastWorking(long demand) =>
        _flows.NeverMeets(demand)
            ? long.MaxValue
            : _cuts.Sum(cut => (long)cut.Gains.FewestFor(Math.Max(0, demand) - cut.Lowest));

    /// <summary>With a higher sum the demand is always met, since the flow cannot have fallen far enough.</summary>
    public long MostFailing(long demand) =>
        _flows.AlwaysMeets(demand) ? -1 : _topSum - _losses.FewestFor(_flows.Most - demand + 1);
}
