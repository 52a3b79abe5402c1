using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>Turns a table's rows into links.</summary>
internal sealed class TableInterpreter
{
    private const int DroppedRowsShown = 10;

    private readonly Table _table;
    private readonly ReadOptions _options;
    private readonly ColumnMap _map;
    private readonly CellReader _cells;
    private readonly ProbabilityReader _probabilities;
    private int _droppedRows;

    private TableInterpreter(Table table, ReadOptions options)
    {
        _table = table;
        _options = options;
        _map = LinkParts.Find(table, options);
        _cells = new CellReader(table, _map, options);
        _probabilities = new ProbabilityReader(table, _cells);
    }

    private RawNetwork Raw => _table.Raw;

    private HashSet<string> GivenNames =>
        field ??= [.. _table.Rows.Select(row => _cells.Words(row, LinkParts.Name)).OfType<string>()];

    public static RawNetwork Interpret(Table table, ReadOptions options)
    {
        if (table.RowCount == 0)
        {
            throw table.Error("The file has no links.");
        }

        var interpreter = new TableInterpreter(table, options);
        interpreter.AddLinks();
        interpreter.RefuseEmptyCapacities();
        if (table.Raw.Components.Count == 0)
        {
            throw table.Error("The file has no link between two different nodes.");
        }

        interpreter.NoteColumns();
        LookAlikeNodes.Warn(table.Raw, options.CancellationToken);
        return table.Raw;
    }

    // "50 100" is 50100 to some and two capacities to others. "50 000" can be no list, for its leading zero.
    private static bool CouldBeList(string number, int states)
    {
        string[] groups = number.Split(' ', ',');
        return groups.Length > 1 && groups.Length == states && groups.Skip(1).All(group => group is [not '0', _, _]);
    }

    private void AddLinks()
    {
        int number = 0;
        foreach (Row row in _table.Rows)
        {
            number++;
            AddLink(row, number);
        }

        if (_droppedRows > DroppedRowsShown)
        {
            string more = Text.Count(_droppedRows - DroppedRowsShown, "more row");
            Raw.Warnings.Add($"{Raw.File}: {more} dropped likewise.");
        }
    }

    private void AddLink(Row row, int number)
    {
        string? from = _cells.Words(row, LinkParts.From);
        string? to = _cells.Words(row, LinkParts.To);
        if (from is null && to is null)
        {
            Drop(row, "The row names no nodes, and is skipped.");
        }
        else if (from is null || to is null)
        {
            throw row.Error(_map[from is null ? LinkParts.From : LinkParts.To], "The link has no node at this end.");
        }
        else if (from == to)
        {
            Drop(row, $"The self-loop at {Raw.Show(from)} is dropped.");
        }
        else
        {
            string name = _cells.Words(row, LinkParts.Name) ?? InventName(number);
            Raw.Components.Add(ReadLink(row, name, from, to));
        }
    }

    private ComponentDeclaration ReadLink(Row row, string name, string from, string to)
    {
        decimal[]? capacities = _cells[LinkParts.Capacity]?.Amounts(row);
        decimal? rating = capacities is [decimal only] ? only : null;
        RowProbabilities? probabilities = _probabilities.Read(row);
        if (rating is not null && probabilities is not null)
        {
            RefuseAmbiguousRating(row, probabilities);
        }

        bool isDirected = _cells.IsDirected(row) ?? _options.Directed;
        return new ComponentDeclaration(isDirected ? ComponentKind.Arc : ComponentKind.Edge, name)
        {
            From = from,
            To = to,
            Probabilities = probabilities is null ? null : new(probabilities.Values),
            Capacities = capacities is null || rating is not null ? null : new(capacities),
            Rating = rating,
            Locate = LocatorOf(row, _map, probabilities?.Column.Index),
        };
    }

    private static Locator LocatorOf(Row row, ColumnMap map, int? probabilities) =>
        (part, _) =>
            part switch
            {
                DeclarationPart.Name => row.Place(map[LinkParts.Name]),
                DeclarationPart.Capacities => row.Place(map[LinkParts.Capacity]),
                DeclarationPart.Probabilities => row.Place(probabilities),
                _ => row.Place(null),
            };

    private string InventName(int number)
    {
        string name = Invariant($"e{number}");
        while (GivenNames.Contains(name))
        {
            name += "'";
        }

        return name;
    }

    private void Drop(Row row, string reason)
    {
        _droppedRows++;
        if (_droppedRows <= DroppedRowsShown)
        {
            Raw.Warnings.Add($"{row.Place(null)}: {reason}");
        }
    }

    // Who lists the probabilities may well have meant to list the capacities too.
    private void RefuseAmbiguousRating(Row row, RowProbabilities probabilities)
    {
        int? column = _map[LinkParts.Capacity];
        string text = row[column].Text!;
        bool areListed = probabilities.Column == _cells[ProbabilityParts.Probabilities];
        if (areListed && CouldBeList(text, probabilities.Values.Length))
        {
            throw row.Error(
                column,
                $"{Text.Quote(text)} could be one number or a capacity for each state. Part a list with ; or |."
            );
        }
    }

    // Such a table would otherwise pass as one that has no capacities.
    private void RefuseEmptyCapacities()
    {
        int? column = _map[LinkParts.Capacity];
        if (column is not null && _options.Capacities is null && _table.Rows.All(row => row[column].IsMissing))
        {
            throw _table
                .Rows.First()
                .Error(
                    column,
                    $"The whole column is empty. Fill it in with {ReadOption.Capacities}, "
                        + $"or ignore it with {LinkParts.Capacity.Omission}."
                );
        }
    }

    private void NoteColumns()
    {
        List<string> columns = [];
        foreach (Part part in LinkParts.All)
        {
            if (_map[part] is int column && !_table.Fixed.ContainsValue(column))
            {
                columns.Add($"{part.Name}={_table.Headers[column].Quoted}");
            }
        }

        if (_map.States.Length > 0)
        {
            columns.Add(Invariant($"p0 to p{_map.States.Length - 1}"));
        }

        if (columns.Count > 0)
        {
            Raw.Notes.Add(string.Join(", ", columns));
        }

        if (_cells.HasDecimalCommas)
        {
            Raw.Notes.Add("decimal commas");
        }
    }
}
