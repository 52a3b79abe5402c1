using System.Runtime.CompilerServices;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// Bai's breadth-first search for the path vectors of all levels (chapter 4). A vector to level d is one to level d − 1
/// plus a minimal path that comes no earlier than the last path in it, if that fits the capacities and closes no cycle.
/// A vector is held as the load on each arc.
/// </summary>
internal sealed class PathSumSearch
{
    private const string OrderingStage = "Ordering paths";

    private readonly Network _network;
    private readonly Budget _budget;
    private readonly Link[] _arcs;
    private readonly PackedLoads _layout;
    private readonly ulong[] _paths;
    private readonly CycleFinder? _cycles;
    private readonly int _words;

    /// <summary>Prepares a search that builds on the given paths, in the order of Bai's ORDER.</summary>
    public PathSumSearch(Network network, IEnumerable<ComponentSet> paths, Budget budget)
    {
        FlowGraph graph = FlowGraph.Of(network);
        _network = network;
        _budget = budget;
        _arcs = graph.Arcs;
        _layout = new PackedLoads(Array.ConvertAll(_arcs, arc => network.Components[arc.Component].TopState));
        _words = _layout.Words;
        _paths = Pack(Order(paths, budget), graph.Source);

        var cycles = new CycleFinder(graph.VertexCount, _arcs);
        int[] everyArcLoaded = Array.ConvertAll(_arcs, _ => 1);
        _cycles = cycles.HasCycle(everyArcLoaded) ? cycles : null;
    }

    /// <summary>The number of sums formed so far.</summary>
    public long Candidates { get; private set; }

    /// <summary>The search needs a graph with one sink, whose capacities all rise from 0 in equal steps.</summary>
    public static bool Applies(Network network)
    {
        if (network.IsCutSystem || !network.Demands.IsEmpty || network.Topology.Terminals.HasSeveralSinks)
        {
            return false;
        }

        long unit = network.FlowUnit();
        return network
            .Components.Where(CarriesFlow)
            .All(component => component.TopCapacity / unit == component.TopState);
    }

    /// <summary>
    /// Paths that fill up soonest come first, where their failed sums cut off the most; of those, the longest.
    /// </summary>
    public static IEnumerable<ComponentSet> Order(IEnumerable<ComponentSet> paths, Budget budget)
    {
        (int, int) Rank(ComponentSet path)
        {
            budget.Tick(OrderingStage, path.Count);
            int capacity = int.MaxValue;
            int length = 0;
            foreach (Component component in path)
            {
                if (CarriesFlow(component))
                {
                    capacity = Math.Min(capacity, component.TopState);
                    length++;
                }
            }

            return (capacity, -length);
        }

        return paths.SortByGroups(Rank, budget, OrderingStage);
    }

    public IEnumerable<LevelVectors> Levels()
    {
        // The vectors of a level are sorted by their last path, and ends[p] of them have none after p.
        int[] ends = [.. Enumerable.Repeat(1, _paths.Length / _words)];
        ulong[] level = new ulong[_words];
        var table = new KeyTable();
        long found = 0;
        long unit = _network.FlowUnit();
        for (long demand = unit; ; demand += unit)
        {
            _budget.CheckCandidates(ends.Sum(end => (long)end));
            table.Reset(_words, level.Length / _words);
            for (int path = 0; path < ends.Length; path++)
            {
                _budget.Tick(VectorLimits.PathStage, 1 + ((ends[path] * _words) >> 3));
                AddPath(level.AsSpan(0, ends[path] * _words), _paths.AsSpan(path * _words, _words), table);
                Candidates += ends[path];
                ends[path] = table.Count;
                _budget.CheckVectors(found + table.Count, _network.Components.Length);
            }

            int[] states = KeepAcyclic(table, ends, out level);
            if (states.Length == 0)
            {
                yield break;
            }

            StateVectors vectors = RiskVectors.ForPaths(_network, states, _budget);
            found += vectors.Count;
            yield return new LevelVectors(demand, vectors);
        }
    }

    private static bool CarriesFlow(Component component) => component.Kind != ComponentKind.Risk;

    private ulong[] Pack(IEnumerable<ComponentSet> paths, int source)
    {
        Dictionary<(int From, int Component), int> arcOf = [];
        for (int arc = 0; arc < _arcs.Length; arc++)
        {
            arcOf.Add((_arcs[arc].From, _arcs[arc].Component), arc);
        }

        List<ulong> packed = [];
        ulong[] loads = new ulong[_words];
        foreach (ComponentSet path in paths)
        {
            _budget.Tick(OrderingStage, path.Count + _words);
            Array.Clear(loads);
            int vertex = source;
            foreach (Component component in path)
            {
                if (arcOf.TryGetValue((vertex, component.Index), out int arc))
                {
                    _layout.AddUnit(loads, arc);
                    vertex = _arcs[arc].To;
                }
                else if (CarriesFlow(component))
                {
                    throw new ArgumentException($"{path} is not a minimal path of this network.");
                }
            }

            packed.AddRange(loads);
        }

        return [.. packed];
    }

    [MethodImpl(Hot.Optimised)]
    private void AddPath(ReadOnlySpan<ulong> vectors, ReadOnlySpan<ulong> path, KeyTable table)
    {
        ulong[] sum = new ulong[path.Length];
        ulong[] bias = _layout.Bias;
        ulong[] guards = _layout.Guards;
        for (int at = 0; at < vectors.Length; at += sum.Length)
        {
            ulong overloads = 0;
            for (int word = 0; word < sum.Length; word++)
            {
                ulong loads = vectors[at + word] + path[word];
                sum[word] = loads;
                overloads |= (loads + bias[word]) & guards[word];
            }

            if (overloads == 0)
            {
                table.Add(ref sum[0], KeyTable.Hash(ref sum[0], sum.Length));
            }
        }
    }

    // Returns the states of the sums that close no cycle, gives their loads as the next level, and renumbers the ends.
    [MethodImpl(Hot.Optimised)]
    private int[] KeepAcyclic(KeyTable table, int[] ends, out ulong[] level)
    {
        int width = _network.Components.Length;
        int[] states = new int[table.Count * width];
        int[] loads = new int[_arcs.Length];
        level = new ulong[table.Count * _words];
        int kept = 0;
        int index = 0;
        for (int path = 0; path < ends.Length; path++)
        {
            for (; index < ends[path]; index++)
            {
                _budget.Tick(VectorLimits.PathStage, _words);
                ReadOnlySpan<ulong> packed = table.Entries.AsSpan(index * table.Stride, _words);
                _layout.Unpack(packed, loads);
                if (_cycles is not null && _cycles.HasCycle(loads))
                {
                    continue;
                }

                for (int arc = 0; arc < loads.Length; arc++)
                {
                    states[(kept * width) + _arcs[arc].Component] += loads[arc];
                }

                packed.CopyTo(level.AsSpan(kept * _words));
                kept++;
            }

            ends[path] = kept;
        }

        Array.Resize(ref states, kept * width);
        return states;
    }
}
