using System.Collections.Immutable;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>
/// Cuts that share no component. Each must carry a demand by itself. They hold no risks, which can only lower what they
/// carry.
/// </summary>
internal static class DisjointCuts
{
    public static List<Component[]> Of(Network network) => network.IsCutSystem ? Pack(network) : Layers(network);

    // The arcs from each breadth-first layer to the next, up to the farthest sink.
    private static List<Component[]> Layers(Network network)
    {
        FlowGraph graph = FlowGraph.Of(network);
        ILookup<int, Link> leaving = graph.ComponentArcs(out bool sourceIsSink).ToLookup(arc => arc.From);
        List<Component[]> cuts = [];
        HashSet<int> reached = [graph.Source];
        HashSet<int> sinksLeft = sourceIsSink ? [] : [.. graph.Terminals.Sinks];
        int[] layer = [graph.Source];
        while (sinksLeft.Count > 0 && layer.Length > 0)
        {
            Link[] arcs = [.. layer.SelectMany(vertex => leaving[vertex]).Where(arc => !reached.Contains(arc.To))];
            cuts.Add([.. arcs.Select(arc => network.Components[arc.Component])]);
            layer = [.. arcs.Select(arc => arc.To).Distinct()];
            reached.UnionWith(layer);
            sinksLeft.ExceptWith(layer);
        }

        return cuts;
    }

    private static List<Component[]> Pack(Network network)
    {
        HashSet<int> used = [];
        List<Component[]> cuts = [];
        foreach (ImmutableArray<int> cut in network.Cuts.OrderBy(cut => cut.Length))
        {
            if (!used.Overlaps(cut))
            {
                used.UnionWith(cut);
                cuts.Add([.. cut.Select(index => network.Components[index])]);
            }
        }

        return cuts;
    }
}
