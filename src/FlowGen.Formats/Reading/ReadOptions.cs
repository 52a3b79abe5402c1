namespace FlowGen.Formats;

/// <summary>Supplies what a file lacks, and settles what it leaves ambiguous.</summary>
public sealed record ReadOptions
{
    /// <summary>The source, by id or by a unique label. It replaces the file's source or supplies.</summary>
    public string? Source { get; init; }

    /// <summary>The sink, by id or by a unique label. It replaces the file's sinks or demands.</summary>
    public string? Sink { get; init; }

    /// <summary>Several sinks, each by id or by a unique label. They replace the file's sinks or demands.</summary>
    public IReadOnlyList<string>? Sinks { get; init; }

    /// <summary>
    /// Makes every node but the source a sink, in place of the file's sinks or demands. An undirected network then
    /// needs no source.
    /// </summary>
    public bool AllNodes { get; init; }

    /// <summary>The probability of each state, for links without their own.</summary>
    public IReadOnlyList<double>? Probabilities { get; init; }

    /// <summary>For links without their own: a capacity for each state, or a single one for the top state.</summary>
    /// <remarks><see cref="decimal.MaxValue"/> means no limit.</remarks>
    public IReadOnlyList<decimal>? Capacities { get; init; }

    /// <summary>Whether links are directed where the file doesn't say.</summary>
    public bool Directed { get; init; }

    /// <summary>Makes every link undirected, whatever the file says.</summary>
    public bool Undirected { get; init; }

    /// <summary>
    /// The link table has no header. Its columns are numbered from 1, with the ends in the first two.
    /// </summary>
    public bool NoHeader { get; init; }

    /// <summary>
    /// A table of supplies: a file, a sheet of the network's workbook, or <c>file#sheet</c>. It replaces the file's
    /// source
    /// or supplies.
    /// </summary>
    public string? Supplies { get; init; }

    /// <summary>
    /// A table of demands, named like <see cref="Supplies"/>. It replaces the file's sinks or demands.
    /// </summary>
    public string? Demands { get; init; }

    /// <summary>A table of nodes, named like <see cref="Supplies"/>: how they fail, their labels and places.</summary>
    public string? Nodes { get; init; }

    /// <summary>A table of risks, named like <see cref="Supplies"/>.</summary>
    public string? Risks { get; init; }

    /// <summary>The probability of working, for supplies without their own.</summary>
    public decimal? SupplyAvailability { get; init; }

    /// <summary>
    /// Lets every node but the terminals fail, with this probability of working unless it has its own.
    /// </summary>
    public decimal? NodeAvailability { get; init; }

    /// <summary>Cuts per kilometre and year, for links that have a length and no probabilities of their own.</summary>
    public double? CutRate { get; init; }

    /// <summary>The hours that a repair takes, for rows that say how often they fail but not for how long.</summary>
    public double? RepairTime { get; init; }

    /// <summary>The process of components without their own.</summary>
    public ComponentProcess? Process { get; init; }

    /// <summary>
    /// False accepts components without probabilities, for work that needs none, such as listing paths. They are then
    /// always in their top state.
    /// </summary>
    public bool RequireProbabilities { get; init; } = true;

    /// <summary>
    /// Which column or attribute plays which part, such as <c>capacity</c> → <c>Cont Rating</c>. An empty name means
    /// none. A further table's name goes before its part, as in <c>supplies.capacity</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    /// <summary>The encoding of a text file that doesn't mark its own, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>A table's decimal separator, '.' or ',', for when its numbers don't show it.</summary>
    public char? DecimalSeparator { get; init; }

    /// <summary>The name of the sheet to read, for a workbook with several link tables.</summary>
    public string? Sheet { get; init; }

    /// <summary>Stops the reading.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>The unit in which <see cref="Capacities"/> were given, if not the file's.</summary>
    internal string? CapacityUnit { get; init; }

    internal string?[] FurtherTables => [Supplies, Demands, Nodes, Risks];
}
