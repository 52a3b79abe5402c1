using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Diagrams;

/// <summary>Drops what carries no flow, splits a graph at its cut vertices, and folds each block.</summary>
internal static class GraphSimplifier
{
    public static IEnumerable<Piece> Simplify(Network network, FlowWindow window, Budget budget)
    {
        Topology topology = network.Topology;
        Variable? Limit(int vertex) =>
            topology.VertexComponent[vertex] is >= 0 and int index
                ? Variable.Of(network.Components[index], window)
                : null;
        string Name(int vertex) => vertex < topology.Names.Count ? topology.Names[vertex] : "";

        if (Limit(topology.Terminals.Source) is Variable first)
        {
            yield return new FoldedPiece(first);
        }

        foreach (Block block in BlockTree.Find(topology.VertexCount, topology.Links, topology.Terminals))
        {
            // Numbering by name makes all later choices independent of the order of declaration.
            Link[] links = [.. block.Links.Select(index => topology.Links[index])];
            int[] inner =
            [
                .. links
                    .SelectMany(link => new[] { link.From, link.To })
                    .Distinct()
                    .Where(vertex => vertex != block.Entry && vertex != block.Exits[0])
                    .OrderBy(Name, StringComparer.Ordinal),
            ];
            var number = new Dictionary<int, int>
            {
                [block.Entry] = GraphPiece.Source,
                [block.Exits[0]] = GraphPiece.Sink,
            };
            foreach (int vertex in inner)
            {
                number.Add(vertex, number.Count);
            }

            var folder = new LinkFolder([null, null, .. inner.Select(Limit)], window.Ceiling);
            foreach (
                Link link in links.OrderBy(
                    link => link.Component < 0 ? Name(link.From) : network.Components[link.Component].Name,
                    StringComparer.Ordinal
                )
            )
            {
                budget.Tick("Simplifying");
                Variable variable =
                    link.Component < 0
                        ? Variable.Constant(window.Scale(link.FixedCapacity))
                        : Variable.Of(network.Components[link.Component], window);
                folder.Add(new PieceLink(number[link.From], number[link.To], link.Directed, variable));
            }

            yield return folder.Fold(budget);
            if (Limit(block.Exits[0]) is Variable limit)
            {
                yield return new FoldedPiece(limit);
            }
        }
    }
}
