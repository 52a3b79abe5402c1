namespace FlowGen.Model;

/// <summary>Items grouped by vertex, in two flat arrays.</summary>
internal sealed class Adjacency
{
    public Adjacency(int vertexCount, IReadOnlyList<(int Vertex, int Item)> entries)
    {
        Starts = new int[vertexCount + 1];
        Items = new int[entries.Count];
        // A counting sort: each start is first the end of its group, and moves down as the group is filled.
        for (int i = 0; i < entries.Count; i++)
        {
            Starts[entries[i].Vertex]++;
        }

        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            Starts[vertex + 1] += Starts[vertex];
        }

        for (int i = entries.Count - 1; i >= 0; i--)
        {
            (int vertex, int item) = entries[i];
            Starts[vertex]--;
            Items[Starts[vertex]] = item;
        }
    }

    public int[] Starts { get; }

    public int[] Items { get; }

    public ReadOnlySpan<int> this[int vertex] => Items.AsSpan(Starts[vertex], Starts[vertex + 1] - Starts[vertex]);

    /// <summary>Where the items are vertices: those that can be reached from the starts.</summary>
    public bool[] Reach(params int[] starts)
    {
        bool[] reached = new bool[Starts.Length - 1];
        var pending = new Stack<int>(starts);
        Array.ForEach(starts, start => reached[start] = true);
        while (pending.Count > 0)
        {
            foreach (int next in this[pending.Pop()])
            {
                if (!reached[next])
                {
                    reached[next] = true;
                    pending.Push(next);
                }
            }
        }

        return reached;
    }
}
