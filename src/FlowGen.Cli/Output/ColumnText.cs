namespace FlowGen.Cli.Output;

/// <summary>Formats a column from the top down, and only once where rows in a run share one cell.</summary>
internal sealed class ColumnText(Column column, Func<object?, string> format)
{
    private object? _above;
    private string? _text;

    public string In(Row row)
    {
        object? value = column.In(row);
        if (_text is null || !ReferenceEquals(value, _above))
        {
            _above = value;
            _text = format(value);
        }

        return _text;
    }
}
