using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>
/// The columns that the user has chosen for some of a table's parts. A plain part is the link table's, and one such as
/// "supplies.capacity" another's.
/// </summary>
internal sealed class ColumnChoices
{
    // An empty name means that the part has no column.
    private readonly Dictionary<Part, string> _names = [];

    public ColumnChoices(ReadOptions options, TableKind kind)
    {
        Kind = kind;
        foreach ((string choice, string column) in options.Columns ?? new Dictionary<string, string>())
        {
            if (TableOf(choice) is string table && (table == kind.Name || table == kind.One))
            {
                _names[Find(choice[(choice.IndexOf('.', StringComparison.Ordinal) + 1)..])] = column.Trim();
            }
        }
    }

    public TableKind Kind { get; }

    /// <summary>The parts that were given a column, each with its name.</summary>
    public IEnumerable<KeyValuePair<Part, string>> Named => _names.Where(choice => choice.Value.Length > 0);

    /// <summary>
    /// The table that a choice is meant for; null for the load series, which is no part of a network.
    /// </summary>
    public static string? TableOf(string choice)
    {
        if (choice.Split('.') is [string table, _, ..])
        {
            return Header.KeyOf(table);
        }

        return choice == ReadOption.LoadPart ? null : TableKind.Links;
    }

    /// <summary>Whether the user has named the part's column, or has said that it has none.</summary>
    public bool Settles(Part part) => _names.ContainsKey(part);

    public bool Names(Part part) => _names.GetValueOrDefault(part, "").Length > 0;

    /// <summary>The key of the header that was chosen; null if the choice is open.</summary>
    public string? KeyFor(Part part) => _names.TryGetValue(part, out string? name) ? Header.KeyOf(name) : null;

    /// <summary>Whether some headers have the one that was chosen for a part, or else a usual one.</summary>
    public bool IsAmong(Part part, Header[] headers) =>
        KeyFor(part) is string key ? headers.Any(header => header.Key == key) : headers.Any(part.HasKeyOf);

    private Part Find(string name)
    {
        string key = Header.KeyOf(name);
        return Kind.Parts.FirstOrDefault(part => part.Name == key || part.Aliases.Contains(key))
            ?? throw new NetworkFileException(
                ReadOption.Columns,
                $"{Text.Quote(name)} is no part. "
                    + $"The parts of {Kind.Name} are {string.Join(", ", Kind.Parts.Select(part => part.Name))}. "
                    + "A further table's name goes before its part, as in supplies.capacity."
            );
    }
}
