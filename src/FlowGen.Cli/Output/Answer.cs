namespace FlowGen.Cli.Output;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}

/// <summary>Named values: text, numbers, intervals, lists or rows. A null value is left out.</summary>
internal sealed class Row(params (string Key, object? Value)[] fields)
{
    public (string Key, object? Value)[] Fields => fields;

    /// <summary>The fields that follow a sampled value.</summary>
    public static (string, object?)[] ErrorOf(Estimate? estimate, string name) =>
        [("standardError", estimate?.StandardError), (name + "Interval", estimate?.Interval), ("runs", estimate?.Runs)];
}

/// <summary>A command's result: a few facts, and a list that is shown as a table.</summary>
internal sealed record Answer(params (string Key, object? Value)[] Facts)
{
    public string? ListKey { get; private init; }

    /// <summary>The list as JSON has it.</summary>
    public IEnumerable<object> Items { get; private init; } = [];

    /// <summary>The list as flat rows; null if there is none.</summary>
    public IEnumerable<Row>? Rows { get; private init; }

    /// <summary>The significant digits of the rows in a table for people.</summary>
    public int Digits { get; init; } = 10;

    /// <summary>Whether CSV, which holds one table, gives the facts instead of the rows.</summary>
    public bool CsvHasFacts { get; init; }

    /// <summary>Whether the rows' keys are users' names, which are shown as they are.</summary>
    public bool HasNamedColumns { get; init; }

    public Answer With(string key, IEnumerable<Row> rows) => With(key, rows, rows);

    public Answer With(string key, IEnumerable<object> items, IEnumerable<Row>? rows) =>
        this with
        {
            ListKey = key,
            Items = items,
            Rows = rows,
        };
}
