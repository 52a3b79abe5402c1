namespace FlowGen.Formats.Tables;

/// <summary>Reads a table's cells by the part that they play. All its numbers share one decimal separator.</summary>
internal sealed class CellReader
{
    private readonly ColumnMap _map;
    private readonly NumberStyle _style;
    private readonly Dictionary<Part, NumberColumn> _numbers;

    public CellReader(Table table, ColumnMap map, ReadOptions options)
    {
        _map = map;
        _style = new NumberStyle(options.DecimalSeparator, table.UsualSeparator);
        _numbers = map
            .Parts.Keys.Where(part => part.Content != Content.Words)
            .ToDictionary(part => part, part => new NumberColumn(table, map.Parts[part], part, _style));
        States = Array.ConvertAll(map.States, column => new NumberColumn(
            table,
            column,
            ProbabilityParts.Availability,
            _style
        ));

        // A number in the last row may settle how one in the first is read.
        NumberColumn[] columns = [.. _numbers.Values, .. States];
        foreach (Row row in table.Rows)
        {
            foreach (NumberColumn column in columns)
            {
                column.Observe(row);
            }
        }
    }

    /// <summary>The columns p0, p1, ….</summary>
    public NumberColumn[] States { get; }

    public ColumnChoices Choices => _map.Choices;

    public bool HasDecimalCommas => _style.Separator == ',';

    /// <summary>The column of a part that holds numbers; null if the table has none.</summary>
    public NumberColumn? this[Part part] => _numbers.GetValueOrDefault(part);

    /// <summary>A cell's text; null if it is empty.</summary>
    public string? Words(Row row, Part part)
    {
        int? column = _map[part];
        Cell cell = row[column];
        if (cell.Fault is string fault)
        {
            throw row.Error(column, fault);
        }

        return cell.IsEmpty ? null : cell.Text;
    }
}
