namespace FlowGen.Formats.Tables;

/// <summary>A cell's trimmed text. A typed cell is stored by its format as a number, with a decimal point.</summary>
internal readonly record struct Cell(string? Text, bool IsTyped = false)
{
    /// <summary>Stands for the value of a formula that the workbook does not hold.</summary>
    public const string Uncalculated = "#UNCALCULATED!";

    public const string NotAvailable = "#N/A";

    private const int LongestMissing = 4;

    private static readonly string[] s_missing = ["NA", "N/A", NotAvailable, "NAN", "NULL", "NONE", "-", "–", "—"];

    public bool IsEmpty => string.IsNullOrEmpty(Text);

    /// <summary>Whether it is empty, or says that it has no value.</summary>
    public bool IsMissing =>
        IsEmpty
        || (
            Text!.Length <= LongestMissing && !char.IsAsciiDigit(Text[0]) && s_missing.Contains(Text.ToUpperInvariant())
        );

    /// <summary>What is wrong, if it holds a spreadsheet's error in place of a value.</summary>
    public string? Fault =>
        Text switch
        {
            not ['#', ..] => null,
            Uncalculated => "The formula was never calculated. Open the workbook in a spreadsheet program, "
                + "recalculate and save it.",
            NotAvailable or "#NV" or ['#', >= 'A' and <= 'Z', .., '!' or '?'] =>
                $"{Model.Text.Quote(Text)} is not a number or a name, but a spreadsheet's error.",
            _ => null,
        };
}
