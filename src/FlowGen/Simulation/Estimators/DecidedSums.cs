using System.Collections.Immutable;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>
/// The sums of states that decide the outcome. For a binary system and demand 1 they are those below the length of the shortest
/// path, and those above n minus the size of the smallest cut.
/// </summary>
internal sealed class DecidedSums(Network network)
{
    private readonly List<Component[]> _disjointCuts = network.IsCutSystem ? PackCuts(network) : LayerCuts(network);

    /// <summary>With a lower sum the demand is never met, since each of some disjoint cuts must carry it.</summary>
    public long LeastWorking(long demand) =>
        demand > network.MaxFlow()
            ? long.MaxValue
            : _disjointCuts.Sum(cut => Steps(Math.Max(0, demand) - cut.Sum(component => component.Capacities[0]), cut));

    /// <summary>With a higher sum the demand is always met, since the flow cannot have fallen far enough.</summary>
    public long MostFailing(long demand) =>
        network.Components.Sum(component => (long)component.TopState)
        - Steps(network.MaxFlow() - Math.Max(0, demand) + 1, network.Components);

    // The fewest changes of state that can add up to an amount of capacity.
    private static long Steps(long amount, IEnumerable<Component> components)
    {
        long steps = 0;
        foreach (
            long step in components
                .SelectMany(c => c.Capacities.Skip(1).Select((capacity, below) => capacity - c.Capacities[below]))
                .OrderDescending()
                .TakeWhile(_ => amount > 0)
        )
        {
            amount = amount - step;
            steps = steps + 1;
        }

        return amount > 0 ? steps + 1 : steps;
    }

    // The arcs from each breadth-first layer to the next. There are as many as the shortest path is long.
    private static List<Component[]> LayerCuts(Network network)
    {
        FlowGraph graph = FlowGraph.Of(network);
        ILookup<int, Link> leaving = graph.ComponentArcs(out bool sourceIsSink).ToLookup(arc => arc.From);
        HashSet<int> reached = [sourceIsSink ? graph.Sink : graph.Source];
        List<Component[]> cuts = [];
        for (int[] layer = [graph.Source]; !reached.Contains(graph.Sink); )
        {
            Link[] arcs = [.. layer.SelectMany(vertex => leaving[vertex]).Where(arc => !reached.Contains(arc.To))];
            cuts.Add([.. arcs.Select(arc => network.Components[arc.Component])]);
            layer = [.. arcs.Select(arc => arc.To).Where(reached.Add)];
        }

        return cuts;
    }

    private static List<Component[]> PackCuts(Network network)
    {
        HashSet<int> used = [];
        List<Component[]> cuts = [];
        foreach (ImmutableArray<int> cut in network.Cuts.OrderBy(cut => cut.Length).Where(cut => !used.Overlaps(cut)))
        {
            used.UnionWith(cut);
            cuts.Add([.. cut.Select(index => network.Components[index])]);
        }

        return cuts;
    }
}
