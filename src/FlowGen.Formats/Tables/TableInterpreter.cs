using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>Turns a table's rows into links.</summary>
internal sealed class TableInterpreter
{
    private const int WarningLimit = 10;

    private readonly LinkTable _table;
    private readonly ColumnMap _map;
    private readonly CellReader _cells;
    private readonly HashSet<string> _names;
    private readonly double _mttfUnit = 1;

    private TableInterpreter(LinkTable table, ReadOptions options)
    {
        _table = table;
        _map = ColumnFinder.Find(table, options);
        _cells = new CellReader(table, _map, options);
        _names = [.. table.Rows.Select(row => row[_map[Part.Name]].Text).OfType<string>()];
        if (_map[Part.Mttf] is int mttf && _map[Part.Mttr] is int mttr)
        {
            _mttfUnit = UnitRatio(ColumnFinder.Unit(table.Columns[mttf]), ColumnFinder.Unit(table.Columns[mttr]));
        }
    }

    public static RawNetwork Interpret(LinkTable table, ReadOptions options)
    {
        RawNetwork raw = table.Raw;
        var interpreter = new TableInterpreter(
            table.Rows.Count > 0 ? table : throw new NetworkFileException(raw.File, "The file has no links."),
            options
        );
        int dropped = 0;
        for (int i = 0; i < table.Rows.Count; i++)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            if (
                interpreter.AddLink(table.Rows[i], i + 1, options.Directed) is string reason
                && ++dropped <= WarningLimit
            )
            {
                raw.Warnings.Add($"{table.Rows[i].Place(null)}: {reason}");
            }
        }

        if (dropped > WarningLimit)
        {
            raw.Warnings.Add($"{raw.File}: {Text.Count(dropped - WarningLimit, "more row")} dropped likewise.");
        }

        if (
            interpreter._map[Part.Capacity] is int capacity
            && options.Capacities is null
            && table.Rows.All(row => CellReader.IsMissing(row[capacity]))
        )
        {
            throw new NetworkFileException(
                table.Rows[0].Place(capacity),
                "The whole column is empty. Fill it in with --capacity, or ignore it with --column capacity=."
            );
        }

