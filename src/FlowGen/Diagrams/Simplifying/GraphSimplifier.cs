using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Diagrams;

/// <summary>
/// Drops what carries no flow, splits a graph at its cut vertices, and folds each block. All the flow to some sink
/// passes a block's exit, so the exit's limit is a piece of its own, and cannot bind within the block.
/// </summary>
internal sealed class GraphSimplifier
{
    private readonly Network _network;
    private readonly Topology _topology;
    private readonly Budget _budget;
    private readonly IReadOnlyList<Block> _blocks;
    private readonly Folder _folder;
    private readonly PartFolder _partFolder;

    public GraphSimplifier(Network network, FlowWindow window, Func<GraphPiece, Variable?> solvePart, Budget budget)
    {
        _network = network;
        _topology = network.Topology;
        _budget = budget;
        _blocks = _topology.Blocks();
        _folder = new Folder(network, window, ComponentsInBlocks(), budget);
        _partFolder = new PartFolder(_folder, solvePart, budget);
    }

    public IEnumerable<Piece> Simplify()
    {
        if (TakeLimit(_topology.Terminals.Source) is Variable first)
        {
            yield return new FoldedPiece(first);
        }

        foreach (Block block in _blocks)
        {
            yield return _partFolder.Fold(Fold(block));
            foreach (int exit in block.Exits)
            {
                if (TakeLimit(exit) is Variable limit)
                {
                    yield return new FoldedPiece(limit);
                }
            }
        }
    }

    private IEnumerable<int> ComponentsInBlocks() =>
        _blocks
            .SelectMany(block => block.Links, (_, index) => _topology.Links[index])
            .SelectMany(link =>
                new[] { link.Component, _topology.VertexComponent[link.From], _topology.VertexComponent[link.To] }
            )
            .Where(component => component != Topology.None)
            .Distinct();

    private Variable? TakeLimit(int vertex)
    {
        int component = _topology.VertexComponent[vertex];
        return component == Topology.None ? null : _folder.Take(component);
    }

    private string NameOf(int vertex) => vertex < _topology.Names.Count ? _topology.Names[vertex] : "";

    private string NameOf(Link link) =>
        link.Component == Topology.None ? NameOf(link.From) : _network.Components[link.Component].Name;

    // Numbering by name makes all later choices independent of the order of declaration.
    private Piece Fold(Block block)
    {
        Link[] links = [.. block.Links.Select(index => _topology.Links[index])];
        var number = new Dictionary<int, int> { [block.Entry] = GraphPiece.Source };
        bool hasOneExit = block.Exits.Length == 1;
        if (hasOneExit)
        {
            number.Add(block.Exits[0], GraphPiece.Sink);
        }

        int[] inner =
        [
            .. links
                .SelectMany(link => new[] { link.From, link.To })
                .Distinct()
                .Where(vertex => !number.ContainsKey(vertex))
                .OrderBy(NameOf, StringComparer.Ordinal),
        ];
        for (int i = 0; i < inner.Length; i++)
        {
            number.Add(inner[i], GraphPiece.FirstInner + i);
        }

        HashSet<int> sinks = hasOneExit ? [] : [.. block.Exits.Select(exit => number[exit])];
        Variable?[] limits =
        [
            null,
            null,
            .. inner.Select(vertex => sinks.Contains(number[vertex]) ? null : TakeLimit(vertex)),
        ];
        var graph = new LinkFolder(limits, sinks, _folder);
        foreach (Link link in links.OrderBy(NameOf, StringComparer.Ordinal))
        {
            _budget.Tick("Simplifying");
            Variable variable =
                link.Component == Topology.None ? _folder.Constant(link.FixedCapacity) : _folder.Take(link.Component);
            graph.Add(new PieceLink(number[link.From], number[link.To], link.Directed, variable));
        }

        return graph.Fold(_budget);
    }
}
