namespace FlowGen.Cli.Output;

/// <summary>A command's result: a few facts, and a list that is shown as a table.</summary>
internal sealed record Answer(params Field[] Facts)
{
    /// <summary>The significant digits of a fact in a table for people.</summary>
    public const int DefaultDigits = 10;

    /// <summary>The key of the list in JSON; null if there is no list.</summary>
    public string? ListKey { get; private init; }

    /// <summary>The list as JSON has it.</summary>
    public IEnumerable<object> Items { get; private init; } = [];

    /// <summary>The list as flat rows; null if there is none.</summary>
    public IEnumerable<Row>? Rows { get; private init; }

    /// <summary>The significant digits of the rows in a table for people.</summary>
    public int Digits { get; init; } = DefaultDigits;

    /// <summary>Whether CSV, which holds one table, gives the facts instead of the rows.</summary>
    public bool CsvHasFacts { get; init; }

    /// <summary>The heading of each field of a row in a table for people; by default its key in words.</summary>
    public string[]? Headings { get; init; }

    /// <summary>
    /// Whether it is printed whole even after the time is up or Ctrl-C was pressed. That is when sampling and bounding
    /// normally end.
    /// </summary>
    public bool OutlastsDeadline { get; init; }

    public Answer With(string key, IEnumerable<Row> rows) => With(key, rows, rows);

    public Answer With(string key, IEnumerable<object> items, IEnumerable<Row>? rows) =>
        this with
        {
            ListKey = key,
            Items = items,
            Rows = rows,
        };
}
