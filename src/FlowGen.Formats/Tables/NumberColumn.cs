using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>A probability and 1 minus it, each with all its digits.</summary>
internal readonly record struct Chance(double Value, double Complement);

/// <summary>
/// A number and its unit, which is empty if neither its cell, a column of units nor its header gives one.
/// </summary>
internal readonly record struct Measure(double Value, string Unit);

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

    private readonly Table _table;
    private readonly NumberStyle _style;
    private readonly bool _holdsProbabilities;
    private readonly bool _holdsLists;

    // What the column writes for a probability of 1.
    private readonly int _certainty;

    // Most tables repeat a few probabilities many times, and reading one exactly is slow.
    private readonly Dictionary<(string Text, bool IsTyped), Chance> _chances = [];

    private bool _hasWarned;

    public NumberColumn(Table table, int index, Part part, NumberStyle style)
    {
        Index = index;
        Header = table.Headers[index];
        _table = table;
        _style = style;
        _holdsProbabilities = part.Content == Content.Probabilities;
        _holdsLists = part.HoldsLists || Header.Key.EndsWith("capacities", StringComparison.Ordinal);
        _certainty = _holdsProbabilities ? CertaintyIn(Header, table) : 1;
        UnitColumn = table.ColumnWithKey([
            $"{Header.Key}unit",
            $"{Header.Key}units",
            $"{part.Name}unit",
            $"{part.Name}units",
            $"unitof{Header.Key}",
        ]);
    }

    public int Index { get; }

    public Header Header { get; }

    /// <summary>The column that gives each row's unit, as "MTTF unit" does.</summary>
    public int? UnitColumn { get; }

    /// <summary>Lets the table's style see which decimal separator a cell uses.</summary>
    public void Observe(Row row)
    {
        Cell cell = row[Index];
        if (cell.IsTyped || !cell.Text.AsSpan().ContainsAny('.', ','))
        {
            return;
        }

        foreach (string item in Items(row) ?? [])
        {
            _style.Observe(CapacityUnit.Split(WithoutPercent(item)).Number, _holdsProbabilities, row, Index);
        }
    }

    /// <summary>The texts of the cell's numbers; null if it has no value.</summary>
    public string[]? Items(Row row)
    {
        Cell cell = row[Index];
        if (cell.IsMissing)
        {
            WarnOfFailedLookUp(row);
            return null;
        }

        string text = cell.Fault is string fault ? throw row.Error(Index, fault) : cell.Text!;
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

    /// <summary>An exact number, without a unit.</summary>
    public decimal Exact(string number, Row row, bool mayBeNegative = false)
    {
        if (
            !Numbers.TryParseExact(Normalise(number, row), out decimal amount)
            || (amount < 0 && !mayBeNegative)
            || amount == Numbers.Unlimited
        )
        {
            string fault = number.EndsWith('%')
                ? "is a share, not an amount"
                : "is negative, or has more than 18 digits";
            throw row.Error(Index, $"{Text.Quote(number)} {fault}.");
        }

        return amount;
    }

    /// <summary>One number that is not negative, with its unit; null if the cell has no value.</summary>
    public Measure? OneMeasure(Row row)
    {
        if (Items(row) is not string[] items)
        {
            return null;
        }

        if (items is not [string item])
        {
            throw row.Error(Index, "This column takes one number, not a list.");
        }

        if (Numbers.IsUnlimited(item))
        {
            return new Measure(double.PositiveInfinity, UnitOfRow(row) ?? Header.Unit);
        }

        if (item.Split(':') is [string hours, { Length: 2 } minutes])
        {
            return new Measure((double)(Exact(hours, row) + (Exact(minutes, row) / 60)), "h");
        }

        (string number, string unit) = CapacityUnit.Split(item);
        return new Measure(
            (double)Exact(number, row),
            (unit.Length > 0 ? unit : UnitOfRow(row) ?? Header.Unit).ToLowerInvariant()
        );
    }

    /// <summary>What the column of units says for a row; null if nothing.</summary>
    public string? UnitOfRow(Row row) => row[UnitColumn].IsMissing ? null : row[UnitColumn].Text;

    /// <summary>One or more probabilities; null if the cell has no value.</summary>
    public Chance[]? Chances(Row row) => Items(row)?.Select(item => ChanceOf(item, row)).ToArray();

    /// <summary>One probability; null if the cell has no value.</summary>
    public Chance? OneChance(Row row) =>
        Items(row) switch
        {
            null => null,
            [string only] => ChanceOf(only, row),
            _ => throw row.Error(Index, "This column takes one probability, not a list."),
        };

    private static int CertaintyIn(Header header, Table table)
    {
        if (header.Unit == "ppm")
        {
            return PerMillion;
        }

        if (header.SaysPercent)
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

    private static string WithoutPercent(string item) => item.TrimEnd('%', '％').TrimEnd();

    private static string[] Split(string text, string separator) =>
        text.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private void WarnOfFailedLookUp(Row row)
    {
        if (row[Index].Text == Cell.NotAvailable && !_hasWarned)
        {
            _hasWarned = true;
            _table.Raw.Warnings.Add($"{row.Place(Index)}: #N/A is taken as an empty cell, here and further down.");
        }
    }

    private Chance ChanceOf(string item, Row row)
    {
        const int MostRemembered = 1_000;
        if (UnitOfRow(row) is string unit)
        {
            return ReadChance(item, CertaintyIn(new Header($"{Header.Key} ({unit})"), _table), row);
        }

        if (_chances.Count == MostRemembered)
        {
            return ReadChance(item, _certainty, row);
        }

        if (!_chances.TryGetValue((item, row[Index].IsTyped), out Chance chance))
        {
            chance = ReadChance(item, _certainty, row);
            _chances[(item, row[Index].IsTyped)] = chance;
        }

        return chance;
    }

    private Chance ReadChance(string item, int usualCertainty, Row row)
    {
        int certainty = item[^1] is '%' or '％' ? Percent : usualCertainty;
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
            return certainty == 1
                ? new Chance(value, Numbers.ToDouble(1 - exact))
                : new Chance(Numbers.ToDouble(exact / certainty), Numbers.ToDouble(1 - (exact / certainty)));
        }

        return new Chance(value / certainty, 1 - (value / certainty));
    }

    private string Normalise(string item, Row row) =>
        row[Index].IsTyped ? item : _style.Read(item, _holdsProbabilities, row, Index);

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