        interpreter.Describe();
        return raw.Components.Count > 0
            ? raw
            : throw new NetworkFileException(raw.File, "The file has no link between two different nodes.");
    }

    private static double? Hours(string unit) =>
        unit switch
        {
            "min" or "minute" or "minutes" => 1 / 60.0,
            "h" or "hr" or "hrs" or "hour" or "hours" => 1,
            "d" or "day" or "days" => 24,
            "y" or "yr" or "yrs" or "year" or "years" => 8760,
            _ => null,
        };

    private static bool CouldBeList(string text, int states) =>
        text.Split(' ', ',') is [_, _, ..] parts
        && parts.Length == states
        && parts[1..].All(part => part is [not '0', _, _]);

    private double UnitRatio(string mttf, string mttr) =>
        mttf == mttr
            ? 1
            : Hours(mttf) / Hours(mttr)
                ?? throw new NetworkFileException(
                    _table.Raw.File,
                    $"MTTF is in {Text.Quote(mttf)} and MTTR in {Text.Quote(mttr)}. Give both in one unit, or each in minutes, hours, days or years."
                );

    private void Describe()
    {
        IEnumerable<string> parts = _map
            .Parts.Where(entry => !_table.Fixed.ContainsValue(entry.Value))
            .OrderBy(entry => entry.Key)
            .Select(entry => $"{entry.Key.ToString().ToLowerInvariant()}={Text.Quote(_table.Columns[entry.Value])}")
            .Concat(_map.States.Length == 0 ? [] : [Invariant($"p0 to p{_map.States.Length - 1}")]);
        _table.Raw.Notes.AddRange(
            new[] { string.Join(", ", parts), _cells.HasDecimalCommas ? "decimal commas" : "" }.Where(note =>
                note.Length > 0
            )
        );

        // Such a pair would otherwise pass as an island or a dead end, which tables are allowed.
        IEnumerable<string> nodes = _table.Raw.Components.SelectMany(link => new[] { link.From!, link.To! }).Distinct();
        foreach (
            IGrouping<string, string> alike in nodes
                .GroupBy(
                    node => node.EndsWith(".0", StringComparison.Ordinal) ? node[..^2] : node,
                    StringComparer.OrdinalIgnoreCase
                )
                .Where(alike => alike.Skip(1).Any())
                .Take(3)
        )
        {
            _table.Raw.Warnings.Add(
                $"{_table.Raw.File}: {string.Join(" and ", alike.Take(3).Select(Text.Quote))} look alike, but are taken as different nodes."
            );
        }
    }

    // Returns why the row is dropped, if it is.
    private string? AddLink(LinkRow row, int number, bool directed)
    {
        string? from = row[_map[Part.From]].Text;
        string? to = row[_map[Part.To]].Text;
        string? name = row[_map[Part.Name]].Text;
        if (string.IsNullOrEmpty(from) || string.IsNullOrEmpty(to))
        {
            return string.IsNullOrEmpty(from) && string.IsNullOrEmpty(to)
                ? "The row names no nodes, and is skipped."
                : throw new NetworkFileException(
                    row.Place(_map[string.IsNullOrEmpty(from) ? Part.From : Part.To]),
                    "The link has no node at this end."
                );
        }

        if (from == to)
        {
            return $"The self-loop at {_table.Raw.Show(from)} is dropped.";
        }

        if (string.IsNullOrEmpty(name))
        {
            for (name = Invariant($"e{number}"); _names.Contains(name); name += "'") { }
        }

        decimal[]? capacities = _cells.Amounts(row, _map[Part.Capacity]);
        (double[]? probabilities, int? source) = Probabilities(row);
        if (
            capacities is [_]
            && source == _map[Part.Probabilities]
            && probabilities is not null
            && CouldBeList(row[_map[Part.Capacity]].Text!, probabilities.Length)
        )
        {
            throw new NetworkFileException(
                row.Place(_map[Part.Capacity]),
                $"{Text.Quote(row[_map[Part.Capacity]].Text!)} could be one number or a capacity for each state. Part a list with ; or |."
            );
        }

        _table.Raw.Components.Add(
            new ComponentDeclaration(
                CellReader.Flag(row, _map[Part.Directed]) ?? directed ? ComponentKind.Arc : ComponentKind.Edge,
                name
            )
            {
                Locate = (part, _) =>
                    row.Place(
                        part switch
                        {
                            DeclarationPart.Name => _map[Part.Name],
                            DeclarationPart.Capacities => _map[Part.Capacity],
                            DeclarationPart.Probabilities => source,
                            _ => null,
                        }
                    ),
                From = from,
                To = to,
                Probabilities = probabilities is null ? null : new(probabilities),
                Capacities = capacities is null or [_] ? null : new(capacities),
                Rating = capacities is [decimal rating] ? rating : null,
            }
        );
        return null;
    }

    private (double[]? Probabilities, int? Column) Probabilities(LinkRow row)
    {
        (double[]? Values, int? Column) found = default;
        void Take(int? column, double[]? values) =>
            found =
                values is null ? found
                : found.Values is null ? (values, column)
                : throw new NetworkFileException(
                    row.Place(column),
                    $"Both this and {Text.Quote(_table.Columns[found.Column!.Value])} give the link's probabilities. Choose one with --column, as in --column availability=NAME."
                );
        (double Value, double Complement)? One(int? column) =>
            _cells.Probabilities(row, column) switch
            {
                null => null,
                [var one] => one,
                _ => throw new NetworkFileException(
                    row.Place(column),
                    "This column takes one probability, not a list."
                ),
            };

        Take(_map[Part.Availability], One(_map[Part.Availability]) is (double up, double down) ? [down, up] : null);
        Take(
            _map[Part.Failure],
            One(_map[Part.Failure]) is (double failing, double working) ? [failing, working] : null
        );
        Take(_map[Part.Mttf] ?? _map[Part.Mttr], FromMeanTimes(row));
        Take(
            _map[Part.Probabilities],
            _cells.Probabilities(row, _map[Part.Probabilities])?.Select(probability => probability.Value).ToArray()
        );

        // A link with fewer states leaves the last columns empty.
        int states = Array.FindLastIndex(_map.States, column => !CellReader.IsMissing(row[column])) + 1;
        Take(
            _map.States.FirstOrDefault(),
            states == 0
                ? null
                : Array.ConvertAll(_map.States[..states], column =>
                    One(column)?.Value
                    ?? throw new NetworkFileException(
                        row.Place(column),
                        "The cell is empty, but a later state has a probability. Write 0 if that is meant."
                    )
                )
        );
        return found;
    }

    private double[]? FromMeanTimes(LinkRow row) =>
        (_cells.Amounts(row, _map[Part.Mttf]), _cells.Amounts(row, _map[Part.Mttr])) switch
        {
            (null, null) => null,
            _ when _map[Part.Mttf] is null || _map[Part.Mttr] is null => null,
            ([decimal mttf], [decimal mttr])
                when (mttf > 0 || mttr > 0) && ((double)mttf * _mttfUnit, (double)mttr) is (double up, double down) =>
            [
                down / (up + down),
                up / (up + down),
            ],
            _ => throw new NetworkFileException(
                row.Place(_map[Part.Mttf]),
                "MTTF and MTTR must each be one number, and not both 0."
            ),
        };
}
