using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>The probability of each of a component's states, and the column that gave them.</summary>
internal sealed record RowProbabilities(double[] Values, NumberColumn Column)
{
    /// <summary>The mean times that give these probabilities, if the row has any.</summary>
    public MeanTimes? MeanTimes { get; init; }
}

/// <summary>Reads a row's probabilities from whichever columns give them. Where several do, they must agree.</summary>
internal sealed class ProbabilityReader
{
    // A forced outage rate is usually printed with two digits.
    private const double RoundingAllowed = 0.02;

    private readonly CellReader _cells;
    private readonly OutageReader _outages;
    private readonly Func<Row, RowProbabilities?>[] _ways;
    private readonly NumberColumn? _availability;
    private readonly NumberColumn? _failure;
    private readonly NumberColumn? _list;

    public ProbabilityReader(Table table, CellReader cells, ReadOptions options)
    {
        _cells = cells;
        _outages = new OutageReader(table, cells, options);
        _availability = cells[ProbabilityParts.Availability];
        _failure = cells[ProbabilityParts.Failure];
        _list = cells[ProbabilityParts.Probabilities];
        (object? Column, Func<Row, RowProbabilities?> Read)[] ways =
        [
            (_availability, FromAvailability),
            (_failure, FromFailure),
            (cells[ProbabilityParts.Mttf], _outages.FromMeanTimes),
            (cells[ProbabilityParts.Rate], _outages.FromRate),
            (cells[ProbabilityParts.Cuts], _outages.FromCuts),
            (_list, FromList),
            (cells.States.FirstOrDefault(), FromStates),
        ];
        _ways = [.. ways.Where(way => way.Column is not null).Select(way => way.Read)];
    }

    /// <summary>The probabilities; null if the row gives none.</summary>
    public RowProbabilities? Read(Row row)
    {
        RowProbabilities? found = null;
        foreach (Func<Row, RowProbabilities?> way in _ways)
        {
            if (way(row) is RowProbabilities given)
            {
                found = found is null ? given : Reconcile(found, given, row);
            }
        }

        if (found is null)
        {
            RefuseHalfOfMeanTimes(row);
            return _outages.FromCutRateGiven(row);
        }

        return _outages.WithRepairTime(found, row);
    }

    private static bool Agree(double first, double second) =>
        Math.Abs(first - second) <= RoundingAllowed * Math.Max(first, second);

    private RowProbabilities Reconcile(RowProbabilities first, RowProbabilities second, Row row)
    {
        if (
            first.Values.Length != second.Values.Length
            || !first.Values.Zip(second.Values, Agree).All(agrees => agrees)
        )
        {
            throw row.Error(
                second.Column.Index,
                $"Both this and {first.Column.Header.Quoted} give the probabilities, and they disagree. "
                    + $"Choose one with {ReadOption.Columns}, "
                    + $"as in {_cells.Choices.Kind.Choice(ProbabilityParts.Availability)}."
            );
        }

        return second.MeanTimes is null ? first : second;
    }

    private void RefuseHalfOfMeanTimes(Row row)
    {
        if (_cells[ProbabilityParts.Mttf] is not NumberColumn mttf)
        {
            return;
        }

        bool hasOnlyRepair =
            row[mttf.Index].IsMissing
            && _cells[ProbabilityParts.Mttr] is NumberColumn mttr
            && !row[mttr.Index].IsMissing;
        if (hasOnlyRepair || _outages.HasZeroTimes(row))
        {
            throw row.Error(mttf.Index, "MTTF and MTTR must each be one number, and not both 0.");
        }
    }

    private RowProbabilities? FromAvailability(Row row) =>
        _availability!.OneChance(row) is Chance up ? new([up.Complement, up.Value], _availability) : null;

    private RowProbabilities? FromFailure(Row row) =>
        _failure!.OneChance(row) is Chance down ? new([down.Value, down.Complement], _failure) : null;

    private RowProbabilities? FromList(Row row) =>
        _list!.Chances(row) is Chance[] list ? new([.. list.Select(chance => chance.Value)], _list) : null;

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
