using System.Collections.Immutable;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Series;

/// <summary>Reads the one column of a table that holds a load for each hour.</summary>
internal sealed class SeriesReader
{
    private static readonly Part s_load = new(ReadOption.LoadPart, Content.Amounts);
    private static readonly TableKind s_kind = new("hours", "hour", [s_load])
    {
        Leading = [s_load],
        IsHeader = (_, _) => true,
        Needs = "a load",
    };
    private static readonly string[] s_summaries =
    [
        "total",
        "sum",
        "mean",
        "average",
        "max",
        "maximum",
        "peak",
        "min",
        "minimum",
    ];

    private readonly Table _table;
    private readonly int _column;

    public SeriesReader(Table table, string? column, ReadOptions options)
    {
        _table = table;
        _column = column is null ? FindColumn() : TheOnly(ColumnFinder.Named(table, column));
        List<Row> hours = [.. table.Rows.Where(IsHour)];
        var cells = new CellReader(
            table,
            new ColumnMap(new Dictionary<Part, int> { [s_load] = _column }, [], new ColumnChoices(options, s_kind)),
            options
        );
        var loads = new AmountColumn(table, cells[s_load]!);
        Values =
        [
            .. hours
                .Obeying(options.CancellationToken)
                .Select(row => loads.One(row) ?? throw row.Error(_column, "The hour has no load.")),
        ];
        if (Values.IsEmpty)
        {
            throw table.Error("The load series has no hours.");
        }

        TimeColumns.CheckSteps(table, hours, _column);
        if (table.Raw.UnitName is null)
        {
            table.Raw.Warnings.AddRange(table.Raw.UnknownUnits.AgainstAnyNetwork());
        }

        table.Raw.Notes.Add($"load={table.Headers[_column].Quoted}");
        if (cells.HasDecimalCommas)
        {
            table.Raw.Notes.Add("decimal commas");
        }
    }

    public ImmutableArray<decimal> Values { get; }

    private bool IsHour(Row row)
    {
        if (_column == 0 || row[0].Text is not [> '9', ..] word || !s_summaries.Contains(Header.KeyOf(word)))
        {
            return true;
        }

        _table.Drop(row, $"{Text.Quote(word)} is no hour, so the row is skipped.");
        return false;
    }

    private int FindColumn()
    {
        int[] numeric =
        [
            .. Enumerable
                .Range(0, _table.Headers.Count)
                .Where(column => SeriesLayout.AreMostlyNumbers(_table.CellsIn(column))),
        ];
        int[] loads = Array.FindAll(numeric, column => !TimeColumns.IsTimeColumn(_table, column));
        if (loads.Length > 1 && TimeColumns.Counts(_table.CellsIn(loads[0])))
        {
            loads = loads[1..];
        }

        return TheOnly(loads);
    }

    private int TheOnly(int[] candidates) =>
        candidates switch
        {
            [int only] => only,
            [] => throw _table.Error(
                $"No column holds a load. "
                    + $"Name one of {List(Enumerable.Range(0, _table.Headers.Count))} with {ReadOption.LoadColumn}."
            ),
            _ => throw _table.Error(
                $"Several columns could be the load: {List(candidates)}. Choose one with {ReadOption.LoadColumn}."
            ),
        };

    private string List(IEnumerable<int> columns) => Header.List(columns.Select(column => _table.Headers[column].Text));
}
