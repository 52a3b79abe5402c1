using FlowGen.Formats.Reading;

namespace FlowGen.Formats.Tables;

/// <summary>A cell's trimmed text. A typed cell is a number that its format stores as one, always with a decimal point.</summary>
internal readonly record struct Cell(string? Text, bool IsTyped = false);

/// <summary>One link's cells, and a way to say where the row, or one of its cells, stands.</summary>
internal sealed record LinkRow(Cell[] Cells, Func<int?, string> Place)
{
    public Cell this[int? column] => column < Cells.Length ? Cells[column.Value] : default;
}

/// <summary>A list of links with named values. Every foreign format is read into one, so they share how those are understood.</summary>
internal sealed class LinkTable(RawNetwork raw)
{
    public RawNetwork Raw => raw;

    public List<string> Columns { get; } = [];

    public List<LinkRow> Rows { get; } = [];

    /// <summary>The parts that the format itself fixes, such as an edge's ends in GraphML.</summary>
    public Dictionary<Part, int> Fixed { get; } = [];

    /// <summary>The format's or the delimiter's decimal separator, for numbers that don't show theirs.</summary>
    public char? UsualSeparator { get; init; }

    public void Add(LinkRow row)
    {
        Limits.Check(Rows.Count + 1, Limits.Links, raw.File, "links");
        Rows.Add(row);
    }
}
