using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>Every minimal cut lies within one block, so the blocks are searched one by one. A long chain then takes linear time.</summary>
internal sealed class ChainCutSearch : SetSearch
{
    private readonly CutSearch[] _blocks;
    private int _block;

    public ChainCutSearch(FlowGraph graph, int maxOrder, Budget budget)
    {
        Link[] arcs = graph.ComponentArcs(out bool uncuttable);
        _blocks = uncuttable
            ? []
            : [.. Blocks(graph, arcs).Select(block => new CutSearch(Isolate(block, arcs), maxOrder, budget))];
    }

    public override bool MoveNext()
    {
        while (_block < _blocks.Length && !_blocks[_block].MoveNext())
        {
            _block++;
        }

        return _block < _blocks.Length;
    }

    public override int Write(int[] members) => _blocks[_block].Write(members);

    private static List<Block> Blocks(FlowGraph graph, Link[] arcs) =>
        BlockTree.Find(
            graph.VertexCount,
            [.. arcs.Select(arc => arc with { Directed = true })],
            new Terminals(graph.Source, graph.Sink)
        );

    private static FlowGraph Isolate(Block block, Link[] arcs)
    {
        var numbers = new Dictionary<int, int> { [block.Entry] = 0, [block.Exits.Single()] = 1 };
        int Number(int vertex) =>
            numbers.TryGetValue(vertex, out int number) ? number : numbers[vertex] = numbers.Count;
        Link[] links =
        [
            .. block
                .Links.OrderBy(index => index)
                .Select(index =>
                    arcs[index] with
                    {
                        From = Number(arcs[index].From),
                        To = Number(arcs[index].To),
                        Directed = true,
                    }
                ),
        ];
        return new FlowGraph(numbers.Count, new Terminals(0, 1), links);
    }
}
