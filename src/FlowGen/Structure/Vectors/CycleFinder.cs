using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// Tells whether the arcs that carry a load form a cycle, by peeling off the vertices that no such arc enters.
/// </summary>
internal sealed class CycleFinder(int vertexCount, Link[] arcs)
{
    private readonly Adjacency _leaving = new(vertexCount, [.. arcs.Select((arc, index) => (arc.From, index))]);
    private readonly int[] _entering = new int[vertexCount];
    private readonly int[] _free = new int[vertexCount];

    public bool HasCycle(int[] loads)
    {
        Array.Clear(_entering);
        for (int arc = 0; arc < arcs.Length; arc++)
        {
            _entering[arcs[arc].To] += Math.Sign(loads[arc]);
        }

        int count = 0;
        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            if (_entering[vertex] == 0)
            {
                _free[count++] = vertex;
            }
        }

        for (int peeled = 0; peeled < count; peeled++)
        {
            foreach (int arc in _leaving[_free[peeled]])
            {
                if (loads[arc] == 0)
                {
                    continue;
                }

                int head = arcs[arc].To;
                _entering[head]--;
                if (_entering[head] == 0)
                {
                    _free[count++] = head;
                }
            }
        }

        return count < vertexCount;
    }
}
