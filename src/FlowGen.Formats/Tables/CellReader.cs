using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>Reads a table's cells by the part that they play. All its numbers share one decimal separator.</summary>
internal sealed class CellReader
{
    private static readonly string[] s_directed =
    [
        "TRUE",
        "YES",
        "Y",
        "1",
        "1.0",
        "DIRECTED",
        "ONE-WAY",
        "ONEWAY",
        "FORWARD",
        "WAHR",
        "VRAI",
    ];
    private static readonly string[] s_undirected =
    [
        "FALSE",
        "NO",
        "N",
        "0",
        "0.0",
        "UNDIRECTED",
        "TWO-WAY",
        "BOTH",
        "BIDIRECTIONAL",
        "FALSCH",
        "FAUX",
    ];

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

    public bool HasDecimalCommas => _style.Separator == ',';

    /// <summary>The column of a part that holds numbers; null if the table has none.</summary>
    public NumberColumn? this[Part part] => _numbers.GetValueOrDefault(part);

    /// <summary>A cell's text; null if it is empty.</summary>
    public string? Words(Row row, Part part) => row[_map[part]] is { IsEmpty: false } cell ? cell.Text : null;

    /// <summary>Whether a row's link is directed; null if it doesn't say.</summary>
    public bool? IsDirected(Row row)
    {
        int? column = _map[LinkParts.Directed];
        if (row[column].IsMissing)
        {
            return null;
        }

        string text = row[column].Text!;
        string word = text.ToUpperInvariant();
        if (!s_directed.Contains(word) && !s_undirected.Contains(word))
        {
            throw row.Error(
                column,
                $"{Text.Quote(text)} does not say whether the link is directed. "
                    + $"Write true or false, or ignore the column with {LinkParts.Directed.Omission}."
            );
        }

        return s_directed.Contains(word);
    }
}
