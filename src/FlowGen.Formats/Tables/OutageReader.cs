using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>Reads how often a component fails and for how long: as mean times, as a rate, or from its length.</summary>
internal sealed class OutageReader
{
    // Rarer states would make a mean time past what a network allows.
    private const double MeanTimeFloor = 1e-50;

    private readonly CellReader _cells;
    private readonly ReadOptions _options;
    private readonly Table _table;
    private readonly Dictionary<string, double> _perHours = [];
    private readonly Dictionary<string, double> _perKilometres = [];
    private readonly HashSet<string> _said = [];

    public OutageReader(Table table, CellReader cells, ReadOptions options)
    {
        _table = table;
        _cells = cells;
        _options = options;
    }

    private NumberColumn? Mttr => _cells[ProbabilityParts.Mttr];

    public RowProbabilities? FromMeanTimes(Row row)
    {
        if (_cells[ProbabilityParts.Mttf] is not NumberColumn column)
        {
            return null;
        }

        Measure? toFailure = column.OneMeasure(row);
        Measure? toRepair = Repair(row);
        if (toFailure is null)
        {
            return null;
        }

        if (toFailure is not Measure up || toRepair is not Measure down)
        {
            throw row.Error(column.Index, "MTTF and MTTR must each be one number, and not both 0.");
        }

        // Two times in one unit give the probabilities, whatever that is.
        if (up.Unit == down.Unit && up.Unit.Length > 0 && TimeUnit.HoursIn(up.Unit) is null)
        {
            return Of(up.Value, down.Value, column) is RowProbabilities shares
                ? shares with
                {
                    MeanTimes = null,
                }
                : null;
        }

        if (
            up.Unit != down.Unit
            && (TimeUnit.HoursIn(up.Unit) is null || TimeUnit.HoursIn(down.Unit) is null)
            && Mttr is not null
            && double.IsFinite(up.Value)
        )
        {
            throw row.Error(
                column.Index,
                $"MTTF is in {UnitOf(up)} and MTTR in {UnitOf(down)}. "
                    + "Give both in one unit, or each in minutes, hours, days or years."
            );
        }

        return Of(Hours(up, column, row), Hours(down, Mttr, row), column);
    }

    public RowProbabilities? FromRate(Row row)
    {
        NumberColumn? column = _cells[ProbabilityParts.Rate];
        return column?.OneMeasure(row) is Measure rate
            ? FromOutages(rate.Value, PerHours(rate, column), column, row)
            : null;
    }

    public RowProbabilities? FromCuts(Row row)
    {
        NumberColumn? column = _cells[ProbabilityParts.Cuts];
        if (column?.OneMeasure(row) is not Measure cuts)
        {
            return null;
        }

        double length = Kilometres(row)
            ?? throw row.Error(column.Index, "The row has cuts per kilometre, but no length.");
        double perKilometres = PerKilometres(cuts, column);
        return FromOutages(cuts.Value * length / perKilometres, PerHours(cuts, column), column, row);
    }

    public RowProbabilities? FromCutRateGiven(Row row) =>
        _options.CutRate is double rate && Kilometres(row) is double length
            ? FromOutages(rate * length, TimeUnit.HoursInAYear, _cells[ProbabilityParts.Length]!, row)
            : null;

    /// <summary>Adds mean times to two states' probabilities, if the row says how long a repair takes.</summary>
    public RowProbabilities WithRepairTime(RowProbabilities given, Row row)
    {
        if (
            given is not { MeanTimes: null, Values: [> 0 and double down, > 0 and double up] }
            || Repair(row) is not { Value: > 0 and < double.PositiveInfinity } repair
        )
        {
            return given;
        }

        bool isTime = repair.Unit.Length == 0 || TimeUnit.HoursIn(repair.Unit) is not null;
        double mttr = isTime ? Hours(repair, Mttr, row) : 0;
        return isTime && down > MeanTimeFloor && up > MeanTimeFloor
            ? given with
            {
                MeanTimes = new MeanTimes(mttr * up / down, mttr),
            }
            : given;
    }

    /// <summary>Whether the row has 0 for both mean times, as tables write for what has none.</summary>
    public bool HasZeroTimes(Row row) =>
        _cells[ProbabilityParts.Mttf]?.OneMeasure(row) is { Value: 0 } && Repair(row) is { Value: 0 };

    private static string Whole(string unit, Header header) =>
        unit == header.Unit && !header.HasWholeUnit ? header.Text : unit;

