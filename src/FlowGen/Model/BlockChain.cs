namespace FlowGen.Model;

/// <summary>A biconnected piece of a graph that all flow enters at one vertex and leaves at another.</summary>
internal sealed record Block(int Entry, int Exit, List<int> Links);

/// <summary>Splits a graph at its cut vertices, and keeps only the blocks between source and sink.</summary>
internal static class BlockChain
{
    /// <summary>
    /// The blocks in order from source to sink; none if the sink can't be reached. A link outside them never carries flow.
    /// For arcs the converse need not hold, since deciding whether an arc lies on a simple path is NP-complete.
    /// </summary>
    public static List<Block> Find(int vertexCount, IReadOnlyList<Link> links, int source, int sink)
    {
        List<(int, int)> incidences = [];
        foreach (int link in Traversable(vertexCount, links, source, sink))
        {
            incidences.Add((links[link].From, link));
            incidences.Add((links[link].To, link));
        }

        return Search(new Adjacency(vertexCount, incidences), links, source, sink);
    }

    private static IEnumerable<int> Traversable(int vertexCount, IReadOnlyList<Link> links, int source, int sink)
    {
        bool Allowed(int from, int to) => from != to && from != sink && to != source;

        List<(int From, int To)> steps = [];
        foreach (Link link in links)
        {
            if (Allowed(link.From, link.To))
            {
                steps.Add((link.From, link.To));
            }

            if (!link.Directed && Allowed(link.To, link.From))
            {
                steps.Add((link.To, link.From));
            }
        }

        bool[] fed = new Adjacency(vertexCount, steps).Reach(source);
        bool[] drained = new Adjacency(vertexCount, steps.ConvertAll(step => (step.To, step.From))).Reach(sink);
        bool Carries(int from, int to) => Allowed(from, to) && fed[from] && drained[to];
        return Enumerable
            .Range(0, links.Count)
            .Where(i =>
                Carries(links[i].From, links[i].To) || (!links[i].Directed && Carries(links[i].To, links[i].From))
            );
    }

    // Hopcroft and Tarjan's search, with an explicit stack. A block is on the chain if the sink lies below it.
    private static List<Block> Search(Adjacency incident, IReadOnlyList<Link> links, int source, int sink)
    {
        int vertexCount = incident.Starts.Length - 1;
        int[] visit = new int[vertexCount];
        int[] low = new int[vertexCount];
        int[] via = new int[vertexCount];
        int[] next = (int[])incident.Starts.Clone();
        List<Block> chain = [];
        List<int> pending = [];
        var path = new Stack<int>([source]);
        int clock = visit[source] = 1;
        int exit = sink;
        via[source] = Topology.None;
        while (path.Count > 0)
        {
            int vertex = path.Peek();
            if (next[vertex] < incident.Starts[vertex + 1])
            {
                int link = incident.Items[next[vertex]++];
                int other = links[link].From + links[link].To - vertex;
                if (visit[other] == 0)
                {
                    pending.Add(via[other] = link);
                    visit[other] = low[other] = ++clock;
                    path.Push(other);
                }
                else if (link != via[vertex] && visit[other] < visit[vertex])
                {
                    pending.Add(link);
                    low[vertex] = Math.Min(low[vertex], visit[other]);
                }

                continue;
            }

            path.Pop();
            if (vertex == source)
            {
                break;
            }

            int parent = path.Peek();
            low[parent] = Math.Min(low[parent], low[vertex]);
            if (low[vertex] >= visit[parent])
            {
                int first = pending.LastIndexOf(via[vertex]);
                if (visit[sink] >= visit[vertex])
                {
                    chain.Add(new Block(parent, exit, pending.GetRange(first, pending.Count - first)));
                    exit = parent;
                }

                pending.RemoveRange(first, pending.Count - first);
            }
        }

        chain.Reverse();
        return chain;
    }
}
