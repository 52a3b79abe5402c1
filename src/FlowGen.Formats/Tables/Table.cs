using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>A cell's trimmed text. A typed cell is stored by its format as a number, with a decimal point.</summary>
internal readonly record struct Cell(string? Text, bool IsTyped = false)
{
    private static readonly string[] s_missing = ["NA", "N/A", "#N/A", "NAN", "NULL", "NONE", "-", "–", "—"];

    public bool IsEmpty => string.IsNullOrEmpty(Text);

    /// <summary>Whether it is empty, or says that it has no value.</summary>
    public bool IsMissing => IsEmpty || (!char.IsAsciiDigit(Text![0]) && s_missing.Contains(Text.ToUpperInvariant()));
}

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

    public RawNetwork Raw => raw;

    public List<Header> Headers { get; } = [];

    public int RowCount => _rows.Count;

    /// <summary>The rows. A cancellation stops any pass over them.</summary>
    public IEnumerable<Row> Rows => _rows.Obeying(cancellationToken);

    /// <summary>The columns whose part the format itself fixes, such as an edge's ends in GraphML.</summary>
    public Dictionary<Part, int> Fixed { get; } = [];

    /// <summary>The format's or the delimiter's decimal separator, for numbers that don't show theirs.</summary>
    public char? UsualSeparator { get; init; }

    public void Add(Row row)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Limits.Check(_rows.Count + 1, Limits.Links, raw.File, "links");
        _rows.Add(row);
    }

    /// <summary>A problem of the table as a whole.</summary>
    public NetworkFileException Error(Message cause) => new(raw.File, cause);
}
