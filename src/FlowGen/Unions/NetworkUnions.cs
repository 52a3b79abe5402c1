using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen;

/// <summary>Bounds from some of a network's paths.</summary>
public static class NetworkUnions
{
    /// <summary>
    /// Lower bounds on the reliability from the first one, two, … of the minimal paths (Bai, section 4.5). They never fall, and
    /// the last is exact if all paths are used. Each is computed when it is asked for, so stop when they are good enough.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">The demand.</param>
    /// <param name="paths">Some of the network's minimal paths, in the order to add them. By default all, shortest first.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    /// <remarks>Where capacities have gaps, or with demands or cuts, a bound counts every flow over the components of its paths.</remarks>
    public static IEnumerable<double> PathSubsetBounds(
        this Network network,
        long demand,
        IEnumerable<ComponentSet>? paths = null,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        return Bounds();

        IEnumerable<double> Bounds()
        {
            var budget = new Budget(options, VectorLimits.Advice);
            List<ComponentSet> used = [];
            foreach (ComponentSet path in paths ?? network.MinimalPaths(options).OrderBy(path => path.Count))
            {
                used.Add(path);
                yield return Union
                    .Ssd(
                        NetworkVectors.PathVectorsFrom(network, used, demand, budget),
                        network.Distributions,
                        budget.Share()
                    )
                    .Reliability;
            }
        }
    }
}
