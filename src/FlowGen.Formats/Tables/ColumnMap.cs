namespace FlowGen.Formats.Tables;

/// <summary>Which column plays which part; and the columns p0, p1, …, if there are any.</summary>
internal sealed record ColumnMap(IReadOnlyDictionary<Part, int> Parts, int[] States, ColumnChoices Choices)
{
    public int? this[Part part] => Parts.TryGetValue(part, out int column) ? column : null;

    public bool GivesProbabilities =>
        States.Length > 0 || ProbabilityParts.All.Any(part => part != ProbabilityParts.Mttr && Parts.ContainsKey(part));

    public bool Uses(int column) => Parts.Values.Contains(column) || States.Contains(column);

    /// <summary>The parts and their headers, for the summary. What the format fixes goes without saying.</summary>
    public string Describe(Table table)
    {
        IEnumerable<string> columns = Choices
            .Kind.Parts.Where(part => this[part] is int column && !table.Fixed.ContainsValue(column))
            .Select(part => $"{part.Name}={table.Headers[Parts[part]].Quoted}");
        return string.Join(
            ", ",
            States.Length == 0 ? columns : columns.Append(Invariant($"p0 to p{States.Length - 1}"))
        );
    }
}
