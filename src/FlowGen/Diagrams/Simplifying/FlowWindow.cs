namespace FlowGen.Diagrams;

/// <summary>
/// The flows that the engine must tell apart, in multiples of the capacities' common factor. It may report any flow up to the
/// floor as 0, and reports any above the ceiling as the ceiling.
/// </summary>
internal readonly record struct FlowWindow(long Unit, long Floor, long Ceiling)
{
    public static FlowWindow All(Network network) => Between(network, 0, long.MaxValue);

    /// <summary>Just enough to answer the demands from <paramref name="lowest"/> to <paramref name="highest"/>.</summary>
    public static FlowWindow Between(Network network, long lowest, long highest) =>
        Between(network.FlowUnit(), network.MaxFlow(), lowest, highest);

    public static FlowWindow Between(long unit, long top, long lowest, long highest)
    {
        long Units(long demand) => (Math.Min(Math.Max(demand, 0), top) + unit - 1) / unit;
        return lowest > top
            ? new FlowWindow(unit, 0, 0)
            : new FlowWindow(unit, Math.Max(0, Units(lowest) - 1), Units(highest));
    }

    public long Scale(long capacity) => Math.Min(capacity / Unit, Ceiling);
}
