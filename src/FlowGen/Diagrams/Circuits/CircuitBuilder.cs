using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

internal enum CircuitStage
{
    Fold,
    Layer,
    Join,
}

/// <summary>What the gates from <paramref name="FirstGate"/> on are for.</summary>
internal readonly record struct CircuitSection(int FirstGate, CircuitStage Stage, Variable? Variable);

/// <summary>Records the engine's sums as a <see cref="Circuit"/>. A node of a diagram becomes the sum over the branches into it.</summary>
internal sealed class CircuitBuilder(Network network, Budget budget) : Arithmetic
{
    // The lists, their growth, and the pruned copy and tape made from them.
    private const int BytesPerFactor = 24;

    private readonly List<int> _starts = [0];
    private readonly List<int> _factors = [];
    private readonly List<int> _totals = [];
    private readonly int _firstGate = FirstInput + network.Probabilities.Length;

    public List<CircuitSection> Sections { get; } = [];

    public Circuit Build(FlowWindow window)
    {
        Distribution output = ExactEngine.Run(network, window, this, budget);
        return new Circuit(network.Probabilities.Length, [.. _starts], [.. _factors], [.. _totals], output);
    }

    public override void Add(int left, int right)
    {
        _factors.Add(left);
        _factors.Add(right);
    }

    public override int Close(bool isTotal = false)
    {
        int gate = _starts.Count - 1;
        _starts.Add(_factors.Count);
        if (isTotal)
        {
            _totals.Add(gate);
        }

        budget.CheckMemory((double)BytesPerFactor * _factors.Count, "The diagram");
        return _firstGate + gate;
    }

    public override void Begin(CircuitStage stage, Variable? variable) =>
        Sections.Add(new CircuitSection(_starts.Count - 1, stage, variable));

    public override Distribution Sweep(SweepRule rule)
    {
        var sweep = new Sweep(rule, budget);
        int[][] layers = [.. rule.Variables.Select(_ => sweep.Record())];
        List<long> flows = sweep.Outcomes.Flows;
        int root = DiagramReducer.Reduce(layers, rule.Variables, budget);

        // The wires of the outcomes come first, then those of the layer's nodes. An outcome not yet reached has none.
        int[] wires = [.. flows.Select((_, outcome) => outcome == ~root ? One : -1), One];
        for (int k = 0; k < layers.Length; k++)
        {
            budget.Check();
            int[] probabilities = this.Distribute(rule.Variables[k]).Wires;
            Begin(CircuitStage.Layer, rule.Variables[k]);
            int nodeCount = k + 1 < layers.Length ? layers[k + 1].Length / rule.Variables[k + 1].Values.Length : 0;
            wires = AddLayer(layers[k], probabilities, wires, flows.Count, nodeCount);
        }

        return Sorted(flows, wires);
    }

    [MethodImpl(Hot.Optimised)]
    private int[] AddLayer(int[] branches, int[] probabilities, int[] above, int outcomeCount, int nodeCount)
    {
        int arity = probabilities.Length;
        Dictionary<long, int> runs = [];
        int Weight(int first, int end)
        {
            long key = ((long)first * (arity + 1)) + end;
            if (end - first == 1 && arity > 1)
            {
                return probabilities[first];
            }

            return runs.TryGetValue(key, out int wire) ? wire : runs[key] = Sum(probabilities, first, end);
        }

        // The terms of each target, as linked lists.
        int[] degree = new int[outcomeCount + nodeCount];
        int[] last = new int[degree.Length];
        var terms = new (int Parent, int Weight, int Earlier)[branches.Length + outcomeCount];
        int count = 0;
        void Link(int target, int parent, int weight)
        {
            terms[count] = (parent, weight, last[target]);
            last[target] = count++;
            degree[target]++;
        }

        for (int node = 0; node < branches.Length / arity; node++)
        {
            // Equal children are neighbours, by monotonicity, and share one branch.
            for (int first = 0, end = 1; first < arity; end++)
            {
                int child = branches[(node * arity) + first];
                if (end == arity || branches[(node * arity) + end] != child)
                {
                    Link(child < 0 ? ~child : outcomeCount + child, above[outcomeCount + node], Weight(first, end));
                    first = end;
                }
            }
        }

        for (int outcome = 0; outcome < outcomeCount; outcome++)
        {
            if (above[outcome] >= 0)
            {
                Link(outcome, above[outcome], Weight(0, arity));
            }
        }

        // Gates of equal length side by side make the kernels' loops predictable.
        long[] byDegree = new long[degree.Length];
        for (int target = 0; target < degree.Length; target++)
        {
            byDegree[target] = ((long)degree[target] << 32) + target;
        }

        Array.Sort(byDegree);
        int[] wires = new int[degree.Length];
        foreach (long entry in byDegree)
        {
            int target = (int)entry;
            for (int i = 0, term = last[target]; i < degree[target]; i++, term = terms[term].Earlier)
            {
                Add(terms[term].Parent, terms[term].Weight);
            }

            wires[target] = degree[target] == 0 ? -1 : Close();
        }

        return wires;
    }
}
