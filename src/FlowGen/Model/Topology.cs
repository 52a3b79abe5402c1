namespace FlowGen.Model;

/// <summary>A connection between numbered vertices: a component, or (with none) a fixed capacity.</summary>
internal readonly record struct Link(int From, int To, bool Directed, int Component, long FixedCapacity = 0);

/// <summary>
/// A network as a numbered graph . Supplies are arcs from an added source, and demands are
/// arcs to an added sink.
/// </summary>
internal sealed class Topology
{
    public const int None = -1;

    private readonly Dictionary<string, int> _vertexOf = new(StringComparer.Ordinal);

    public Topology(Draft draft)
    {
        foreach (ComponentDeclaration component in draft.Components)
        {
            Number(component.From);
            Number(component.To);
        }

        // A supply beside a demand makes a node even where no link touches it.
        var demanded = new HashSet<string>(draft.Demands.Select(demand => demand.Node), StringComparer.Ordinal);
        foreach (
            ComponentDeclaration supply in draft.Components.Where(c =>
                c.Kind == ComponentKind.Supply && demanded.Contains(c.Node!)
            )
        )
        {
            Number(supply.Node);
        }

        VertexCount = Names.Count + 2;
        int source = Find(draft.Source?.Node);
        int sink = Find(draft.Sink?.Node);
        Terminals = new Terminals(source == None ? Names.Count : source, sink == None ? Names.Count + 1 : sink);
        VertexComponent = [.. Enumerable.Repeat(None, VertexCount)];
        for (int i = 0; i < draft.Components.Length; i++)
        {
            AddComponent(draft.Components[i], i);
        }

        Links.AddRange(
            draft
                .Demands.Where(demand => Find(demand.Node) != None)
                .Select(demand => new Link(Find(demand.Node), Terminals.Sinks[0], Directed: true, None, demand.Amount))
        );
    }

    /// <summary>The names of the user's nodes. The two vertices after them are the added terminals.</summary>
    public List<string> Names { get; } = [];

    public List<Link> Links { get; } = [];

    /// <summary>For each vertex, the component that limits it, or <see cref="None"/>.</summary>
    public int[] VertexComponent { get; }

    public int VertexCount { get; }

    public Terminals Terminals { get; }

    public int Find(string? node) => node is not null && _vertexOf.TryGetValue(node, out int vertex) ? vertex : None;

    private void Number(string? node)
    {
        if (node is not null && _vertexOf.TryAdd(node, Names.Count))
        {
            Names.Add(node);
        }
    }

    private void AddComponent(ComponentDeclaration component, int index)
    {
        int vertex = Find(component.Node);
        if (component.IsLink)
        {
            Links.Add(new Link(Find(component.From), Find(component.To), component.Kind == ComponentKind.Arc, index));
        }
        else if (vertex != None && component.Kind == ComponentKind.Supply)
        {
            Links.Add(new Link(Terminals.Source, vertex, Directed: true, index));
        }
        else if (vertex != None)
        {
            VertexComponent[vertex] = index;
        }
    }
}
