using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>Chooses the search for a network's paths.</summary>
internal static class PathSearches
{
    public const string Stage = "Finding paths";

    /// <summary>The minimal paths. They end at the first demand that they reach, or else reach every sink.</summary>
    public static SetSearch Minimal(Network network, Budget budget) =>
        Precomputed.For(network).Paths is ComponentSets known
            ? new StoredSetSearch(known)
            : AddRisks(network, MinimalWithoutRisks(network, budget));

    /// <summary>In a graph, the paths to each sink or demand alone, which may pass others on their way.</summary>
    public static SetSearch ToEachSink(Network network, Budget budget)
    {
        FlowGraph graph = FlowGraph.Of(network);
        graph = graph.Terminals.HasSeveralSinks ? JoinSinks(graph) : graph;
        return AddRisks(network, new PathSearch(graph, DistinctArcs(graph), budget));
    }

    private static SetSearch MinimalWithoutRisks(Network network, Budget budget)
    {
        if (network.IsCutSystem)
        {
            return new TransversalSearch(network.Cuts, network.Components.Length, budget, Stage);
        }

        FlowGraph graph = FlowGraph.Of(network);
        if (graph.Terminals.HasSeveralSinks)
        {
            return new TreeSearch(graph, budget);
        }

        HashSet<int> demanding = graph.DemandingVertices();
        bool PassesADemand(Link arc) => arc.Component != Topology.None && demanding.Contains(arc.From);
        return new PathSearch(graph, DistinctArcs(graph).Where(arc => !PassesADemand(arc)), budget);
    }

    private static SetSearch AddRisks(Network network, SetSearch paths) =>
        network.HasRisks ? new PathsWithRisks(network, paths) : paths;

    // The graph's arcs, with several demands at one node as one.
    private static IEnumerable<Link> DistinctArcs(FlowGraph graph)
    {
        HashSet<int> demanding = [];
        return graph.Arcs.Where(arc => arc.Component != Topology.None || demanding.Add(arc.From));
    }

    private static FlowGraph JoinSinks(FlowGraph graph)
    {
        int joint = graph.VertexCount;
        IEnumerable<Link> joins = graph.Terminals.Sinks.Select(sink => new Link(
            sink,
            joint,
            Directed: true,
            Topology.None
        ));
        return new FlowGraph(joint + 1, new Terminals(graph.Source, joint), [.. graph.Links, .. joins]);
    }
}
