namespace FlowGen.Formats.Tables;

/// <summary>What a column's cells hold.</summary>
internal enum Content
{
    Words,
    Amounts,
    Probabilities,
}

/// <summary>What a column can mean.</summary>
internal sealed class Part(string name, Content content)
{
    /// <summary>What the user calls it in choosing a column.</summary>
    public string Name => name;

    /// <summary>Other names that are accepted there.</summary>
    public string[] Aliases { get; init; } = [];

    public Content Content => content;

    /// <summary>Whether every cell is a list.</summary>
    public bool HoldsLists { get; init; }

    /// <summary>The keys of the headers that mean this part.</summary>
    public string[] Keys { get; init; } = [];

    /// <summary>Knows a column that has none of the usual keys, by its header and its cells.</summary>
    public Func<Header, IEnumerable<Cell>, bool>? Recognises { get; init; }

    /// <summary>
    /// Whether a header may mean this part. That is too little to use its column, but enough for a warning.
    /// </summary>
    public Func<Header, bool>? Resembles { get; init; }

    public bool HasKeyOf(Header header) => Keys.Contains(header.Key) || Keys.Contains(header.Stem);
}
