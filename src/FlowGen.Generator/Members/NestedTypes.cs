namespace FlowGen.Generator.Members;

/// <summary>The usual names of the generated types that have a member for each component.</summary>
internal static class NestedTypes
{
    public const string Components = nameof(Components);
    public const string States = nameof(States);
    public const string Probabilities = nameof(Probabilities);
    public const string Availabilities = nameof(Availabilities);

    public static readonly string[] All = [Components, States, Probabilities, Availabilities];
}
