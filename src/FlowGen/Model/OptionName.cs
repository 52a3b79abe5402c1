namespace FlowGen.Model;

/// <summary>An option that a <see cref="Message"/> speaks of.</summary>
/// <param name="InCode">The words for a programmer, such as <c>ReadOptions.Sheet</c>.</param>
internal sealed record OptionName(string InCode)
{
    /// <summary>The way to give a process to the components that have none, as the end of a sentence.</summary>
    public static readonly OptionName GiveProcess = new("a default for all components");

    /// <summary>For an option that is a dictionary: the entry that is meant. Both parts are safe to print.</summary>
    public (string Key, string Value)? Entry { get; init; }

    public OptionName WithEntry(string key, string value) => this with { Entry = (key, value) };

    public override string ToString() => Entry is { } entry ? $"{InCode}[\"{entry.Key}\"] = \"{entry.Value}\"" : InCode;
}
