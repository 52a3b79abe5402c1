namespace FlowGen.Solving;

/// <summary>Lays out a result as text.</summary>
internal static class Lines
{
    /// <summary>A line for each item that is not null.</summary>
    public static string Of(IEnumerable<object?> items) => string.Join(Environment.NewLine, items.OfType<object>());
}
