using FlowGen.Model;

namespace FlowGen.Formats;

/// <summary>The members of <see cref="ReadOptions"/>, for messages to speak of.</summary>
internal static class ReadOption
{
    /// <summary>The entry of <see cref="ReadOptions.Columns"/> that is meant for a load series.</summary>
    public const string LoadPart = "load";

    public static readonly OptionName LoadColumn = new("the argument 'column'");
    public static readonly OptionName NoHeader = Named(nameof(ReadOptions.NoHeader));
    public static readonly OptionName Undirected = Named(nameof(ReadOptions.Undirected));
    public static readonly OptionName Supplies = Named(nameof(ReadOptions.Supplies));
    public static readonly OptionName Demands = Named(nameof(ReadOptions.Demands));
    public static readonly OptionName Nodes = Named(nameof(ReadOptions.Nodes));
    public static readonly OptionName Risks = Named(nameof(ReadOptions.Risks));
    public static readonly OptionName SupplyAvailability = Named(nameof(ReadOptions.SupplyAvailability));
    public static readonly OptionName NodeAvailability = Named(nameof(ReadOptions.NodeAvailability));
    public static readonly OptionName CutRate = Named(nameof(ReadOptions.CutRate));
    public static readonly OptionName RepairTime = Named(nameof(ReadOptions.RepairTime));
    public static readonly OptionName Process = Named(nameof(ReadOptions.Process));

    public static readonly OptionName Source = Named(nameof(ReadOptions.Source));
    public static readonly OptionName Sink = Named(nameof(ReadOptions.Sink));
    public static readonly OptionName Sinks = Named(nameof(ReadOptions.Sinks));
    public static readonly OptionName AllNodes = Named(nameof(ReadOptions.AllNodes));
    public static readonly OptionName Probabilities = Named(nameof(ReadOptions.Probabilities));
    public static readonly OptionName Capacities = Named(nameof(ReadOptions.Capacities));
    public static readonly OptionName Directed = Named(nameof(ReadOptions.Directed));
    public static readonly OptionName Columns = Named(nameof(ReadOptions.Columns));
    public static readonly OptionName Encoding = Named(nameof(ReadOptions.Encoding));
    public static readonly OptionName Sheet = Named(nameof(ReadOptions.Sheet));
    public static readonly OptionName DecimalPoint = Named($"{nameof(ReadOptions.DecimalSeparator)} = '.'");
    public static readonly OptionName DecimalComma = Named($"{nameof(ReadOptions.DecimalSeparator)} = ','");
    public static readonly OptionName ProcessRates = Named($"{nameof(ReadOptions.Process)}.Rates");
    public static readonly OptionName ProcessShape = Named($"{nameof(ReadOptions.Process)}.Shape");

    /// <summary>Every way there is to fill in probabilities.</summary>
    public static readonly OptionName AnyProbabilities = new($"the option {Probabilities}");

    /// <summary>The way to name the terminals, as a sentence without its full stop.</summary>
    public static readonly OptionName GiveTerminals = new($"Set {Source} and {Sink}");

    /// <summary>The choice of a column for a part. An empty name means none.</summary>
    public static OptionName Column(string part, string name = "NAME") => Columns.WithEntry(part, name);

    private static OptionName Named(string member) => new($"{nameof(ReadOptions)}.{member}");
}
