namespace FlowGen.Formats.Tables;

/// <summary>Which column plays which part; and the columns p0, p1, …, if there are any.</summary>
internal sealed record ColumnMap(IReadOnlyDictionary<Part, int> Parts, int[] States)
{
    public int? this[Part part] => Parts.TryGetValue(part, out int column) ? column : null;
}
