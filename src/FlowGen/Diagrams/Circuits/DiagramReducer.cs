using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>Merges, from the bottom up, the configurations of a sweep that turn out to have the same future.</summary>
internal static class DiagramReducer
{
    /// <summary>
    /// Reduces the layers of branches in place, and returns the root: node 0, or the complement of an outcome.
    /// </summary>
    [MethodImpl(Hot.Optimised)]
    public static int Reduce(int[][] layers, Variable[] variables, Budget budget)
    {
        var nodes = new KeyTable();
        int[] below = [];
        for (int k = layers.Length - 1; k >= 0; k--)
        {
            budget.Check();
            int[] branches = layers[k];
            int arity = variables[k].Values.Length;
            int[] nodeOf = new int[branches.Length / arity];
            ulong[] key = new ulong[(arity + 1) / 2];
            Span<int> children = MemoryMarshal.Cast<ulong, int>(key.AsSpan()).Slice(0, arity);
            nodes.Reset(key.Length, nodeOf.Length / 2);
            for (int configuration = 0; configuration < nodeOf.Length; configuration++)
            {
                for (int value = 0; value < arity; value++)
                {
                    int branch = branches[(configuration * arity) + value];
                    children[value] = branch < 0 ? branch : below[branch];
                }

                // The flow is monotone in each value, so if the first and last child agree then all do.
                if (children[0] < 0 && children[0] == children[arity - 1])
                {
                    nodeOf[configuration] = children[0];
                }
                else
                {
                    nodeOf[configuration] = nodes.Add(ref key[0], KeyTable.Hash(ref key[0], key.Length));
                    children.CopyTo(branches.AsSpan(nodeOf[configuration] * arity));
                }
            }

            Array.Resize(ref layers[k], nodes.Count * arity);
            below = nodeOf;
        }

        return below[0];
    }
}
