using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Graphs;

/// <summary>An attribute of a node or an edge.</summary>
internal readonly record struct Datum(string Name, Cell Value)
{
    /// <summary>How much of an outer key stands in the name of an attribute inside it.</summary>
    public const int LongestPrefix = 40;

    public bool IsNested { get; init; }
}

/// <summary>Collects a graph's nodes and edges as a link table, with a column for each attribute of an edge.</summary>
internal sealed class GraphTable
{
    private const string Arrowheads = "arrowheads";

    private readonly AttributeTable _edges;
    private readonly AttributeTable _nodes;
    private readonly HashSet<string> _ids = [];
    private readonly ReadOptions _options;
    private int _drawnOtherwise;

    public GraphTable(InputFile file, string format)
    {
        var raw = new RawNetwork(file.Name, format);
        _options = file.Options;
        var nodes = new Table(raw, file.CancellationToken) { Where = $"{file.Name}, nodes", UsualSeparator = '.' };
        var edges = new Table(raw, file.CancellationToken) { UsualSeparator = '.', Nodes = nodes };
        _nodes = new AttributeTable(nodes, [NodeParts.Node], "attributes of nodes");
        nodes.Fixed[NodeParts.At] = nodes.Fixed[NodeParts.Node];
        _edges = new AttributeTable(edges, [LinkParts.From, LinkParts.To, LinkParts.Directed], "attributes of edges");
    }

    public RawNetwork Raw => _edges.Table.Raw;

    public void AddNode(string id, IEnumerable<Datum> attributes, Func<string> place)
    {
        id = id.Trim();
        if (!_ids.Add(id))
        {
            throw new NetworkFileException(place(), $"The node id {Text.Quote(id)} is used twice.");
        }

        Datum[] filled = [.. attributes.Where(attribute => !attribute.Value.IsEmpty)];
        foreach (Datum label in filled.Where(attribute => IsLabel(attribute.Name, id)))
        {
            Raw.Labels[id] = label.Value.Text!;
        }

        _nodes.Add([id], filled, place);
    }

    /// <summary>Adds an edge. Of two attributes with one name, the later holds.</summary>
    public void AddEdge(string from, string to, bool? directed, IEnumerable<Datum> attributes, Func<string> place) =>
        _edges.Add([from.Trim(), to.Trim(), directed?.ToString()], attributes, place);

    /// <summary>
    /// What a line's arrowheads say, as an attribute. yEd calls every line directed, however it is drawn.
    /// </summary>
    public Datum Drawn(bool? directed, bool atSource, bool atTarget)
    {
        string direction = (atSource, atTarget) switch
        {
            (false, true) => "directed",
            (true, false) => "reversed",
            _ => "undirected",
        };
        _drawnOtherwise += directed == true && direction != "directed" ? 1 : 0;
        return new Datum(Arrowheads, new Cell(direction));
    }

    public Table Finish()
    {
        if (
            _drawnOtherwise > 0
            && !_options.Undirected
            && !new ColumnChoices(_options, LinkParts.Kind).Settles(LinkParts.Directed)
        )
        {
            _edges.Table.Warn(
                $"The file calls its links directed, and so they are read, but {_drawnOtherwise:N0} of them "
                    + $"do not have one arrowhead at the target. Give {ReadOption.Undirected}, "
                    + $"or follow the drawing with {LinkParts.Kind.Choice(LinkParts.Directed, Arrowheads)}."
            );
        }

        // A file that declares no nodes at all is just an edge list.
        if (_ids.Count > 0)
        {
            foreach (Row row in _edges.Table.Rows)
            {
                CheckEnd(row, _edges.Table.Fixed[LinkParts.From]);
                CheckEnd(row, _edges.Table.Fixed[LinkParts.To]);
            }
        }

        NodePositions.Read(_nodes.Table, _nodes.Table.Fixed[NodeParts.Node]);
        return _edges.Table;
    }

    // A node's name stands in where it has no label.
    private bool IsLabel(string attribute, string node) =>
        attribute.Equals("label", StringComparison.OrdinalIgnoreCase)
        || (attribute.Equals("name", StringComparison.OrdinalIgnoreCase) && !Raw.Labels.ContainsKey(node));

    private void CheckEnd(Row row, int end)
    {
        string node = row[end].Text!;
        if (!_ids.Contains(node))
        {
            throw row.Error(null, $"The edge ends at {Text.Quote(node)}, which is not the id of a node.");
        }
    }
}
