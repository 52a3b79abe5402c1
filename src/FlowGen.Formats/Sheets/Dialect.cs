namespace FlowGen.Formats.Sheets;

/// <summary>A way to part a text into cells.</summary>
internal sealed record Dialect(string Name, char Delimiter, char? UsualSeparator = null)
{
    public static readonly Dialect Commas = new("CSV", ',', UsualSeparator: '.');
    public static readonly Dialect Semicolons = new("CSV with semicolons", ';');
    public static readonly Dialect Tabs = new("TSV", '\t');
    public static readonly Dialect Bars = new("CSV with bars", '|');

    /// <summary>Any run of spaces and tabs parts two cells.</summary>
    public static readonly Dialect Spaces = new("text parted by spaces", ' ', UsualSeparator: '.');

    /// <summary>Each line is one cell, since no text holds a NUL.</summary>
    public static readonly Dialect Lines = new("text", '\0', UsualSeparator: '.');

    /// <summary>The dialects of a table with several columns, in the order in which they are tried.</summary>
    public static readonly IReadOnlyList<Dialect> OfTables = [Commas, Semicolons, Tabs, Bars, Spaces];

    /// <summary>The same, with those delimiters last that also stand inside numbers and names.</summary>
    public static readonly IReadOnlyList<Dialect> RarestFirst = [Semicolons, Tabs, Bars, Commas, Spaces];

    public char Quote { get; init; } = '"';
}
