namespace FlowGen.Generator.Members;

internal enum MemberKind
{
    Constant,
    Property,
    Method,
}

/// <summary>A piece of generated source that depends on the network, or on the names that its members got.</summary>
internal delegate string Source(MemberContext context);

/// <summary>A public static member of the user's type. Each overload of a method is one.</summary>
/// <param name="Kind">How it is declared.</param>
/// <param name="Type">Its type, or what it returns.</param>
/// <param name="Name">Its usual name.</param>
/// <param name="Summary">Its doc comment.</param>
/// <param name="Body">The expression that gives its value.</param>
/// <param name="Parameters">A method's parameters.</param>
internal sealed record Member(
    MemberKind Kind,
    string Type,
    string Name,
    Source Summary,
    Source Body,
    params Parameter[] Parameters
)
{
    /// <summary>Whether only a type with a design demand gets it.</summary>
    public bool NeedsDesignDemand { get; init; }
}

internal sealed record Parameter(ParameterType Type, string Name, Source Doc);

/// <summary>A type as it is written, and the name of its symbol.</summary>
internal sealed record ParameterType(string Code, string SymbolName)
{
    public static readonly ParameterType Long = new("long", nameof(Int64));
    public static readonly ParameterType Double = new("double", nameof(Double));

    public static ParameterType Input(string element) => new($"global::System.ReadOnlySpan<{element}>", "ReadOnlySpan");

    public static ParameterType Output(string element) => new($"global::System.Span<{element}>", "Span");
}
