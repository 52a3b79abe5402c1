using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>A row's cells, and a way to say where it stands, or its cell in a given column.</summary>
internal sealed record Row(Cell[] Cells, Func<int?, string> Place)
{
    /// <summary>The cell in a column; an empty one if there is no such column.</summary>
    public Cell this[int? column] => column < Cells.Length ? Cells[column.Value] : default;

    public NetworkFileException Error(int? column, Message cause) => new(Place(column), cause);
}

/// <summary>Rows of named values. Every foreign format is read into one, so all are understood alike.</summary>
internal sealed class Table(RawNetwork raw, CancellationToken cancellationToken)
{
    private readonly List<Row> _rows = [];

    /// <summary>The network that the rows go into.</summary>
    public RawNetwork Raw => raw;

    /// <summary>The file and perhaps the sheet, for messages.</summary>
    public string Where { get; init; } = raw.File;

    public List<Header> Headers { get; } = [];

    public int RowCount => _rows.Count;

    /// <summary>The rows. A cancellation stops any pass over them.</summary>
    public IEnumerable<Row> Rows => _rows.Obeying(cancellationToken);

    public IEnumerable<int> Columns => Enumerable.Range(0, Headers.Count);

    /// <summary>The columns whose part the format itself fixes, such as an edge's ends in GraphML.</summary>
    public Dictionary<Part, int> Fixed { get; } = [];

    /// <summary>The format's or the delimiter's decimal separator, for numbers that don't show theirs.</summary>
    public char? UsualSeparator { get; init; }

    /// <summary>Whether the file has no header, so that the columns have only their numbers.</summary>
    public bool IsNumbered { get; set; }

    /// <summary>For a graph's edges, the table of its nodes.</summary>
    public Table? Nodes { get; init; }

    private DroppedRows Dropped => field ??= new DroppedRows(raw, Where);

    public void Add(Row row)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Limits.Check(_rows.Count + 1, Limits.Links, Where, "links or other rows");
        _rows.Add(row);
    }

    public IEnumerable<Cell> CellsIn(int column) => Rows.Select(row => row[column]);

    /// <summary>The column with the first of these keys that the table has.</summary>
    public int? ColumnWithKey(IEnumerable<string> keys) =>
        keys.Select(key => Headers.FindIndex(header => header.Key == key))
            .Where(column => column >= 0)
            .Cast<int?>()
            .FirstOrDefault();

    /// <summary>Warns that a row is left out.</summary>
    public void Drop(Row row, Message reason) => Dropped.Add(() => row.Place(null), reason);

    public void Warn(Message warning) => raw.Warnings.Add($"{Where}: {warning}");

    /// <summary>A problem of the table as a whole.</summary>
    public NetworkFileException Error(Message cause) => new(Where, cause);
}
