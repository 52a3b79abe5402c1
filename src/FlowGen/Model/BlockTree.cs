namespace FlowGen.Model;

/// <summary>A biconnected part of a graph that all flow enters at one vertex.</summary>
/// <param name="Entry">The vertex nearest the source.</param>
/// <param name="Exits">The vertices that are sinks, or that lead to one through a later block.</param>
/// <param name="Links">The block's links, as indices.</param>
internal sealed record Block(int Entry, int[] Exits, List<int> Links);

/// <summary>
/// Splits a graph at its cut vertices, and keeps only the blocks between the source and a sink. With one sink they form
/// a chain.
/// </summary>
internal sealed class BlockTree
{
    private const int Unvisited = 0;

    private readonly IReadOnlyList<Link> _links;
    private readonly Terminals _terminals;
    private readonly Adjacency _incident;
    private readonly int[] _visitTime;
    private readonly int[] _earliestReached;
    private readonly int[] _enteredBy;
    private readonly bool[] _hasSinkBelow;
    private readonly bool[] _isExit;
    private readonly List<int> _pendingLinks = [];
    private readonly List<int> _pendingVertices = [];
    private readonly List<Block> _blocks = [];
    private int _clock;

    private BlockTree(int vertexCount, IReadOnlyList<Link> links, Terminals terminals)
    {
        List<(int, int)> incidences = new(2 * links.Count);
        foreach (int link in Traversable(vertexCount, links, terminals))
        {
            incidences.Add((links[link].From, link));
            incidences.Add((links[link].To, link));
        }

        _links = links;
        _terminals = terminals;
        _incident = new Adjacency(vertexCount, incidences);
        _visitTime = new int[vertexCount];
        _earliestReached = new int[vertexCount];
        _enteredBy = new int[vertexCount];
        _hasSinkBelow = new bool[vertexCount];
        _isExit = new bool[vertexCount];
    }

    /// <summary>
    /// The blocks, each before those that it leads to. A sink that can't be reached is no block's exit. A link outside
    /// the blocks never carries flow. For arcs the converse need not hold, since deciding whether an arc lies on a
    /// simple path is NP-complete.
    /// </summary>
    public static List<Block> Find(
        int vertexCount,
        IReadOnlyList<Link> links,
        Terminals terminals,
        CancellationToken cancellationToken = default
    ) => new BlockTree(vertexCount, links, terminals).Search(cancellationToken);

    private static IEnumerable<int> Traversable(int vertexCount, IReadOnlyList<Link> links, Terminals terminals)
    {
        List<(int From, int To)> steps = new(2 * links.Count);
        foreach (Link link in links)
        {
            if (terminals.Allow(link.From, link.To))
            {
                steps.Add((link.From, link.To));
            }

            if (!link.Directed && terminals.Allow(link.To, link.From))
            {
                steps.Add((link.To, link.From));
            }
        }

        bool[] fed = new Adjacency(vertexCount, steps).Reach(terminals.Source);
        var backward = new Adjacency(vertexCount, steps.ConvertAll(step => (step.To, step.From)));
        bool[] drained = backward.Reach(terminals.Sinks);

        bool Carries(int from, int to) => terminals.Allow(from, to) && fed[from] && drained[to];
        bool IsTraversable(Link link) => Carries(link.From, link.To) || (!link.Directed && Carries(link.To, link.From));
        return Enumerable.Range(0, links.Count).Where(index => IsTraversable(links[index]));
    }

    // Hopcroft and Tarjan's search, with an explicit stack.
    private List<Block> Search(CancellationToken cancellationToken)
    {
        int[] next = (int[])_incident.Starts.Clone();
        var path = new Stack<int>([_terminals.Source]);
        Visit(_terminals.Source, Topology.None);
        while (path.Count > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int vertex = path.Peek();
            if (next[vertex] == _incident.Starts[vertex + 1])
            {
                path.Pop();
                if (path.Count > 0)
                {
                    Return(vertex, path.Peek());
                }

                continue;
            }

            int link = _incident.Items[next[vertex]++];
            int other = _links[link].From + _links[link].To - vertex;
            if (_visitTime[other] == Unvisited)
            {
                _pendingLinks.Add(link);
                Visit(other, link);
                path.Push(other);
            }
            else if (link != _enteredBy[vertex] && _visitTime[other] < _visitTime[vertex])
            {
                _pendingLinks.Add(link);
                _earliestReached[vertex] = Math.Min(_earliestReached[vertex], _visitTime[other]);
            }
        }

        _blocks.Reverse();
        return _blocks;
    }

    private void Visit(int vertex, int link)
    {
        _clock++;
        _visitTime[vertex] = _clock;
        _earliestReached[vertex] = _clock;
        _enteredBy[vertex] = link;
        _isExit[vertex] = _terminals.IsSink(vertex);
        _hasSinkBelow[vertex] = _isExit[vertex];
        _pendingVertices.Add(vertex);
    }

    // If nothing below the vertex reaches above its parent, then all that is pending below the parent is one block.
    private void Return(int vertex, int parent)
    {
        _earliestReached[parent] = Math.Min(_earliestReached[parent], _earliestReached[vertex]);
        _hasSinkBelow[parent] |= _hasSinkBelow[vertex];
        if (_earliestReached[vertex] < _visitTime[parent])
        {
            return;
        }

        List<int> links = TakeFrom(_pendingLinks, _enteredBy[vertex]);
        List<int> vertices = TakeFrom(_pendingVertices, vertex);
        if (_hasSinkBelow[vertex])
        {
            _blocks.Add(new Block(parent, [.. vertices.Where(member => _isExit[member])], links));
            _isExit[parent] = true;
        }
    }

    private static List<int> TakeFrom(List<int> pending, int first)
    {
        int start = pending.LastIndexOf(first);
        List<int> taken = pending.GetRange(start, pending.Count - start);
        pending.RemoveRange(start, taken.Count);
        return taken;
    }
}
