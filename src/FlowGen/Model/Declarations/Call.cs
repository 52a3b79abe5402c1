namespace FlowGen.Model;

/// <summary>
/// A declaration's name and arguments as C# source, to be laid out as an attribute or as a method call.
/// </summary>
/// <param name="Name">The name of the attribute and of the builder's method.</param>
/// <param name="Leading">The positional arguments. Those that are null are left out.</param>
internal sealed record Call(string Name, params string?[] Leading)
{
    /// <summary>The items of a <c>params</c> argument.</summary>
    public IEnumerable<string> Items { get; init; } = [];

    /// <summary>
    /// The attribute's properties, which a method takes as named arguments. Those that are null are left out.
    /// </summary>
    public (string Name, string? Value)[] Options { get; init; } = [];

    private IEnumerable<string> Positional => Leading.OfType<string>();

    private IEnumerable<string> ItemsAsList => Items.Any() ? [List(Items)] : [];

    private IEnumerable<(string Name, string? Value)> GivenOptions => Options.Where(option => option.Value is not null);

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string? Literal(string? text) => text is null ? null : Text.Literal(text);

    public static string? Literal(double? value) => value is double number ? Text.Literal(number) : null;

    public static string? Whole(decimal? value) => value is null ? null : Invariant($"{value:0}");

    /// <summary>Such as <c>[Node("v", 0.1, 0.9, Capacities = [0, 3])]</c>.</summary>
    public string AsAttribute()
    {
        IEnumerable<string> properties = GivenOptions.Select(option => $"{option.Name} = {option.Value}");
        return $"[{Name}({string.Join(", ", Positional.Concat(Items).Concat(properties))})]";
    }

    /// <summary>Such as <c>Node("v", [0.1, 0.9], capacities: [0, 3])</c>.</summary>
    public string AsMethod()
    {
        IEnumerable<string> named = GivenOptions.Select(option => $"{option.Name.ToLowerInvariant()}: {option.Value}");
        return $"{Name}({string.Join(", ", Positional.Concat(ItemsAsList).Concat(named))})";
    }

    /// <summary>Such as <c>Source = "s"</c>. A call without an argument is a switch.</summary>
    public string AsProperty() => $"{Name} = {Positional.Concat(ItemsAsList).SingleOrDefault() ?? "true"}";
}
