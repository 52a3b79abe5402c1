using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// The links that can carry flow, with each failing node split into an entry and an exit joined by an arc. An undirected
/// link at such a node becomes two arcs of one component; that is exact, since opposite flows cancel.
/// </summary>
internal sealed record FlowGraph(int VertexCount, int Source, int Sink, Link[] Links)
{
    public static FlowGraph Of(Network network) => network.Derived(static network => Split(network.Topology));

    /// <summary>Every way to pass a link, as an arc. None enters the source or leaves the sink.</summary>
    public IEnumerable<Link> Arcs =>
        Links
            .SelectMany(link => link.Directed ? [link] : new[] { link, link with { From = link.To, To = link.From } })
            .Where(arc => arc.To != Source && arc.From != Sink);

    /// <summary>The arcs that can fail. Demands cannot, so their nodes count as the sink.</summary>
    /// <param name="sourceIsSink">Whether there is a demand at the source itself, which no failure can cut off.</param>
    public Link[] ComponentArcs(out bool sourceIsSink)
    {
        HashSet<int> demanding = [.. Links.Where(link => link.Component == Topology.None).Select(link => link.From)];
        sourceIsSink = demanding.Contains(Source);
        return
        [
            .. Arcs.Where(arc => !demanding.Contains(arc.From))
                .Select(arc => demanding.Contains(arc.To) ? arc with { To = Sink } : arc),
        ];
    }

    private static FlowGraph Split(Topology topology)
    {
        int count = topology.VertexCount;
        int[] exit = new int[count];
        List<Link> links = [];
        for (int vertex = 0; vertex < exit.Length; vertex++)
        {
            exit[vertex] = vertex;
            if (topology.VertexComponent[vertex] != Topology.None)
            {
                links.Add(new Link(vertex, exit[vertex] = count++, Directed: true, topology.VertexComponent[vertex]));
            }
        }

        foreach (
            int index in BlockTree
                .Find(topology.VertexCount, topology.Links, topology.Terminals)
                .SelectMany(block => block.Links)
                .OrderBy(index => index)
        )
        {
            Link link = topology.Links[index];
            bool split = exit[link.From] != link.From || exit[link.To] != link.To;
            links.Add(link with { From = exit[link.From], Directed = link.Directed || split });
            if (split && !link.Directed)
            {
                links.Add(link with { From = exit[link.To], To = link.From, Directed = true });
            }
        }

        return new FlowGraph(count, topology.Terminals.Source, exit[topology.Terminals.Sinks.Single()], [.. links]);
    }
}
