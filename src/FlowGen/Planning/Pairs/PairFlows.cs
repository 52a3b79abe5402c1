using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Planning;

/// <summary>
/// Tells, for one state of a graph, between which nodes a demand can pass. It serves one thread. Each node is an entry
/// and an exit, joined by an arc that a failing node limits.
/// </summary>
/// <remarks>
/// Few pairs need a flow of their own. If the demand passes from a to b and from b to c, it passes from a to c, so
/// nodes that reach each other form a class. And the cut that stops one pair stops all that it separates.
/// </remarks>
internal sealed class PairFlows
{
    private const int Unseen = -1;

    private readonly Network _network;
    private readonly long _demand;
    private readonly Budget _budget;
    private readonly bool _isUndirected;

    // Arc 2i is the i-th of these, and arc 2i + 1 its reverse.
    private readonly Link[] _links;
    private readonly int[] _heads;
    private readonly Adjacency _leaving;
    private readonly long[] _capacities;
    private readonly long[] _room;
    private readonly int[] _arrivedBy;
    private readonly int[] _queue;

    // For each node, the first of its class; and for that one, what is known of its flow to each other.
    private readonly int[] _leader;
    private readonly bool?[]?[] _carries;
    private readonly bool[] _isKnownFrom;

    public PairFlows(Network network, long demand, Budget budget)
    {
        Topology topology = network.Topology;
        int nodes = topology.Names.Count;
        _network = network;
        _demand = demand;
        _budget = budget;
        _isUndirected = topology.Links.TrueForAll(link => !link.Directed);
        _links =
        [
            .. Enumerable
                .Range(0, nodes)
                .Select(node => new Link(Entry(node), Exit(node), Directed: true, topology.VertexComponent[node])),
            .. topology.Links.Select(link => link with { From = Exit(link.From), To = Entry(link.To) }),
            .. topology
                .Links.Where(link => !link.Directed)
                .Select(link => link with { From = Exit(link.To), To = Entry(link.From) }),
        ];
        _heads = [.. _links.SelectMany(link => (int[])[link.To, link.From])];
        _leaving = new Adjacency(2 * nodes, [.. _heads.Select((_, arc) => (_heads[arc ^ 1], arc))]);
        _capacities = new long[_heads.Length];
        _room = new long[_heads.Length];
        _arrivedBy = new int[2 * nodes];
        _queue = new int[2 * nodes];
        _leader = new int[nodes];
        _carries = new bool?[nodes][];
        _isKnownFrom = new bool[nodes];
    }

    public void SetStates(int[] states)
    {
        for (int i = 0; i < _links.Length; i++)
        {
            int component = _links[i].Component;
            _capacities[2 * i] =
                component == Topology.None ? _demand : _network.Components[component].CapacityIn(states);
        }

        Array.Fill(_leader, Unseen);
        Array.Clear(_isKnownFrom);
    }

    public bool Carries(int source, int sink)
    {
        bool?[] known = KnownFrom(source);
        return known[sink] ?? Solve(source, sink, known);
    }

    private static int Entry(int node) => 2 * node;

    private static int Exit(int node) => (2 * node) + 1;

    // One search over the arcs that carry the whole demand settles most sinks.
    private bool?[] KnownFrom(int source)
    {
        int leader = _leader[source] == Unseen ? source : _leader[source];
        bool?[] known = _carries[leader] ??= new bool?[_leader.Length];
        if (!_isKnownFrom[leader])
        {
            _isKnownFrom[leader] = true;
            Array.Clear(known);
            Search(source, Unseen, _capacities, least: _demand);
            for (int node = 0; node < known.Length; node++)
            {
                if (IsReached(node))
                {
                    Join(leader, node, known);
                }
            }
        }

        return known;
    }

    private void Join(int leader, int node, bool?[] known)
    {
        known[node] = true;
        if (_isUndirected)
        {
            _leader[node] = leader;
        }
    }

    private bool Solve(int source, int sink, bool?[] known)
    {
        _capacities.CopyTo(_room, 0);
        long flow = 0;
        while (flow < _demand && Search(source, Exit(sink), _room, least: 1))
        {
            flow += Augment(source, sink, _demand - flow);
        }

        if (flow == _demand)
        {
            Join(_leader[source] == Unseen ? source : _leader[source], sink, known);
            return true;
        }

        for (int node = 0; node < known.Length; node++)
        {
            known[node] = IsReached(node) ? known[node] : false;
        }

        return false;
    }

    private bool IsReached(int node) => _arrivedBy[Exit(node)] != Unseen;

    // Breadth first, until it reaches the goal. Returns whether it did.
    private bool Search(int source, int goal, long[] room, long least)
    {
        _budget.Check();
        Array.Fill(_arrivedBy, Unseen);
        _arrivedBy[Entry(source)] = 0;
        _queue[0] = Entry(source);
        for (int read = 0, written = 1; read < written; read++)
        {
            foreach (int arc in _leaving[_queue[read]])
            {
                int head = _heads[arc];
                if (room[arc] >= least && _arrivedBy[head] == Unseen)
                {
                    _arrivedBy[head] = arc;
                    _queue[written++] = head;
                    if (head == goal)
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    private long Augment(int source, int sink, long most)
    {
        long amount = most;
        for (int vertex = Exit(sink); vertex != Entry(source); vertex = _heads[_arrivedBy[vertex] ^ 1])
        {
            amount = Math.Min(amount, _room[_arrivedBy[vertex]]);
        }

        for (int vertex = Exit(sink); vertex != Entry(source); vertex = _heads[_arrivedBy[vertex] ^ 1])
        {
            _room[_arrivedBy[vertex]] -= amount;
            _room[_arrivedBy[vertex] ^ 1] += amount;
        }

        return amount;
    }
}
