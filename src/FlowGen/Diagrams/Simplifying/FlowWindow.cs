using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// The flows that the engine must tell apart, in multiples of the capacities' common factor. It may report any flow up
/// to the floor as 0, and reports any above the ceiling as the ceiling.
/// </summary>
internal readonly record struct FlowWindow(long Unit, long Floor, long Ceiling)
{
    public static FlowWindow All(Network network, Budget? budget = null) => Between(network, 0, long.MaxValue, budget);

    /// <summary>Just enough to answer the demands in a range.</summary>
    public static FlowWindow Between(Network network, long lowest, long highest, Budget? budget) =>
        Between(network.FlowUnit(), network.MaxFlow(budget), lowest, highest);

    public static FlowWindow Between(long unit, long maxFlow, long lowest, long highest)
    {
        if (lowest > maxFlow)
        {
            return new FlowWindow(unit, Floor: 0, Ceiling: 0);
        }

        long UnitsFor(long demand) => (Math.Min(Math.Max(demand, 0), maxFlow) + unit - 1) / unit;
        return new FlowWindow(unit, Floor: Math.Max(0, UnitsFor(lowest) - 1), Ceiling: UnitsFor(highest));
    }

    public long Scale(long capacity) => Math.Min(capacity / Unit, Ceiling);
}
