using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>The columns that the user has chosen for some of a table's parts.</summary>
internal sealed class ColumnChoices
{
    // An empty name means that the part has no column.
    private readonly Dictionary<Part, string> _names = [];

    public ColumnChoices(ReadOptions options, IReadOnlyList<Part> parts)
    {
        foreach ((string part, string column) in options.Columns ?? new Dictionary<string, string>())
        {
            _names[Find(part, parts)] = column.Trim();
        }
    }

    /// <summary>The parts that were given a column, each with its name.</summary>
    public IEnumerable<KeyValuePair<Part, string>> Named => _names.Where(choice => choice.Value.Length > 0);

    /// <summary>Whether the user has named the part's column, or has said that it has none.</summary>
    public bool Settles(Part part) => _names.ContainsKey(part);

    public bool Names(Part part) => _names.GetValueOrDefault(part, "").Length > 0;

    /// <summary>The key of the header that was chosen; null if the choice is open.</summary>
    public string? KeyFor(Part part) => _names.TryGetValue(part, out string? name) ? Header.KeyOf(name) : null;

    private static Part Find(string name, IReadOnlyList<Part> parts)
    {
        string key = Header.KeyOf(name);
        return parts.FirstOrDefault(part => part.Name == key || part.Aliases.Contains(key))
            ?? throw new NetworkFileException(
                ReadOption.Columns,
                $"{Text.Quote(name)} is no part. The parts are {string.Join(", ", parts.Select(part => part.Name))}."
            );
    }
}
