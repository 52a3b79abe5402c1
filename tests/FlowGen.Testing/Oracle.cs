namespace FlowGen.Testing;

/// <summary>
/// Brute force, straight from the definitions. It reads a network's declarations and uses none of its algorithms.
/// </summary>
public sealed class Oracle
{
    private const long Unlimited = long.MaxValue / 4;
    private const int Start = 0;
    private const int End = 1;

    private readonly Network _network;
    private readonly Dictionary<string, long> _flowOf = [];

    public Oracle(Network network)
    {
        _network = network;
        States = [.. Product(network.Components.Select(component => component.StateCount))];
        foreach (int[] states in States)
        {
            _flowOf[string.Join(',', states)] = FlowOf(network, states);
        }

        Flows = [.. _flowOf.Values.Distinct().Order()];
    }

    public int[][] States { get; }

    public long[] Flows { get; }

    public IEnumerable<long> Levels => Flows.Where(flow => flow > 0);

    /// <summary>The levels, the demands between them, and some outside.</summary>
    public IEnumerable<long> Demands => Flows.SelectMany(flow => new[] { flow, flow + 1 }).Append(0).Distinct();

    public static long FlowOf(Network network, int[] states)
    {
        long[] capacities = [.. network.Components.Select(c => c.Capacities[states[c.Index]])];
        foreach (int member in StruckMembers(network, risk => states[risk] == 0))
        {
            capacities[member] = network.Components[member].Capacities[0];
        }

        return FlowOf(network, capacities, limitDemands: true);
    }

    public static IEnumerable<int[]> Product(IEnumerable<int> sizes) =>
        sizes.Aggregate<int, IEnumerable<int[]>>(
            [
                [],
            ],
            (rows, size) => rows.SelectMany(_ => Enumerable.Range(0, size), (row, last) => (int[])[.. row, last])
        );

    public long Flow(int[] states) => _flowOf[string.Join(',', states)];

    public double Probability(Func<int[], bool> holds, double[]? probabilities = null) =>
        States
            .Where(holds)
            .Sum(states =>
                _network.Components.Aggregate(1.0, (product, c) =>
                    product * (probabilities?[c.Offset + states[c.Index]] ?? c.Probabilities[states[c.Index]])
                )
            );

    public double Reliability(long demand, double[]? probabilities = null) =>
        Probability(states => Flow(states) >= demand, probabilities);

    public double Unreliability(long demand, double[]? probabilities = null) =>
        Probability(states => Flow(states) < demand, probabilities);

    public IEnumerable<int[]> PathVectors(long demand) =>
        States.Where(states => Flow(states) >= demand && Neighbours(states, -1).All(lower => Flow(lower) < demand));

    public IEnumerable<int[]> CutVectors(long demand) =>
        States.Where(states => Flow(states) < demand && Neighbours(states, 1).All(higher => Flow(higher) >= demand));

    public IEnumerable<int[]> MinimalPaths() => MinimalSets(up => Connects(up));

    public IEnumerable<int[]> MinimalCuts() =>
        MinimalSets(down => !Connects([.. Enumerable.Range(0, _network.Components.Length).Except(down)]));

    /// <summary>
    /// Whether anything flows when just these components work, whatever their capacities. A clear risk works.
    /// </summary>
    public bool Connects(int[] up)
    {
        int[] working = [.. up.Except(StruckMembers(_network, risk => !up.Contains(risk)))];
        long[] capacities = [.. _network.Components.Select(c => working.Contains(c.Index) ? 1L : 0)];
        return FlowOf(_network, capacities, limitDemands: false) > 0;
    }

    private static IEnumerable<int> StruckMembers(Network network, Func<int, bool> isStruck) =>
        network
            .Components.Where(c => c.Kind == ComponentKind.Risk && isStruck(c.Index))
            .SelectMany(risk => risk.Members);

    private static long FlowOf(Network network, long[] capacities, bool limitDemands)
    {
        if (network.IsCutSystem)
        {
            return network.Cuts.Min(cut => cut.Sum(index => capacities[index]));
        }

        IEnumerable<string?> sinks = network.Sinks.IsEmpty ? new[] { network.Sink } : network.Sinks;
        return sinks.Min(sink => MaxFlow(network, sink, capacities, limitDemands));
    }

    // Ford and Fulkerson on a matrix.
    private static long MaxFlow(Network network, string? sink, long[] capacities, bool limitDemands)
    {
        long[,] room = CapacityMatrix(network, sink, capacities, limitDemands);
        long flow = 0;
        long pushed;
        do
        {
            pushed = Push(room, Start, Unlimited, new bool[room.GetLength(0)]);
            flow += pushed;
        } while (pushed > 0);

        return flow;
    }

    // After the start and the end come the nodes, each split into a way in and a way out.
    private static long[,] CapacityMatrix(Network network, string? sink, long[] capacities, bool limitDemands)
    {
        int In(string? node) => 2 + (2 * network.Nodes.IndexOf(node!));
        int Out(string? node) => In(node) + 1;

        int size = 2 + (2 * network.Nodes.Length);
        long[,] room = new long[size, size];
        foreach (string node in network.Nodes)
        {
            Component? limit = network.Components.FirstOrDefault(c => c.Kind == ComponentKind.Node && c.Name == node);
            IEnumerable<Component> supplies = network.Components.Where(c =>
                c.Kind == ComponentKind.Supply && c.Node == node
            );
            long demanded = network.Demands.Where(d => d.Node == node).Sum(d => limitDemands ? d.Amount : 1);
            room[In(node), Out(node)] = limit is null ? Unlimited : capacities[limit.Index];
            room[Start, In(node)] = node == network.Source ? Unlimited : supplies.Sum(c => capacities[c.Index]);
            room[Out(node), End] = node == sink ? Unlimited : demanded;
        }

        foreach (Component link in network.Components.Where(c => c.From != c.To))
        {
            room[Out(link.From), In(link.To)] += capacities[link.Index];
            room[Out(link.To), In(link.From)] += link.Kind == ComponentKind.Edge ? capacities[link.Index] : 0;
        }

        return room;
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

    private IEnumerable<int[]> Neighbours(int[] states, int step) =>
        _network
            .Components.Where(c => states[c.Index] + step >= 0 && states[c.Index] + step <= c.TopState)
            .Select(c => states.Select((state, i) => i == c.Index ? state + step : state).ToArray());

    private IEnumerable<int[]> MinimalSets(Func<int[], bool> holds) =>
        Product(_network.Components.Select(_ => 2))
            .Select(bits => Enumerable.Range(0, bits.Length).Where(i => bits[i] == 1).ToArray())
            .Where(set => holds(set) && set.All(member => !holds([.. set.Where(other => other != member)])));
}
