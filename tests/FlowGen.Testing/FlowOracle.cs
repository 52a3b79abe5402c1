namespace FlowGen.Testing;

/// <summary>
/// The maximum flow of a network for given capacities, by Ford and Fulkerson's method on a matrix. It reads the
/// network's declarations and uses none of its algorithms.
/// </summary>
internal sealed class FlowOracle
{
    private const long Unlimited = long.MaxValue / 4;

    // After the start and the end come the nodes, each split into a way in and a way out.
    private const int Start = 0;
    private const int End = 1;
    private const int FirstNode = 2;

    private readonly Network _network;
    private readonly int _size;
    private readonly string?[] _sinks;
    private readonly List<(int From, int To, int Component)> _limited = [];
    private readonly List<(int From, int To)> _unlimited = [];

    public FlowOracle(Network network)
    {
        _network = network;
        _size = FirstNode + (2 * network.Nodes.Length);
        _sinks = network.Sinks.IsEmpty ? [network.Sink] : [.. network.Sinks];
        if (!network.IsCutSystem)
        {
            AddNodes();
            AddLinks();
        }
    }

    /// <summary>
    /// The least flow to any sink. Without <paramref name="limitDemands"/>, each demand takes one unit.
    /// </summary>
    public long Flow(long[] capacities, bool limitDemands) =>
        _network.IsCutSystem
            ? _network.Cuts.Min(cut => cut.Sum(index => capacities[index]))
            : _sinks.Min(sink => MaxFlow(CapacityMatrix(sink, capacities, limitDemands)));

    private void AddNodes()
    {
        foreach (Component supply in _network.Components.Where(c => c.Kind == ComponentKind.Supply))
        {
            _limited.Add((Start, In(supply.Node), supply.Index));
        }

        foreach (string node in _network.Nodes)
        {
            Component? limit = _network.Components.FirstOrDefault(c => c.Kind == ComponentKind.Node && c.Name == node);
            if (limit is null)
            {
                _unlimited.Add((In(node), Out(node)));
            }
            else
            {
                _limited.Add((In(node), Out(node), limit.Index));
            }
        }

        if (_network.Source is not null)
        {
            _unlimited.Add((Start, In(_network.Source)));
        }
    }

    private void AddLinks()
    {
        foreach (Component link in _network.Components.Where(c => c.From != c.To))
        {
            _limited.Add((Out(link.From), In(link.To), link.Index));
            if (link.Kind == ComponentKind.Edge)
            {
                _limited.Add((Out(link.To), In(link.From), link.Index));
            }
        }
    }

    private int In(string? node) => FirstNode + (2 * _network.Nodes.IndexOf(node!, 0, StringComparer.Ordinal));

    private int Out(string? node) => In(node) + 1;

    private long[,] CapacityMatrix(string? sink, long[] capacities, bool limitDemands)
    {
        long[,] room = new long[_size, _size];
        foreach ((int from, int to, int component) in _limited)
        {
            room[from, to] += capacities[component];
        }

        foreach (var demand in _network.Demands)
        {
            room[Out(demand.Node), End] += limitDemands ? demand.Amount : 1;
        }

        foreach ((int from, int to) in _unlimited)
        {
            room[from, to] = Unlimited;
        }

        if (sink is not null)
        {
            room[Out(sink), End] = Unlimited;
        }

        return room;
    }

    private long MaxFlow(long[,] room)
    {
        long flow = 0;
        long pushed;
        do
        {
            pushed = Push(room, Start, Unlimited, new bool[_size]);
            flow += pushed;
        } while (pushed > 0);

        return flow;
    }

    private static long Push(long[,] room, int at, long most, bool[] seen)
    {
        if (at == End)
        {
            return most;
        }

        seen[at] = true;
        for (int next = 0; next < seen.Length; next++)
        {
            bool isOpen = !seen[next] && room[at, next] > 0;
            long pushed = isOpen ? Push(room, next, Math.Min(most, room[at, next]), seen) : 0;
            if (pushed > 0)
            {
                room[at, next] -= pushed;
                room[next, at] += pushed;
                return pushed;
            }
        }

        return 0;
    }
}
