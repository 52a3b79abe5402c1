namespace FlowGen.Model;

/// <summary>A connection between numbered vertices: a component, or (with none) a fixed capacity.</summary>
internal readonly record struct Link(int From, int To, bool Directed, int Component, long FixedCapacity = 0);

/// <summary>
/// A network as a numbered graph. Supplies are arcs from an added source, and demands are arcs to an added sink. Risks
/// have no place in it.
/// </summary>
internal sealed class Topology
{
    public const int None = -1;

    private readonly Dictionary<string, int> _vertexOf = new(StringComparer.Ordinal);
    private List<Block>? _blocks;

    public Topology(Draft draft)
    {
        Links = new(draft.Components.Length + draft.Demands.Length);
        foreach (ComponentDeclaration component in draft.Components)
        {
            Number(component.From);
            Number(component.To);
        }

        // A supply beside a demand makes a node even where no link touches it.
        var demanded = new HashSet<string?>(draft.Demands.Select(demand => demand.Node), StringComparer.Ordinal);
        foreach (ComponentDeclaration component in draft.Declared)
        {
            if (component.Kind == ComponentKind.Supply && demanded.Contains(component.Node))
            {
                Number(component.Node);
            }
        }

        VertexCount = Names.Count + 2;
        string? source = draft.SourceNode;
        SinkNames = draft.AllNodes is null
            ? draft.Sinks?.Nodes.ToArray() ?? []
            : [.. Names.Where(node => node != source)];
        Terminals = FindTerminals(source, draft.Sink is null ? SinkNames : [draft.Sink.Node]);
        VertexComponent = [.. Enumerable.Repeat(None, VertexCount)];
        for (int i = 0; i < draft.Components.Length; i++)
        {
            AddComponent(draft.Components[i], i);
        }

        foreach (DemandDeclaration demand in draft.Demands.Where(demand => Find(demand.Node) != None))
        {
            Links.Add(new Link(Find(demand.Node), Terminals.Sinks[0], Directed: true, None, (long)demand.Amount));
        }
    }

    /// <summary>The nodes that a list of sinks names, or that all nodes stands for.</summary>
    public string[] SinkNames { get; }

    /// <summary>The names of the user's nodes. The two vertices after them are the added terminals.</summary>
    public List<string> Names { get; } = [];

    public List<Link> Links { get; }

    /// <summary>For each vertex, the component that limits it, or <see cref="None"/>.</summary>
    public int[] VertexComponent { get; }

    public int VertexCount { get; }

    public Terminals Terminals { get; }

    public int Find(string? node) => node is not null && _vertexOf.TryGetValue(node, out int vertex) ? vertex : None;

    /// <summary>The blocks between the source and the sinks. Validation finds them, and the analyses reuse them.</summary>
    public IReadOnlyList<Block> Blocks(CancellationToken cancellationToken = default) =>
        _blocks ??= BlockTree.Find(VertexCount, Links, Terminals, cancellationToken);

    private Terminals FindTerminals(string? source, string[] sinks)
    {
        int addedSource = Names.Count;
        int addedSink = Names.Count + 1;
        int[] known = [.. sinks.Select(Find).Where(vertex => vertex != None)];
        return new Terminals(
            Find(source) == None ? addedSource : Find(source),
            known.Length == 0 ? [addedSink] : known
        );
    }

    private void Number(string? node)
    {
        if (node is not null && _vertexOf.TryAdd(node, Names.Count))
        {
            Names.Add(node);
        }
    }

    private void AddComponent(ComponentDeclaration component, int index)
    {
        int vertex = Find(component.AtNode);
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