    private static string UnitOf(Measure time) => time.Unit.Length == 0 ? "no named unit" : Text.Quote(time.Unit);

    private static RowProbabilities? Of(double up, double down, NumberColumn column)
    {
        if (up == down && (up == 0 || double.IsInfinity(up)))
        {
            return null;
        }

        // What never changes its state has no process.
        if (down == 0 || double.IsInfinity(up))
        {
            return new([0, 1], column);
        }

        if (up == 0 || double.IsInfinity(down))
        {
            return new([1, 0], column);
        }

        var times = new MeanTimes(up, down);
        return new(times.ToProbabilities(), column) { MeanTimes = times };
    }

    private RowProbabilities FromOutages(double outages, double perHours, NumberColumn column, Row row)
    {
        if (outages == 0)
        {
            return new([0, 1], column);
        }

        Measure repair = Repair(row)
            ?? throw row.Error(
                column.Index,
                $"The row has no duration for its outages. Fill it in with {ReadOption.RepairTime}."
            );
        return (double.IsFinite(outages) ? Of(perHours / outages, Hours(repair, Mttr, row), column) : null)
            ?? throw row.Error(column.Index, "The number of outages must be finite.");
    }

    private Measure? Repair(Row row) =>
        Mttr?.OneMeasure(row) ?? (_options.RepairTime is double hours ? new Measure(hours, "h") : null);

    private double Hours(Measure time, NumberColumn? column, Row row)
    {
        if (time.Unit.Length == 0 && column?.Header.HoursInLastWord is double hours)
        {
            return time.Value * hours;
        }

        if (time.Unit.Length == 0)
        {
            Note("times taken as hours");
            return time.Value;
        }

        return time.Value * TimeUnit.HoursIn(time.Unit)
            ?? throw row.Error(
                column?.Index,
                $"{Text.Quote(time.Unit)} is no unit of time. Use minutes, hours, days or years."
            );
    }

    private double PerHours(Measure rate, NumberColumn column)
    {
        if (!_perHours.TryGetValue(rate.Unit, out double hours))
        {
            hours = HoursOfRate(rate.Unit, column.Header) / ScaleOf(rate.Unit, column.Header);
            _perHours[rate.Unit] = hours;
        }

        return hours;
    }

    private double HoursOfRate(string unit, Header header)
    {
        double? hours = Frequency.PerHours(Whole(unit, header)) ?? Frequency.PerHours(header.Text);
        if (hours is null && !_cells.Choices.Names(ProbabilityParts.Rate))
        {
            _table.Warn(
                $"{header.Quoted} is taken to count outages a year. If it doesn't, "
                    + $"put its unit in the header, as in (1/h)."
            );
        }

        return hours ?? TimeUnit.HoursInAYear;
    }

    private double ScaleOf(string unit, Header header)
    {
        string text = unit == header.Unit ? header.Text : $"{header.Text} {unit}";
        return Frequency.Scale(text)
            ?? throw _table.Error(
                $"It is not clear how the rates of {Text.Quote(text)} are scaled. "
                    + $"Write the unit as in (1/yr), (1e-6/h) or (per 100 km per year)."
            );
    }

    private double PerKilometres(Measure cuts, NumberColumn column)
    {
        if (!_perKilometres.TryGetValue(cuts.Unit, out double length))
        {
            length = Frequency.PerKilometres(Whole(cuts.Unit, column.Header))
                ?? Frequency.PerKilometres(column.Header.Text)
                ?? 1;
            _perKilometres[cuts.Unit] = length;
        }

        return length;
    }

    private double? Kilometres(Row row)
    {
        NumberColumn? column = _cells[ProbabilityParts.Length];
        if (column?.OneMeasure(row) is not Measure length)
        {
            return null;
        }

        if (length.Unit.Length > 0)
        {
            return length.Value * Frequency.KilometresIn(length.Unit)
                ?? throw row.Error(
                    column.Index,
                    $"{Text.Quote(length.Unit)} is no unit of length. Use km, m or miles."
                );
        }

        double? ofHeader = column.Header.Words.Select(Frequency.KilometresIn).FirstOrDefault(unit => unit is not null);
        if (ofHeader is null)
        {
            Note("lengths taken as kilometres");
        }

        return length.Value * (ofHeader ?? 1);
    }

    private void Note(string note)
    {
        if (_said.Add(note))
        {
            _table.Raw.Notes.Add(note);
        }
    }
}
