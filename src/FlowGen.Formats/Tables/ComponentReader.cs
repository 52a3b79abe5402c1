using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>
/// Reads what links, supplies and nodes have in common: status, probabilities, capacities, count and risks.
/// </summary>
internal sealed class ComponentReader
{
    private const int MostUnknownWords = 5;

    private readonly Table _table;
    private readonly ColumnMap _map;
    private readonly ProbabilityReader _probabilities;
    private readonly AmountColumn? _capacity;
    private readonly NumberColumn? _count;
    private readonly int? _name;
    private readonly int? _node;
    private readonly int? _status;
    private readonly int? _outOfService;
    private readonly int? _risks;
    private readonly bool _listsProbabilities;
    private readonly HashSet<string> _unknownWords = [];

    public ComponentReader(Table table, ColumnMap map, ReadOptions options, Part name, Part capacity)
    {
        _table = table;
        _map = map;
        Cells = new CellReader(table, map, options);
        _probabilities = new ProbabilityReader(table, Cells, options);
        _capacity = Cells[capacity] is NumberColumn column ? new AmountColumn(table, column) : null;
        _count = Cells[CommonParts.Count];
        _name = map[name];
        _node = map[map.Choices.Kind.Leading[0]];
        _status = map[CommonParts.Status];
        _outOfService = map[CommonParts.OutOfService];
        _listsProbabilities = map[ProbabilityParts.Probabilities] is not null;
        _risks = map[CommonParts.Risks];
        if (_risks is int risks && options.Risks is null && table.CellsIn(risks).Any(cell => !cell.IsMissing))
        {
            table.Warn(
                $"The column {table.Headers[risks].Quoted} names shared risks, which are not used, "
                    + $"so the answer is too good. "
                    + $"Give a table of their probabilities with {ReadOption.Risks}, "
                    + $"or ignore them with {map.Choices.Kind.Omission(CommonParts.Risks)}."
            );
        }
    }

    public CellReader Cells { get; }

    /// <summary>Whether a row is in service. One that is not gets a warning.</summary>
    public bool IsPresent(Row row, string name)
    {
        bool isOut = SaysOut(row, _status, yes: true) || SaysOut(row, _outOfService, yes: false);
        if (!isOut && CountOf(row) != 0)
        {
            return true;
        }

        _table.Drop(row, $"{Text.Quote(name)} {(isOut ? "is out of service" : "has a count of 0")}, and is left out.");
        _table.Raw.LeftOut.Add(name);
        return false;
    }

    /// <summary>A component with all that its row says of it. The ends are a link's.</summary>
    public ComponentDeclaration Read(Row row, ComponentKind kind, string name, string? from = null, string? to = null)
    {
        decimal[]? capacities = _capacity?.Read(row);
        decimal? rating = capacities is [decimal only] ? only : null;
        RowProbabilities? probabilities = _probabilities.Read(row);
        if (rating is not null && probabilities is not null && _listsProbabilities)
        {
            RefuseAmbiguousRating(row, probabilities);
        }

        if (!row[_risks].IsMissing)
        {
            _table.Raw.Memberships[name] = new Membership(Cells.Words(row, CommonParts.Risks)!, () =>
                row.Place(_risks)
            );
        }

        return new ComponentDeclaration(kind, name)
        {
            From = from,
            To = to,
            Probabilities = probabilities is { MeanTimes: null } ? new(probabilities.Values) : null,
            MeanTimes = probabilities?.MeanTimes,
            Capacities = capacities is null || rating is not null ? null : new(capacities),
            Rating = rating,
            Count = CountOf(row) is int count and not 1 ? count : null,
            Locate = LocatorOf(row, probabilities?.Column.Index),
        };
    }

    // "50 100" is 50100 to some and two capacities to others. "50 000" can be no list, for its leading zero.
    private static bool CouldBeList(string number, int states)
    {
        string[] groups = number.Split(' ', ',');
        return groups.Length > 1
            && groups.Length == states
            && groups.Skip(1).All(group => group is [>= '1' and <= '9', _, _]);
    }

    private Locator LocatorOf(Row row, int? probabilities) =>
        (part, _) =>
            row.Place(
                part switch
                {
                    DeclarationPart.Name => _name,
                    DeclarationPart.Node => _node,
                    DeclarationPart.Capacities => _capacity?.Index,
                    DeclarationPart.Count => _count?.Index,
                    DeclarationPart.Probabilities or DeclarationPart.Mttf or DeclarationPart.Mttr => probabilities,
                    _ => null,
                }
            );

    private int? CountOf(Row row) =>
        _count?.OneMeasure(row) switch
        {
            null => null,
            { Value: <= int.MaxValue and double count } when double.IsInteger(count) => (int)count,
            _ => throw row.Error(_count!.Index, "A count must be a whole number."),
        };

    private bool SaysOut(Row row, int? column, bool yes)
    {
        Cell cell = row[column];
        if (cell.IsMissing)
        {
            return false;
        }

        bool? isInService = cell.Fault is string fault
            ? throw row.Error(column, fault)
            : Switches.IsInService(cell, yes);
        if (isInService is null && _unknownWords.Count < MostUnknownWords && _unknownWords.Add(cell.Text!))
        {
            _table.Raw.Warnings.Add(
                $"{row.Place(column)}: Rows with the status {Text.Quote(cell.Text!)} are taken to be in service. "
                    + $"Write false for those that are not."
            );
        }

        return isInService == false;
    }

    // Who lists the probabilities may well have meant to list the capacities too.
    private void RefuseAmbiguousRating(Row row, RowProbabilities probabilities)
    {
        string text = row[_capacity!.Index].Text!;
        bool areListed = probabilities.Column.Index == _map[ProbabilityParts.Probabilities];
        if (areListed && CouldBeList(text, probabilities.Values.Length))
        {
            throw row.Error(
                _capacity.Index,
                $"{Text.Quote(text)} could be one number or a capacity for each state. Part a list with ; or |."
            );
        }
    }
}
