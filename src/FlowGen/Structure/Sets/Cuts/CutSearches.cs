using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>Chooses the search for a network's cuts.</summary>
internal static class CutSearches
{
    /// <summary>The minimal cuts, in which a risk stands for all its members.</summary>
    public static SetSearch Minimal(Network network, CutLimits limits)
    {
        if (Precomputed.For(network).Cuts is ComponentSets known)
        {
            return new StoredSetSearch(known, limits.MaxOrder);
        }

        if (!network.HasRisks)
        {
            return WithoutRisks(network, limits);
        }

        return network.IsCutSystem ? new DeclaredCutsWithRisks(network, limits) : new RiskCutSearch(network, limits);
    }

    /// <summary>The minimal cuts that hold no risk.</summary>
    public static SetSearch WithoutRisks(Network network, CutLimits limits)
    {
        if (!network.HasRisks && Precomputed.For(network).Cuts is ComponentSets known)
        {
            return new StoredSetSearch(known, limits.MaxOrder);
        }

        return network.IsCutSystem
            ? new StoredSetSearch(DeclaredCuts(network), limits.MaxOrder)
            : BlockByBlock(FlowGraph.Of(network), limits);
    }

    private static ComponentSets DeclaredCuts(Network network) =>
        new(network, [.. network.Cuts.SelectMany(cut => cut.Sort().Insert(0, cut.Length))]);

    // Every minimal cut lies within one block, so a long chain or a tree takes linear time.
    private static SearchSequence BlockByBlock(FlowGraph graph, CutLimits limits)
    {
        Link[] arcs = Array.ConvertAll(graph.ComponentArcs(out bool sourceIsSink), arc => arc with { Directed = true });
        List<SetSearch> searches = [];
        foreach (Block block in sourceIsSink ? [] : BlockTree.Find(graph.VertexCount, arcs, graph.Terminals))
        {
            limits.Tick(block.Links.Count);
            FlowGraph part = Isolate(block, arcs);
            searches.Add(
                part.Terminals.HasSeveralSinks ? new SeveralSinksCutSearch(part, limits) : new CutSearch(part, limits)
            );
        }

        return new SearchSequence([.. searches]);
    }

    // The block as a graph of its own, from its entry to its exits.
    private static FlowGraph Isolate(Block block, Link[] arcs)
    {
        Dictionary<int, int> numbers = [];
        int Number(int vertex)
        {
            numbers.TryAdd(vertex, numbers.Count);
            return numbers[vertex];
        }

        var terminals = new Terminals(Number(block.Entry), Array.ConvertAll(block.Exits, Number));
        block.Links.Sort();
        Link[] links =
        [
            .. block
                .Links.Select(link => arcs[link])
                .Select(arc => arc with { From = Number(arc.From), To = Number(arc.To) }),
        ];
        return new FlowGraph(numbers.Count, terminals, links);
    }
}
