namespace FlowGen.Cli.Output;

/// <summary>A value that a table for people shows in its own way. JSON and CSV give the plain data.</summary>
internal abstract class Styled(object data)
{
    public object Data => data;

    /// <summary>A value's plain data, whether it is styled or not.</summary>
    public static object? DataOf(object? value) => value is Styled styled ? styled.Data : value;

    public abstract string ForPeople();
}

/// <summary>A value whose words are only looked for if people are to read it.</summary>
internal sealed class Worded(object data, Func<string> words) : Styled(data)
{
    private string? _words;

    public override string ForPeople() => _words ??= words();
}

/// <summary>A standard error, of which only the first digits mean anything.</summary>
internal sealed class StandardError(double value) : Styled(value)
{
    private const int Digits = 3;

    public static StandardError? Of(double? value) => value is double known ? new StandardError(known) : null;

    public override string ForPeople() => Cells.Number((double)Data, Digits);
}

/// <summary>A value that only programs need. Tables and CSV leave it out.</summary>
internal sealed record JsonOnly(object Data)
{
    public static JsonOnly? Of(object? data) => data is null ? null : new JsonOnly(data);
}
