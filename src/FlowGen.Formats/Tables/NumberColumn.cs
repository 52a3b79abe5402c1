using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>A probability and 1 minus it, each with all its digits.</summary>
internal readonly record struct Chance(double Value, double Complement);

/// <summary>Reads the cells of one column as numbers or lists of numbers.</summary>
internal sealed class NumberColumn
{
    private const int Percent = 100;
    private const int PerMillion = 1_000_000;

    // Below this, a decimal would keep fewer digits than a double.
    private const double LeastExactProbability = 1e-9;

    private static readonly string[] s_plainUnits =
    [
        "",
        "-",
        "1",
        "0-1",
        "0..1",
        "pu",
        "p.u.",
        "fraction",
        "probability",
    ];

    private readonly NumberStyle _style;
    private readonly bool _holdsProbabilities;
    private readonly bool _holdsLists;

    // What the column writes for a probability of 1.
    private readonly int _certainty;

    public NumberColumn(Table table, int index, Part part, NumberStyle style)
    {
        Index = index;
        Header = table.Headers[index];
        _style = style;
        _holdsProbabilities = part.Content == Content.Probabilities;
        _holdsLists = part.HoldsLists || Header.Key.EndsWith("capacities", StringComparison.Ordinal);
        _certainty = _holdsProbabilities ? CertaintyIn(Header, table) : 1;
    }

    public int Index { get; }

    public Header Header { get; }

    /// <summary>Lets the table's style see which decimal separator a cell uses.</summary>
    public void Observe(Row row)
    {
        if (row[Index].IsTyped)
        {
            return;
        }

        foreach (string item in Items(row) ?? [])
        {
            _style.Observe(WithoutPercent(item), _holdsProbabilities, row, Index);
        }
    }

    /// <summary>One or more exact amounts; null if the cell has no value.</summary>
    public decimal[]? Amounts(Row row) => Items(row)?.Select(item => ReadAmount(item, row)).ToArray();

    /// <summary>One or more probabilities; null if the cell has no value.</summary>
    public Chance[]? Chances(Row row) => Items(row)?.Select(item => ReadChance(item, row)).ToArray();

    /// <summary>One probability; null if the cell has no value.</summary>
    public Chance? OneChance(Row row) =>
        Chances(row) switch
        {
            null => null,
            [Chance only] => only,
            _ => throw row.Error(Index, "This column takes one probability, not a list."),
        };

    private static int CertaintyIn(Header header, Table table)
    {
        if (header.Unit == "ppm")
        {
            return PerMillion;
        }

        bool saysPercent =
            header.Unit == "pct"
            || header.Text.Contains('%', StringComparison.Ordinal)
            || header.Text.Contains("percent", StringComparison.OrdinalIgnoreCase);
        if (saysPercent)
        {
            return Percent;
        }

        if (!s_plainUnits.Contains(header.Unit))
        {
            throw table.Error(
                $"The column {header.Quoted} holds probabilities, so its unit cannot be {Text.Quote(header.Unit)}. "
                    + $"Use none, % or ppm."
            );
        }

        return 1;
    }

    private static string WithoutPercent(string item) => item.TrimEnd('%').TrimEnd();

    private static string[] Split(string text, string separator) =>
        text.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private decimal ReadAmount(string item, Row row)
    {
        if (!Numbers.TryParseExact(Normalise(item, row), out decimal amount) || amount < 0)
        {
            throw row.Error(Index, $"{Text.Quote(item)} is negative, or has more than 18 digits.");
        }

        return amount;
    }

    private Chance ReadChance(string item, Row row)
    {
        int certainty = item.EndsWith('%') ? Percent : _certainty;
        string number = Normalise(WithoutPercent(item), row);
        if (!Numbers.TryParse(number, out double value) || value < 0 || value > certainty)
        {
            throw row.Error(
                Index,
                $"{Text.Quote(item)} is not a probability from 0 to 1. "
                    + $"Write a percentage with %, in the cell or in the header."
            );
        }

        // In decimal, 1 − 99.9999% has no rounding error.
        if (value > LeastExactProbability && Numbers.TryParseExact(number, out decimal exact))
        {
            return new Chance(Numbers.ToDouble(exact / certainty), Numbers.ToDouble(1 - (exact / certainty)));
        }

        return new Chance(value / certainty, 1 - (value / certainty));
    }

    private string Normalise(string item, Row row) =>
        row[Index].IsTyped ? item : _style.Read(item, _holdsProbabilities, row, Index);

    private string[]? Items(Row row)
    {
        if (row[Index].IsMissing)
        {
            return null;
        }

        string text = row[Index].Text!;
        bool isBracketed = text is ['[', .., ']'] or ['(', .., ')'] or ['{', .., '}'];
        if (isBracketed)
        {
            text = text[1..^1].Trim();
        }

        if (text.AsSpan().ContainsAny(';', '|'))
        {
            return Split(text, text.Contains(';', StringComparison.Ordinal) ? ";" : "|");
        }

        // Commas and spaces also stand inside numbers, so they part a list only in brackets or in a column of lists.
        return isBracketed || _holdsLists ? SplitAtCommasOrSpaces(text, isBracketed, row) : [text];
    }

    private string[] SplitAtCommasOrSpaces(string list, bool isBracketed, Row row)
    {
        if (list.Contains(", ", StringComparison.Ordinal))
        {
            return Split(list, ", ");
        }

        list = list.Replace(" %", "%", StringComparison.Ordinal);
        if (list.Contains(' ', StringComparison.Ordinal))
        {
            return Split(list, " ");
        }

        if (!isBracketed && _style.MayHaveDecimalCommas && list.AsSpan().Count(',') == 1)
        {
            throw row.Error(
                Index,
                $"{Text.Quote(list)} could be one number or a list of two. Part a list with spaces or |."
            );
        }

        return Split(list, ",");
    }
}
