using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Graphs;

/// <summary>An attribute of a node or an edge.</summary>
internal readonly record struct Datum(string Name, Cell Value);

/// <summary>Collects a graph's nodes and edges as a link table, with a column for each attribute of an edge.</summary>
internal sealed class GraphTable
{
    private static readonly string[] s_failureKeys =
    [
        "availability",
        "capacity",
        "probabilities",
        "failureprobability",
    ];

    private readonly Table _table;
    private readonly CancellationToken _cancellationToken;
    private readonly int _from;
    private readonly int _to;
    private readonly int _directed;
    private readonly Dictionary<string, int> _columnOf = [];
    private readonly HashSet<string> _nodes = [];
    private readonly HashSet<string> _seenOnNodes = [];

    public GraphTable(InputFile file, string format)
    {
        _cancellationToken = file.CancellationToken;
        _table = new Table(new RawNetwork(file.Name, format), file.CancellationToken) { UsualSeparator = '.' };
        _from = AddFixedColumn(LinkParts.From);
        _to = AddFixedColumn(LinkParts.To);
        _directed = AddFixedColumn(LinkParts.Directed);
    }

    public void AddNode(string id, IEnumerable<Datum> attributes, Func<string> place)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        id = id.Trim();
        if (!_nodes.Add(id))
        {
            throw new NetworkFileException(place(), $"The node id {Text.Quote(id)} is used twice.");
        }

        foreach ((string name, Cell value) in attributes.Where(attribute => !attribute.Value.IsEmpty))
        {
            if (IsLabel(name, id))
            {
                _table.Raw.Labels[id] = value.Text!;
            }
            else if (_seenOnNodes.Add(name) && s_failureKeys.Contains(Header.KeyOf(name)))
            {
                _table.Raw.Warnings.Add(
                    $"{place()}: The nodes' attribute {Text.Quote(name)} is ignored. "
                        + $"To let nodes fail, convert the file and list them under \"nodes\"."
                );
            }
        }
    }

    /// <summary>Adds an edge. Of two attributes with one name, the later holds.</summary>
    public void AddEdge(string from, string to, bool? directed, IEnumerable<Datum> attributes, Func<string> place)
    {
        // A new attribute adds a column, so the row's width is known only after this.
        (int Column, Cell Value)[] values =
        [
            .. attributes.Select(attribute => (ColumnOf(attribute.Name), attribute.Value)),
        ];

        var cells = new Cell[_table.Headers.Count];
        cells[_from] = new Cell(from.Trim());
        cells[_to] = new Cell(to.Trim());
        cells[_directed] = new Cell(directed?.ToString());
        foreach ((int column, Cell value) in values)
        {
            cells[column] = value;
        }

        _table.Add(new Row(cells, column => place() + PlaceInEdge(column)));
    }

    public Table Finish()
    {
        // A file that declares no nodes at all is just an edge list.
        if (_nodes.Count > 0)
        {
            foreach (Row row in _table.Rows)
            {
                CheckEnd(row, _from);
                CheckEnd(row, _to);
            }
        }

        return _table;
    }

    // A node's name stands in where it has no label.
    private bool IsLabel(string attribute, string node) =>
        attribute.Equals("label", StringComparison.OrdinalIgnoreCase)
        || (attribute.Equals("name", StringComparison.OrdinalIgnoreCase) && !_table.Raw.Labels.ContainsKey(node));

    private void CheckEnd(Row row, int end)
    {
        string node = row[end].Text!;
        if (!_nodes.Contains(node))
        {
            throw row.Error(null, $"The edge ends at {Text.Quote(node)}, which is not the id of a node.");
        }
    }

    private string PlaceInEdge(int? column) =>
        column is int index && !_table.Fixed.ContainsValue(index) ? $", attribute {_table.Headers[index].Quoted}" : "";

    private int AddFixedColumn(Part part)
    {
        _table.Fixed[part] = _table.Headers.Count;
        _table.Headers.Add(new Header(""));
        return _table.Fixed[part];
    }

    private int ColumnOf(string name)
    {
        if (_columnOf.TryAdd(name, _table.Headers.Count))
        {
            _table.Headers.Add(new Header(name));
            Limits.Check(_columnOf.Count, Limits.Columns, _table.Raw.File, "attributes of edges");
        }

        return _columnOf[name];
    }
}
