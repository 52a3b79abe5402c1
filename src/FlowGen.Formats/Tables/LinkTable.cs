using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>Turns a table's rows into links.</summary>
internal sealed class LinkTable
{
    private readonly Table _table;
    private readonly ReadOptions _options;
    private readonly ColumnMap _map;
    private readonly ComponentReader _components;
    private readonly Directions _directions;

    private bool _hasWarnedOfMissingEnd;

    private LinkTable(Table table, ReadOptions options)
    {
        _table = table;
        _options = options;
        _map = LinkParts.Find(table, options);
        CheckHeader();
        _components = new ComponentReader(table, _map, options, LinkParts.Name, LinkParts.Capacity);
        _directions = new Directions(table, _map, options);
    }

    private RawNetwork Raw => _table.Raw;

    private CellReader Cells => _components.Cells;

    private HashSet<string> GivenNames =>
        field ??= _map[LinkParts.Name] is int column
            ? [.. _table.CellsIn(column).Select(cell => cell.Text).OfType<string>()]
            : [];

    public static RawNetwork Read(Table table, ReadOptions options)
    {
        if (table.RowCount == 0)
        {
            throw table.Error("The file has no links.");
        }

        var links = new LinkTable(table, options);
        links.AddLinks();
        links.RefuseEmptyCapacities();
        if (table.Raw.Components.Count == 0)
        {
            throw table.Error("The file has no link between two different nodes that is in service.");
        }

        links.NoteColumns();
        links._directions.Warn();
        UnusedColumns.Warn(table, links._map);
        LookAlikeNodes.Warn(table, options);
        return table.Raw;
    }

    // In a table without a header, a first link such as "u,v,10" passes for one.
    private void CheckHeader()
    {
        if (_table.IsNumbered || _table.Fixed.Count > 0)
        {
            return;
        }

        int[] ends = [_map.Parts[LinkParts.From], _map.Parts[LinkParts.To]];
        string[] headings = Array.ConvertAll(ends, end => _table.Headers[end].Text);
        string[] others =
        [
            .. _table.Columns.Except(ends).Select(column => _table.Headers[column].Text).Where(text => text.Length > 0),
        ];
        if (
            !others.All(NumberStyle.IsNumber)
            || !_table.Rows.Any(row => ends.Any(end => headings.Contains(row[end].Text)))
        )
        {
            return;
        }

        Message doubt =
            $"The header {Header.List(headings)} looks like a link. If the table has no header, "
            + $"say so with {ReadOption.NoHeader}.";

        // pandas writes the header 0, 1, 2, … for columns without names.
        bool mayBeHeader =
            _table.Columns.All(column => _table.Headers[column].Text == Invariant($"{column}"))
            || (others.Length == 0 && !headings.Any(NumberStyle.IsNumber));
        _table.Warn(mayBeHeader ? doubt : throw _table.Error(doubt));
    }

    private void AddLinks()
    {
        int number = 0;
        foreach (Row row in _table.Rows)
        {
            number++;
            AddLink(row, number);
        }
    }

    private void AddLink(Row row, int number)
    {
        string? from = End(row, LinkParts.From);
        string? to = End(row, LinkParts.To);
        if (from is null && to is null)
        {
            _table.Drop(row, "The row names no nodes, and is skipped.");
            return;
        }

        if (from is null || to is null)
        {
            throw row.Error(_map[from is null ? LinkParts.From : LinkParts.To], "The link has no node at this end.");
        }

        string? given = Cells.Words(row, LinkParts.Name);
        string name = given ?? InventName(number);
        if (from == to)
        {
            _table.Drop(row, $"The self-loop at {Raw.Show(from)} is dropped.");
            Raw.LeftOut.Add(name);
        }
        else if (_components.IsPresent(row, name))
        {
            ComponentKind kind = _directions.IsDirected(row) ? ComponentKind.Arc : ComponentKind.Edge;
            Raw.Components.Add(_components.Read(row, kind, name, from, to));
            if (given is null)
            {
                Raw.MadeUpNames.Add(name);
            }
        }
    }

    private string? End(Row row, Part end)
    {
        string? node = Cells.Words(row, end);
        if (node is "\"" or "''" or "〃")
        {
            throw row.Error(_map[end], "This is a ditto mark. Write the node out.");
        }

        // NA may be Namibia. But if it stands for unknown ends, it joins links that do not meet.
        if (node is not null && !_hasWarnedOfMissingEnd && _table.Nodes is null && new Cell(node).IsMissing)
        {
            _hasWarnedOfMissingEnd = true;
            Raw.Warnings.Add(
                $"{row.Place(_map[end])}: {Text.Quote(node)} is taken as the name of a node, not as an empty cell."
            );
        }

        return node;
    }

    private string InventName(int number)
    {
        string name = Invariant($"e{number}");
        while (GivenNames.Contains(name))
        {
            name += "'";
        }

        return name;
    }

    // Such a table would otherwise pass as one that has no capacities.
    private void RefuseEmptyCapacities()
    {
        if (
            _map[LinkParts.Capacity] is int column
            && _options.Capacities is null
            && _table.CellsIn(column).All(cell => cell.IsMissing)
        )
        {
            throw _table
                .Rows.First()
                .Error(
                    column,
                    $"The whole column is empty. Fill it in with {ReadOption.Capacities}, "
                        + $"or ignore it with {LinkParts.Kind.Omission(LinkParts.Capacity)}."
                );
        }
    }

    private void NoteColumns()
    {
        // In other graphs a count is of messages or journeys.
        bool hasCopies = _map[CommonParts.Count] is not null && Raw.Components.Exists(link => link.Count is not null);
        if (hasCopies && !_map.Choices.Names(CommonParts.Count))
        {
            _table.Warn(
                $"{_table.Headers[_map.Parts[CommonParts.Count]].Quoted} is taken as the number of parallel links. "
                    + $"If it counts something else, give {LinkParts.Kind.Omission(CommonParts.Count)}."
            );
        }

        if (_map.Describe(_table) is { Length: > 0 } columns)
        {
            Raw.Notes.Add(columns);
        }

        if (Cells.HasDecimalCommas)
        {
            Raw.Notes.Add("decimal commas");
        }
    }
}
