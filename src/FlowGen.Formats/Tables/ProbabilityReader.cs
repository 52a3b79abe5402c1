using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>The probability of each of a component's states, and the column that gave them.</summary>
internal sealed record RowProbabilities(double[] Values, NumberColumn Column);

/// <summary>Reads a row's probabilities from whichever columns give them. At most one way may.</summary>
internal sealed class ProbabilityReader
{
    private const double HoursInAYear = 8760;

    private readonly CellReader _cells;
    private readonly Func<Row, RowProbabilities?>[] _ways;

    // The unit of the mean times to failure, in that of the mean times to repair.
    private readonly double _mttfUnit;

    public ProbabilityReader(Table table, CellReader cells)
    {
        _cells = cells;
        _ways = [FromAvailability, FromFailure, FromMeanTimes, FromList, FromStates];
        _mttfUnit = Mttf is null || Mttr is null ? 1 : UnitRatio(Mttf.Header.Unit, Mttr.Header.Unit, table);
    }

    private NumberColumn? Mttf => _cells[ProbabilityParts.Mttf];

    private NumberColumn? Mttr => _cells[ProbabilityParts.Mttr];

    /// <summary>The probabilities; null if the row gives none.</summary>
    public RowProbabilities? Read(Row row)
    {
        RowProbabilities? found = null;
        foreach (Func<Row, RowProbabilities?> way in _ways)
        {
            RowProbabilities? given = way(row);
            if (found is not null && given is not null)
            {
                throw row.Error(
                    given.Column.Index,
                    $"Both this and {found.Column.Header.Quoted} give the link's probabilities. "
                        + $"Choose one with {ReadOption.Columns}, as in {ProbabilityParts.Availability.Choice}."
                );
            }

            found ??= given;
        }

        return found;
    }

    private static double UnitRatio(string mttf, string mttr, Table table)
    {
        if (mttf == mttr)
        {
            return 1;
        }

        return HoursIn(mttf) / HoursIn(mttr)
            ?? throw table.Error(
                $"MTTF is in {Text.Quote(mttf)} and MTTR in {Text.Quote(mttr)}. "
                    + $"Give both in one unit, or each in minutes, hours, days or years."
            );
    }

    private static double? HoursIn(string unit) =>
        unit switch
        {
            "min" or "minute" or "minutes" => 1 / 60.0,
            "h" or "hr" or "hrs" or "hour" or "hours" => 1,
            "d" or "day" or "days" => 24,
            "y" or "yr" or "yrs" or "year" or "years" => HoursInAYear,
            _ => null,
        };

    private RowProbabilities? FromAvailability(Row row)
    {
        NumberColumn? column = _cells[ProbabilityParts.Availability];
        return column?.OneChance(row) is Chance up ? new([up.Complement, up.Value], column) : null;
    }

    private RowProbabilities? FromFailure(Row row)
    {
        NumberColumn? column = _cells[ProbabilityParts.Failure];
        return column?.OneChance(row) is Chance down ? new([down.Value, down.Complement], column) : null;
    }

    private RowProbabilities? FromMeanTimes(Row row)
    {
        decimal[]? toFailure = Mttf?.Amounts(row);
        decimal[]? toRepair = Mttr?.Amounts(row);
        if (Mttf is null || Mttr is null || (toFailure is null && toRepair is null))
        {
            return null;
        }

        if (toFailure is not [decimal mttf] || toRepair is not [decimal mttr] || (mttf == 0 && mttr == 0))
        {
            throw row.Error(Mttf.Index, "MTTF and MTTR must each be one number, and not both 0.");
        }

        double up = (double)mttf * _mttfUnit;
        double down = (double)mttr;
        return new([down / (up + down), up / (up + down)], Mttf);
    }

    private RowProbabilities? FromList(Row row)
    {
        NumberColumn? column = _cells[ProbabilityParts.Probabilities];
        return column?.Chances(row) is Chance[] list ? new([.. list.Select(chance => chance.Value)], column) : null;
    }

    private RowProbabilities? FromStates(Row row)
    {
        // A component with fewer states leaves the last columns empty.
        int topState = Array.FindLastIndex(_cells.States, column => !row[column.Index].IsMissing);
        if (topState < 0)
        {
            return null;
        }

        double[] values = new double[topState + 1];
        for (int state = 0; state <= topState; state++)
        {
            NumberColumn column = _cells.States[state];
            values[state] = column.OneChance(row)?.Value
                ?? throw row.Error(
                    column.Index,
                    "The cell is empty, but a later state has a probability. Write 0 if that is meant."
                );
        }

        return new(values, _cells.States[0]);
    }
}
