using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>A cut whose capacity is that of its components plus the demands that it cuts off.</summary>
internal sealed record FlowCut(int[] Components, long Demands);

/// <summary>The cuts whose least capacity is the flow. Without demands they are the minimal cuts.</summary>
internal static class FlowCuts
{
    /// <summary>The cuts, smallest first; null if there are more than the limit.</summary>
    public static List<FlowCut>? Find(Network network, int limit, Budget budget, int maxOrder = int.MaxValue)
    {
        int count = network.Components.Length;
        List<long> amounts = [];
        SetSearch search;
        if (network.Demands.IsEmpty)
        {
            search = NetworkSets.SearchCuts(network, maxOrder, budget);
        }
        else
        {
            // Numbered after the components, a demand can be cut like one.
            FlowGraph graph = FlowGraph.Of(network);
            Link[] links = [.. graph.Links];
            foreach (ref Link link in links.AsSpan())
            {
                if (link.Component == Topology.None)
                {
                    link = link with { Component = count + amounts.Count };
                    amounts.Add(link.FixedCapacity);
                }
            }

            search = new CutSearch(new FlowGraph(graph.VertexCount, graph.Terminals, links), maxOrder, budget);
        }

        List<FlowCut> cuts = [];
        int[] members = new int[count + amounts.Count];
        while (search.MoveNext())
        {
            if (cuts.Count == limit)
            {
                return null;
            }

            IEnumerable<int> cut = members.Take(search.Write(members));
            cuts.Add(
                new FlowCut(
                    [.. cut.Where(member => member < count)],
                    cut.Where(member => member >= count).Sum(member => amounts[member - count])
                )
            );
        }

        return [.. cuts.OrderBy(cut => cut.Components.Length)];
    }
}
