using FlowGen.Execution;
using FlowGen.Structure;
using FlowGen.Unions;

namespace FlowGen;

/// <summary>Bounds from some of a network's paths.</summary>
public static class NetworkUnions
{
    /// <summary>
    /// Lower bounds on the reliability from the first one, two, … of the minimal paths (Bai, section 4.5). They never
    /// fall, and the last is exact if all paths are used. Each is computed when it is asked for, so stop when they are
    /// good enough.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">The demand.</param>
    /// <param name="paths">Some of the minimal paths, in the order to add them. By default all, shortest first.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    /// <remarks>
    /// Where capacities have gaps, or with demands, several sinks or cuts, a bound counts every flow over the
    /// components of its paths. A minimal path ends at the first demand that it reaches, so once all are used, further
    /// bounds add the paths that go on to other demands.
    /// </remarks>
    public static IEnumerable<double> PathSubsetBounds(
        this Network network,
        long demand,
        IEnumerable<ComponentSet>? paths = null,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        return Bounds();

        // The clock starts with the first bound.
        IEnumerable<double> Bounds()
        {
            var subsets = new PathSubsets(network, demand, new Budget(options, VectorLimits.Advice));
            foreach (double bound in subsets.Bounds(paths))
            {
                yield return bound;
            }
        }
    }
}
