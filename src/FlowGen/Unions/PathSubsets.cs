using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Unions;

/// <summary>Lower bounds on the reliability from a growing set of paths (Bai, section 4.5).</summary>
internal sealed class PathSubsets(Network network, long demand, Budget budget)
{
    private const string Stage = "Adding paths";

    private readonly List<ComponentSet> _paths = [];
    private readonly bool[] _isUsed = new bool[network.Components.Length];
    private readonly bool _sumsPaths = PathSumSearch.Applies(network);
    private double _bound;

    /// <summary>
    /// One bound for each path, and then one for each path beyond a demand that still adds something.
    /// </summary>
    public IEnumerable<double> Bounds(IEnumerable<ComponentSet>? paths)
    {
        foreach (ComponentSet path in paths ?? network.MinimalPaths(budget.Share()).SmallestFirst(budget))
        {
            yield return Add(path);
        }

        // A minimal path ends at the first demand that it reaches, but flow goes on to the others.
        if (network.Demands.Length < 2 || (paths is not null && !UsesEveryMinimalPath()))
        {
            yield break;
        }

        foreach (ComponentSet path in NetworkSets.ListPathsToEachSink(network, budget).SmallestFirst(budget))
        {
            if (!IsUsed(path))
            {
                yield return Add(path);
            }
        }
    }

    private double Add(ComponentSet path)
    {
        // Only sums of paths can gain from a path whose components are all in use.
        if (_paths.Count > 0 && !_sumsPaths && IsUsed(path))
        {
            return _bound;
        }

        _paths.Add(path);
        foreach (int component in path.Indices)
        {
            _isUsed[component] = true;
        }

        StateVectors vectors = NetworkVectors.PathVectorsFrom(network, _paths, demand, budget);
        _bound = Union.Ssd(vectors, network.Distributions, budget.Share()).Reliability;
        return _bound;
    }

    private bool UsesEveryMinimalPath()
    {
        foreach (ComponentSet path in network.StreamMinimalPaths(budget.Share()))
        {
            if (!IsUsed(path))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsUsed(ComponentSet path)
    {
        budget.Tick(Stage, path.Count);
        return path.All(component => _isUsed[component.Index]);
    }
}
