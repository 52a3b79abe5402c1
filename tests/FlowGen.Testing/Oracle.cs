namespace FlowGen.Testing;

/// <summary>
/// Brute force, straight from the definitions. It reads a network's declarations and uses none of its algorithms.
/// </summary>
public sealed class Oracle
{
    private readonly Network _network;
    private readonly FlowOracle _maximumFlow;
    private readonly Component[] _risks;
    private readonly int[] _stateCounts;
    private readonly int[] _offsets;
    private readonly double[] _declaredProbabilities;

    // One for each row of States.
    private readonly long[] _flowOfRow;

    public Oracle(Network network)
    {
        _network = network;
        _maximumFlow = new FlowOracle(network);
        _risks = RisksOf(network);
        _stateCounts = [.. network.Components.Select(component => component.StateCount)];
        _offsets = [.. network.Components.Select(component => component.Offset)];
        _declaredProbabilities = [.. network.Components.SelectMany(component => component.Probabilities)];
        States = [.. Product(_stateCounts)];
        _flowOfRow = Array.ConvertAll(States, states =>
            _maximumFlow.Flow(CapacitiesOf(network, _risks, states), limitDemands: true)
        );
        Flows = [.. _flowOfRow.Distinct().Order()];
    }

    public int[][] States { get; }

    public long[] Flows { get; }

    public IEnumerable<long> Levels => Flows.Where(flow => flow > 0);

    /// <summary>The levels, the demands between them, and some outside.</summary>
    public IEnumerable<long> Demands => Flows.SelectMany(flow => new[] { flow, flow + 1 }).Append(0).Distinct();

    public static long FlowOf(Network network, int[] states) =>
        new FlowOracle(network).Flow(CapacitiesOf(network, RisksOf(network), states), limitDemands: true);

    /// <summary>Every choice of a number below each size. The last place counts fastest.</summary>
    public static IEnumerable<int[]> Product(IEnumerable<int> sizes)
    {
        IEnumerable<int[]> rows = new[] { Array.Empty<int>() };
        foreach (int size in sizes)
        {
            rows = rows.SelectMany(_ => Enumerable.Range(0, size), (row, last) => (int[])[.. row, last]);
        }

        return rows;
    }

    public long Flow(int[] states)
    {
        int row = 0;
        for (int i = 0; i < _stateCounts.Length; i++)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)states[i], (uint)_stateCounts[i]);
            row = (row * _stateCounts[i]) + states[i];
        }

        return _flowOfRow[row];
    }

    public double Probability(Func<int[], bool> holds, double[]? probabilities = null) =>
        States.Where(holds).Sum(states => ProbabilityOf(states, probabilities ?? _declaredProbabilities));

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
        long[] capacities = new long[_stateCounts.Length];
        foreach (int component in up)
        {
            capacities[component] = 1;
        }

        foreach (int member in _risks.Where(risk => !up.Contains(risk.Index)).SelectMany(risk => risk.Members))
        {
            capacities[member] = 0;
        }

        return _maximumFlow.Flow(capacities, limitDemands: false) > 0;
    }

    private static Component[] RisksOf(Network network) =>
        [.. network.Components.Where(component => component.Kind == ComponentKind.Risk)];

    private static long[] CapacitiesOf(Network network, Component[] risks, int[] states)
    {
        long[] capacities = new long[network.Components.Length];
        for (int i = 0; i < capacities.Length; i++)
        {
            capacities[i] = network.Components[i].Capacities[states[i]];
        }

        foreach (int member in risks.Where(risk => states[risk.Index] == 0).SelectMany(risk => risk.Members))
        {
            capacities[member] = network.Components[member].Capacities[0];
        }

        return capacities;
    }

    private double ProbabilityOf(int[] states, double[] probabilities)
    {
        double product = 1;
        for (int i = 0; i < states.Length; i++)
        {
            product *= probabilities[_offsets[i] + states[i]];
        }

        return product;
    }

    private IEnumerable<int[]> Neighbours(int[] states, int step)
    {
        for (int i = 0; i < states.Length; i++)
        {
            int moved = states[i] + step;
            if (moved >= 0 && moved < _stateCounts[i])
            {
                int[] neighbour = [.. states];
                neighbour[i] = moved;
                yield return neighbour;
            }
        }
    }

    private IEnumerable<int[]> MinimalSets(Func<int[], bool> holds) =>
        Product(_network.Components.Select(_ => 2))
            .Select(bits => Enumerable.Range(0, bits.Length).Where(i => bits[i] == 1).ToArray())
            .Where(set => holds(set) && set.All(member => !holds([.. set.Where(other => other != member)])));
}
