using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// The links that can carry flow, with each failing node split into an entry and an exit joined by an arc. An
/// undirected link at such a node becomes two arcs of one component; that is exact, since opposite flows cancel.
/// </summary>
internal sealed class FlowGraph(int vertexCount, Terminals terminals, Link[] links)
{
    /// <summary>The depth of a vertex that the source cannot reach.</summary>
    public const int Unreachable = int.MaxValue;

    public int VertexCount { get; } = vertexCount;

    public Terminals Terminals { get; } = terminals;

    public Link[] Links { get; } = links;

    public int Source => Terminals.Source;

    /// <summary>The sink of a graph that has only one.</summary>
    public int Sink => Terminals.Sinks.Single();

    /// <summary>Every way to pass a link that the terminals allow, as an arc.</summary>
    public Link[] Arcs => field ??= ListArcs();

    public ResidualArcs Residual => field ??= new ResidualArcs(VertexCount, Links);

    /// <summary>The fewest arcs from the source to each vertex.</summary>
    public int[] Depths => field ??= MeasureDepths();

    public int[] SinksNearestFirst => field ??= [.. Terminals.Sinks.OrderBy(sink => Depths[sink])];

    public static FlowGraph Of(Network network) => network.Derived(static network => Split(network.Topology));

    public FlowGraph WithSinks(params int[] sinks) => new(VertexCount, new Terminals(Source, sinks), Links);

    /// <summary>The arcs that can fail. Demands cannot, so their nodes count as the sink.</summary>
    /// <param name="sourceIsSink">Whether there is a demand at the source itself, which no failure can cut off.</param>
    public Link[] ComponentArcs(out bool sourceIsSink)
    {
        HashSet<int> demanding = DemandingVertices();
        sourceIsSink = demanding.Contains(Source);
        return
        [
            .. Arcs.Where(arc => !demanding.Contains(arc.From))
                .Select(arc => demanding.Contains(arc.To) ? arc with { To = Sink } : arc),
        ];
    }

    public HashSet<int> DemandingVertices() =>
        [.. Links.Where(link => link.Component == Topology.None).Select(link => link.From)];

    private static FlowGraph Split(Topology topology)
    {
        int count = topology.VertexCount;
        int[] exit = [.. Enumerable.Range(0, count)];
        var links = new List<Link>(topology.Links.Count);
        for (int vertex = 0; vertex < exit.Length; vertex++)
        {
            if (topology.VertexComponent[vertex] != Topology.None)
            {
                exit[vertex] = count++;
                links.Add(new Link(vertex, exit[vertex], Directed: true, topology.VertexComponent[vertex]));
            }
        }

        foreach (Link link in CarryingLinks(topology))
        {
            bool touchesSplitNode = exit[link.From] != link.From || exit[link.To] != link.To;
            links.Add(link with { From = exit[link.From], Directed = link.Directed || touchesSplitNode });
            if (touchesSplitNode && !link.Directed)
            {
                links.Add(link with { From = exit[link.To], To = link.From, Directed = true });
            }
        }

        // Flow starts before the source's own limit, and ends after a sink's.
        int[] sinks = Array.ConvertAll(topology.Terminals.Sinks, sink => exit[sink]);
        return new FlowGraph(count, new Terminals(topology.Terminals.Source, sinks), [.. links]);
    }

    private static IEnumerable<Link> CarryingLinks(Topology topology)
    {
        bool[] carries = new bool[topology.Links.Count];
        foreach (Block block in topology.Blocks())
        {
            block.Links.ForEach(link => carries[link] = true);
        }

        return topology.Links.Where((_, index) => carries[index]);
    }

    private Link[] ListArcs()
    {
        var arcs = new List<Link>(Links.Length);
        foreach (Link link in Links)
        {
            if (Terminals.Allow(link.From, link.To))
            {
                arcs.Add(link);
            }

            if (!link.Directed && Terminals.Allow(link.To, link.From))
            {
                arcs.Add(link with { From = link.To, To = link.From });
            }
        }

        return [.. arcs];
    }

    private int[] MeasureDepths()
    {
        var successors = new Adjacency(VertexCount, Array.ConvertAll(Arcs, arc => (arc.From, arc.To)));
        int[] depths = new int[VertexCount];
        depths.AsSpan().Fill(Unreachable);
        depths[Source] = 0;
        var pending = new Queue<int>([Source]);
        while (pending.Count > 0)
        {
            int vertex = pending.Dequeue();
            foreach (int next in successors[vertex])
            {
                if (depths[next] == Unreachable)
                {
                    depths[next] = depths[vertex] + 1;
                    pending.Enqueue(next);
                }
            }
        }

        return depths;
    }
}
