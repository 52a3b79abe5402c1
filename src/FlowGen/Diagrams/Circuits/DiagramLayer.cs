using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Turns one layer of a diagram into sums: the probability of reaching a node is the sum over the branches into it.
/// Targets are numbered with the outcomes first, and then the nodes.
/// </summary>
/// <param name="arithmetic">Where the sums go.</param>
/// <param name="probabilities">The wire of each value of the layer's variable.</param>
/// <param name="outcomeCount">The number of outcomes.</param>
internal sealed class DiagramLayer(Arithmetic arithmetic, int[] probabilities, int outcomeCount)
{
    /// <summary>In place of a wire: no branch leads there yet.</summary>
    public const int Unreached = -1;

    private readonly Dictionary<long, int> _wireOfRun = [];

    // The terms of each target, as a linked list.
    private (int Parent, int Weight, int Earlier)[] _terms = [];
    private int[] _latestTerm = [];
    private int[] _termCount = [];
    private int _termsLinked;

    /// <summary>Adds the sums, and returns the wire of each target.</summary>
    /// <param name="branches">Node by node, a node of the next layer or the complement of an outcome.</param>
    /// <param name="above">The wires of the targets one layer up.</param>
    /// <param name="nodesBelow">The number of nodes in the next layer.</param>
    [MethodImpl(Hot.Optimised)]
    public int[] Add(int[] branches, int[] above, int nodesBelow)
    {
        int arity = probabilities.Length;
        _terms = new (int, int, int)[branches.Length + outcomeCount];
        _latestTerm = new int[outcomeCount + nodesBelow];
        _termCount = new int[outcomeCount + nodesBelow];
        for (int node = 0; node < branches.Length / arity; node++)
        {
            LinkChildren(branches.AsSpan(node * arity, arity), above[outcomeCount + node]);
        }

        for (int outcome = 0; outcome < outcomeCount; outcome++)
        {
            if (above[outcome] != Unreached)
            {
                Link(outcome, above[outcome], WeightOfRun(0, arity));
            }
        }

        return CloseSums();
    }

    // Equal children are neighbours, by monotonicity, and share one term.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LinkChildren(ReadOnlySpan<int> children, int parent)
    {
        for (int first = 0, end = 1; first < children.Length; end++)
        {
            int child = children[first];
            if (end == children.Length || children[end] != child)
            {
                Link(child < 0 ? ~child : outcomeCount + child, parent, WeightOfRun(first, end));
                first = end;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int target, int parent, int weight)
    {
        _terms[_termsLinked] = (parent, weight, _latestTerm[target]);
        _latestTerm[target] = _termsLinked++;
        _termCount[target]++;
    }

    private int WeightOfRun(int first, int end)
    {
        if (end - first == 1 && probabilities.Length > 1)
        {
            return probabilities[first];
        }

        long run = ((long)first * (probabilities.Length + 1)) + end;
        if (!_wireOfRun.TryGetValue(run, out int wire))
        {
            wire = arithmetic.Sum(probabilities, first, end);
            _wireOfRun.Add(run, wire);
        }

        return wire;
    }

    // Gates of equal length side by side make the kernels' loops predictable.
    [MethodImpl(Hot.Optimised)]
    private int[] CloseSums()
    {
        long[] byLength = new long[_termCount.Length];
        for (int target = 0; target < byLength.Length; target++)
        {
            byLength[target] = ((long)_termCount[target] << 32) + target;
        }

        Array.Sort(byLength);
        int[] wires = new int[byLength.Length];
        foreach (long entry in byLength)
        {
            int target = (int)entry;
            int term = _latestTerm[target];
            for (int i = 0; i < _termCount[target]; i++)
            {
                arithmetic.Add(_terms[term].Parent, _terms[term].Weight);
                term = _terms[term].Earlier;
            }

            wires[target] = _termCount[target] == 0 ? Unreached : arithmetic.Close();
        }

        return wires;
    }
}
