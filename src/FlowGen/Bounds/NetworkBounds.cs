namespace FlowGen;

/// <summary>Bounds on a network's availability.</summary>
public static class NetworkBounds
{
    /// <summary>
    /// Finds the path and cut vectors of all levels and compiles the network, once, for any number of evaluations.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="demands">The demands, which need not be levels; null for all levels.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    /// <exception cref="LimitExceededException">
    /// There are too many vectors. <see cref="CompiledNetwork.HBound"/> needs none.
    /// </exception>
    public static AvailabilityBounds PrepareBounds(
        this Network network,
        IEnumerable<long>? demands = null,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        return new AvailabilityBounds(network, demands, options);
    }
}
