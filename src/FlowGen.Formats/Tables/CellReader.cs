using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>Reads a table's cells as numbers, lists, probabilities and flags.</summary>
internal sealed class CellReader
{
    private static readonly string[] s_missing = ["NA", "N/A", "#N/A", "NAN", "NULL", "NONE", "-", "–", "—"];

    private readonly NumberStyle _style;
    private readonly bool _commasMayBeDecimal;
    private readonly Dictionary<int, (bool IsProbability, bool IsList, int Scale)> _kinds = [];

    public CellReader(LinkTable table, ColumnMap map, ReadOptions options)
    {
        _style = new NumberStyle(options.DecimalSeparator, table.UsualSeparator);
        _commasMayBeDecimal = (options.DecimalSeparator ?? table.UsualSeparator) != '.';
        foreach (
            (Part part, int column) in map
                .Parts.Where(entry => entry.Key >= Part.Capacity)
                .Select(entry => (entry.Key, entry.Value))
                .Concat(map.States.Select(column => (Part.Availability, column)))
        )
        {
            string header = table.Columns[column];
            bool isProbability = part is Part.Availability or Part.Failure or Part.Probabilities;
            _kinds[column] = (
                isProbability,
                part == Part.Probabilities || ColumnFinder.Key(header).EndsWith("capacities", StringComparison.Ordinal),
                isProbability ? ScaleOf(header, table.Raw.File) : 1
            );
        }

        foreach (LinkRow row in table.Rows)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            foreach (int column in _kinds.Keys.Where(column => !row[column].IsTyped))
            {
                foreach (string item in Items(row, column) ?? [])
                {
                    _style.Observe(item.TrimEnd('%').TrimEnd(), _kinds[column].IsProbability, () => row.Place(column));
                }
            }
        }
    }

    public bool HasDecimalCommas => _style.Separator == ',';

    public static bool IsMissing(Cell cell) =>
        string.IsNullOrEmpty(cell.Text)
        || (!char.IsAsciiDigit(cell.Text[0]) && s_missing.Contains(cell.Text.ToUpperInvariant()));

    public static bool? Flag(LinkRow row, int? column) =>
        IsMissing(row[column])
            ? null
            : row[column].Text!.ToUpperInvariant() switch
            {
                "TRUE"
                or "YES"
                or "Y"
                or "1"
                or "1.0"
                or "DIRECTED"
                or "ONE-WAY"
                or "ONEWAY"
                or "FORWARD"
                or "WAHR"
                or "VRAI" => true,
                "FALSE"
                or "NO"
                or "N"
                or "0"
                or "0.0"
                or "UNDIRECTED"
                or "TWO-WAY"
                or "BOTH"
                or "BIDIRECTIONAL"
                or "FALSCH"
                or "FAUX" => false,
                _ => throw new NetworkFileException(
                    row.Place(column),
                    $"{Text.Quote(row[column].Text!)} does not say whether the link is directed. Write true or false, or ignore the column with --column directed=."
                ),
            };

    /// <summary>One or more exact amounts; null if the cell is empty.</summary>
    public decimal[]? Amounts(LinkRow row, int? column) =>
        Items(row, column)
            ?.Select(item =>
                Numbers.TryParseExact(Normalise(item, row, column!.Value), out decimal amount) && amount >= 0
                    ? amount
                    : throw new NetworkFileException(
                        row.Place(column),
                        $"{Text.Quote(item)} is negative, or has more than 18 digits."
                    )
            )
            .ToArray();

    /// <summary>One or more probabilities, each with its complement; null if the cell is empty.</summary>
    public (double Value, double Complement)[]? Probabilities(LinkRow row, int? column) =>
        Items(row, column)
            ?.Select(item =>
            {
                // In decimal, 1 − 99.9999% has no rounding error.
                int scale = item.EndsWith('%') ? 100 : _kinds[column!.Value].Scale;
                string number = Normalise(item.TrimEnd('%').TrimEnd(), row, column!.Value);
                if (!Numbers.TryParse(number, out double value) || value < 0 || value > scale)
                {
                    throw new NetworkFileException(
                        row.Place(column),
                        $"{Text.Quote(item)} is not a probability from 0 to 1. Write a percentage with %, in the cell or in the header."
                    );
                }

                return value > 1e-9 && Numbers.TryParseExact(number, out decimal exact)
                    ? (Numbers.ToDouble(exact / scale), Numbers.ToDouble(1 - (exact / scale)))
                    : (value / scale, 1 - (value / scale));
            })
            .ToArray();

    private static int ScaleOf(string header, string file) =>
        ColumnFinder.Unit(header) switch
        {
            "ppm" => 1_000_000,
            _ when header.Contains('%', StringComparison.Ordinal)
                    || header.Contains("percent", StringComparison.OrdinalIgnoreCase)
                    || ColumnFinder.Unit(header) == "pct" => 100,
            "" or "-" or "1" or "0-1" or "0..1" or "pu" or "p.u." or "fraction" or "probability" => 1,
            string unit => throw new NetworkFileException(
                file,
                $"The column {Text.Quote(header)} holds probabilities, so its unit cannot be {Text.Quote(unit)}. Use none, % or ppm."
            ),
        };

    private string Normalise(string item, LinkRow row, int column) =>
        row[column].IsTyped
            ? item
            : _style.Read(item, _kinds[column].IsProbability, () => row.Place(column))
                ?? throw new NetworkFileException(
                    row.Place(column),
                    $"{Text.Quote(item)} is not a number{(_style.Separator is char mark ? $" with the decimal separator '{mark}'" : "")}."
                );

    // Commas and spaces also stand inside numbers, so they part a list only in brackets or in a column of lists.
    private string[]? Items(LinkRow row, int? column)
    {
        if (IsMissing(row[column]))
        {
            return null;
        }

        string text = row[column].Text!;
        bool bracketed = text is ['[', .., ']'] or ['(', .., ')'] or ['{', .., '}'];
        bool isList = bracketed || _kinds[column!.Value].IsList;
        text = bracketed ? text[1..^1].Trim() : text;
        string? separator =
            text.Contains(';', StringComparison.Ordinal) ? ";"
            : text.Contains('|', StringComparison.Ordinal) ? "|"
            : !isList ? null
            : text.Contains(", ", StringComparison.Ordinal) ? ", "
            : (text = text.Replace(" %", "%", StringComparison.Ordinal)).Contains(' ', StringComparison.Ordinal) ? " "
            : ",";
        if (separator == "," && !bracketed && _commasMayBeDecimal && text.AsSpan().Count(',') == 1)
        {
            throw new NetworkFileException(
                row.Place(column),
                $"{Text.Quote(text)} could be one number or a list of two. Part a list with spaces or |."
            );
        }

        return separator is null
            ? [text]
            : text.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }
}
