using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>A cut whose capacity is that of its components, ascending, plus the demands that it cuts off.</summary>
internal sealed record FlowCut(int[] Components, long Demands);

/// <summary>
/// The cuts whose least capacity is the flow. Without demands and risks they are the minimal cuts. They hold no risk: a
/// member whose risk is struck counts with its lowest capacity.
/// </summary>
internal static class FlowCuts
{
    /// <summary>The cuts, smallest first; null if there are more than the limit.</summary>
    public static List<FlowCut>? Find(Network network, int limit, Budget budget, int maxOrder = int.MaxValue) =>
        Find(network, limit, new CutLimits(budget, maxOrder));

    /// <inheritdoc cref="Find(Network, int, Budget, int)"/>
    public static List<FlowCut>? Find(Network network, int limit, CutLimits limits)
    {
        int count = network.Components.Length;
        List<long> amounts = [];
        SetSearch search = network.Demands.IsEmpty
            ? CutSearches.WithoutRisks(network, limits)
            : new CutSearch(NumberDemands(network, amounts), limits);

        List<FlowCut> cuts = [];
        int[] members = new int[count + amounts.Count];
        while (search.MoveNext())
        {
            if (cuts.Count == limit)
            {
                return null;
            }

            int[] cut = members.AsSpan(0, search.Write(members)).ToArray();
            limits.Tick(cut.Length);
            long demands = cut.Where(member => member >= count).Sum(member => amounts[member - count]);
            cuts.Add(new FlowCut(Array.FindAll(cut, member => member < count), demands));
        }

        return [.. cuts.OrderBy(cut => cut.Components.Length)];
    }

    // Numbered after the components, a demand can be cut like one.
    private static FlowGraph NumberDemands(Network network, List<long> amounts)
    {
        FlowGraph graph = FlowGraph.Of(network);
        Link[] links = [.. graph.Links];
        foreach (ref Link link in links.AsSpan())
        {
            if (link.Component == Topology.None)
            {
                link = link with { Component = network.Components.Length + amounts.Count };
                amounts.Add(link.FixedCapacity);
            }
        }

        return new FlowGraph(graph.VertexCount, graph.Terminals, links);
    }
}
