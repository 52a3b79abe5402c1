using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Graphs;

/// <summary>Collects the nodes and edges of a graph format as a link table, with a column for each attribute of an edge.</summary>
internal sealed class GraphTable
{
    private static readonly string[] s_nodeData = ["availability", "capacity", "probabilities", "failureprobability"];

    private readonly LinkTable _table;
    private readonly Dictionary<string, int> _columnOf = [];
    private readonly HashSet<string> _nodes = [];
    private readonly HashSet<string> _seenOnNodes = [];

    public GraphTable(string file, string format)
    {
        _table = new LinkTable(new RawNetwork(file, format)) { UsualSeparator = '.' };
        foreach (Part part in new[] { Part.From, Part.To, Part.Directed })
        {
            _table.Fixed[part] = _table.Columns.Count;
            _table.Columns.Add("");
        }
    }

    public void AddNode(string id, IEnumerable<(string Name, Cell Value)> attributes, Func<string> place)
    {
        if (!_nodes.Add(id = id.Trim()))
        {
            throw new NetworkFileException(place(), $"The node id {Text.Quote(id)} is used twice.");
        }

        foreach (
            (string name, Cell value) in attributes.Where(attribute => !string.IsNullOrEmpty(attribute.Value.Text))
        )
        {
            if (
                name.Equals("label", StringComparison.OrdinalIgnoreCase)
                || (name.Equals("name", StringComparison.OrdinalIgnoreCase) && !_table.Raw.Labels.ContainsKey(id))
            )
            {
                _table.Raw.Labels[id] = value.Text!;
            }
            else if (_seenOnNodes.Add(name) && s_nodeData.Contains(ColumnFinder.Key(name)))
            {
                _table.Raw.Warnings.Add(
                    $"{place()}: The nodes' attribute {Text.Quote(name)} is ignored. To let nodes fail, convert the file and list them under \"nodes\"."
                );
            }
        }
    }

    public void AddEdge(
        string from,
        string to,
        bool? directed,
        IEnumerable<(string Name, Cell Value)> attributes,
        Func<string> place
    )
    {
        (int Column, Cell Value)[] values =
        [
            .. attributes.Select(attribute => (ColumnOf(attribute.Name), attribute.Value)),
        ];
        var cells = new Cell[_table.Columns.Count];
        cells[0] = new(from.Trim());
        cells[1] = new(to.Trim());
        cells[2] = new(directed?.ToString());
        Array.ForEach(values, value => cells[value.Column] = value.Value);
        _table.Add(
            new LinkRow(cells, column =>
                column > 2 ? $"{place()}, attribute {Text.Quote(_table.Columns[column.Value])}" : place()
            )
        );
    }

    public LinkTable Finish()
    {
        // A file that declares no nodes at all is just an edge list.
        foreach (LinkRow row in _table.Rows.Where(_ => _nodes.Count > 0))
        {
            if (row.Cells.Take(2).FirstOrDefault(end => !_nodes.Contains(end.Text!)).Text is string unknown)
            {
                throw new NetworkFileException(
                    row.Place(null),
                    $"The edge ends at {Text.Quote(unknown)}, which is not the id of a node."
                );
            }
        }

        return _table;
    }

    private int ColumnOf(string name)
    {
        if (_columnOf.TryAdd(name, _table.Columns.Count))
        {
            _table.Columns.Add(name);
            Limits.Check(_columnOf.Count, Limits.Columns, _table.Raw.File, "attributes of edges");
        }

        return _columnOf[name];
    }
}
