using System.Numerics;
using System.Runtime.CompilerServices;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// Bai's breadth-first search for the path vectors of all levels (chapter 4). A vector to level d is one to level d − 1 plus a
/// minimal path that comes no earlier than the last path in it, if that fits the capacities and closes no cycle. A vector is
/// held as the load on each arc, packed into words with a guard bit that an overload sets.
/// </summary>
internal sealed class PathSumSearch
{
    private readonly Network _network;
    private readonly Budget _budget;
    private readonly Link[] _arcs;
    private readonly (int Word, int Shift, ulong Mask)[] _fields;
    private readonly ulong[] _bias;
    private readonly ulong[] _guards;
    private readonly ulong[] _paths;
    private readonly CycleFinder? _cycles;
    private readonly int _words;

    /// <summary>Prepares a search that builds on the given paths, in the order of Bai's ORDER.</summary>
    public PathSumSearch(Network network, IEnumerable<ComponentSet> paths, Budget budget)
    {
        FlowGraph graph = FlowGraph.Of(network);
        _network = network;
        _budget = budget;
        _arcs = [.. graph.Arcs];
        _fields = new (int, int, ulong)[_arcs.Length];
        List<ulong> bias = [0];
        List<ulong> guards = [0];
        for (int arc = 0, shift = 0; arc < _arcs.Length; arc++)
        {
            int top = network.Components[_arcs[arc].Component].TopState;
            int bits = BitOperations.Log2((uint)top) + 1;
            if (shift + bits >= 64)
            {
                bias.Add(0);
                guards.Add(0);
                shift = 0;
            }

            _fields[arc] = (bias.Count - 1, shift, (1UL << bits) - 1);
            bias[^1] |= (_fields[arc].Mask - (ulong)top) << shift;
            guards[^1] |= 1UL << (shift + bits);
            shift += bits + 1;
        }

        _bias = [.. bias];
        _guards = [.. guards];
        _words = bias.Count;
        Dictionary<(int From, int Component), int> arcOf = _arcs
            .Select((arc, index) => (arc, index))
            .ToDictionary(entry => (entry.arc.From, entry.arc.Component), entry => entry.index);
        _paths = [.. Order(paths).SelectMany(path => Pack(path, graph.Source, arcOf))];
        var cycles = new CycleFinder(graph.VertexCount, _arcs);
        _cycles = cycles.HasCycle([.. _arcs.Select(_ => 1)]) ? cycles : null;
    }

    /// <summary>The number of sums formed so far.</summary>
    public long Candidates { get; private set; }

    /// <summary>The search needs a two-terminal graph whose capacities all rise from 0 in equal steps.</summary>
    public static bool Applies(Network network)
    {
        long unit = network.FlowUnit();
        return !network.IsCutSystem
            && network.Demands.IsEmpty
            && network.Components.All(component => component.TopCapacity / unit == component.TopState);
    }

    /// <summary>Paths that fill up soonest come first, where their failed sums cut off the most.</summary>
    public static IEnumerable<ComponentSet> Order(IEnumerable<ComponentSet> paths) =>
        paths.OrderBy(path => path.Min(component => component.TopState)).ThenByDescending(path => path.Count);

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
                _budget.Tick("Finding path vectors", ends[path] >> 3);
                AddPath(level.AsSpan(0, ends[path] * _words), _paths.AsSpan(path * _words, _words), table);
                Candidates += ends[path];
                _budget.CheckVectors(found + (ends[path] = table.Count), _network.Components.Length);
            }

            StateVectors vectors = KeepAcyclic(table, ends, out level);
            if (vectors.Count == 0)
            {
                yield break;
            }

            found += vectors.Count;
            yield return new LevelVectors(demand, vectors);
        }
    }

    private ulong[] Pack(ComponentSet path, int source, Dictionary<(int, int), int> arcOf)
    {
        _budget.Tick("Ordering paths");
        ulong[] loads = new ulong[_words];
        int vertex = source;
        foreach (int component in path.Indices)
        {
            int arc = arcOf.TryGetValue((vertex, component), out int found)
                ? found
                : throw new ArgumentException($"{path} is not a minimal path of this network.");
            loads[_fields[arc].Word] += 1UL << _fields[arc].Shift;
            vertex = _arcs[arc].To;
        }

        return loads;
    }

    [MethodImpl(Hot.Optimised)]
    private void AddPath(ReadOnlySpan<ulong> vectors, ReadOnlySpan<ulong> path, KeyTable table)
    {
        ulong[] sum = new ulong[path.Length];
        ulong[] bias = _bias;
        ulong[] guards = _guards;
        for (int at = 0; at < vectors.Length; at += sum.Length)
        {
            ulong overloads = 0;
            for (int word = 0; word < sum.Length; word++)
            {
                overloads |= ((sum[word] = vectors[at + word] + path[word]) + bias[word]) & guards[word];
            }

            if (overloads == 0)
            {
                table.Add(ref sum[0], KeyTable.Hash(ref sum[0], sum.Length));
            }
        }
    }

    [MethodImpl(Hot.Optimised)]
    private StateVectors KeepAcyclic(KeyTable table, int[] ends, out ulong[] level)
    {
        int width = _network.Components.Length;
        int kept = 0;
        int[] states = new int[table.Count * width];
        int[] loads = new int[_arcs.Length];
        level = new ulong[table.Count * _words];
        for (int path = 0, index = 0; path < ends.Length; ends[path++] = kept)
        {
            for (; index < ends[path]; index++)
            {
                ReadOnlySpan<ulong> packed = table.Entries.AsSpan(index * table.Stride, _words);
                for (int arc = 0; arc < loads.Length; arc++)
                {
                    (int word, int shift, ulong mask) = _fields[arc];
                    loads[arc] = (int)((packed[word] >> shift) & mask);
                }

                if (_cycles?.HasCycle(loads) != true)
                {
                    for (int arc = 0; arc < loads.Length; arc++)
                    {
                        states[(kept * width) + _arcs[arc].Component] += loads[arc];
                    }

                    packed.CopyTo(level.AsSpan(kept++ * _words));
                }
            }
        }

        Array.Resize(ref states, kept * width);
        return new StateVectors(VectorKind.Path, width, states);
    }
}
