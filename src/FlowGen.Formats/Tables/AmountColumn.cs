using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>
/// Reads capacities, demands or loads, and converts them to the network's unit, which is the first named.
/// </summary>
internal sealed class AmountColumn
{
    private readonly NumberColumn _column;
    private readonly RawNetwork _raw;
    private readonly CapacityUnit? _ofHeader;
    private readonly int? _unitColumn;
    private readonly Dictionary<string, CapacityUnit> _units = [];

    private Row? _firstWithoutUnit;
    private bool _someHaveUnits;

    public AmountColumn(Table table, NumberColumn column)
    {
        _column = column;
        _raw = table.Raw;
        _ofHeader = column.Header.CapacityUnit;
        _unitColumn = column.UnitColumn ?? PlainUnitColumn(table);
        _raw.UnitName ??= _ofHeader?.Name;
        if (_ofHeader is null && _unitColumn is null)
        {
            _raw.UnknownUnits.Add(table.Where, column.Header.Text, column.Header.Unit);
        }
    }

    public int Index => _column.Index;

    public bool MayBeNegative { get; init; }

    /// <summary>One or more exact amounts; null if the cell has no value.</summary>
    public decimal[]? Read(Row row)
    {
        if (_column.Items(row) is not string[] items)
        {
            return null;
        }

        // In "0;40;100 MW" the unit is that of the whole list.
        string lastUnit = items.Length > 1 ? CapacityUnit.Split(items[^1]).Unit : "";
        decimal[] amounts = new decimal[items.Length];
        for (int i = 0; i < items.Length; i++)
        {
            amounts[i] = Numbers.IsUnlimited(items[i]) ? Numbers.Unlimited : Read(items[i], lastUnit, row);
        }

        return amounts;
    }

    /// <summary>One amount that has a limit; null if the cell has no value.</summary>
    public decimal? One(Row row) =>
        Read(row) switch
        {
            null => null,
            [decimal only and not Numbers.Unlimited] => only,
            _ => throw row.Error(Index, "This column takes one finite number."),
        };

    // A power station has "units" too, so the values must show it.
    private static int? PlainUnitColumn(Table table) =>
        table.ColumnWithKey(["unit", "units"]) is int column
        && table.CellsIn(column).All(cell => cell.IsMissing || CapacityUnit.Known(cell.Text!) is { Quantity: not null })
            ? column
            : null;

    private decimal Read(string item, string unitOfList, Row row)
    {
        (string number, string ownUnit) = CapacityUnit.Split(item);
        string named = ownUnit.Length > 0 ? ownUnit : unitOfList;
        if (named.Length > 0 && !IsUnit(named))
        {
            throw row.Error(Index, $"{Text.Quote(item)} is not a number, or has a unit that FlowGen does not know.");
        }

        if (named.Length == 0 && !row[_unitColumn].IsMissing)
        {
            named = row[_unitColumn].Text!;
        }

        decimal amount = _column.Exact(number, row, MayBeNegative);
        CapacityUnit? unit = named.Length > 0 ? Unit(named) : _ofHeader;
        if (amount != 0)
        {
            RefuseMixture(unit, row);
        }

        return unit is null ? amount : InNetworkUnit(amount, unit, row);
    }

    private bool IsUnit(string text) => _units.ContainsKey(text) || CapacityUnit.IsUnit(text);

    private void RefuseMixture(CapacityUnit? unit, Row row)
    {
        _someHaveUnits |= unit is not null;
        _firstWithoutUnit ??= unit is null ? row : null;
        if (_someHaveUnits && _firstWithoutUnit is not null)
        {
            throw _firstWithoutUnit.Error(
                Index,
                "The number has no unit, but others in its column have. Write it here, or in the header."
            );
        }
    }

    private decimal InNetworkUnit(decimal amount, CapacityUnit unit, Row row)
    {
        _raw.UnitName ??= unit.Name;
        return unit.Convert(amount, Unit(_raw.UnitName))
            ?? throw row.Error(
                Index,
                $"This cannot be converted from {Text.Quote(unit.Name)} to the network's {Text.Quote(_raw.UnitName)}."
            );
    }

    private CapacityUnit Unit(string name)
    {
        if (!_units.TryGetValue(name, out CapacityUnit? unit))
        {
            unit = CapacityUnit.Named(name);
            _units[name] = unit;
        }

        return unit;
    }
}
