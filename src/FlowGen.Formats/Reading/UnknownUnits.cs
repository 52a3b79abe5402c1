using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>
/// The columns of amounts whose header names a unit that cannot be converted, such as p.u. or gpm. That does no harm
/// until it meets another unit.
/// </summary>
internal sealed class UnknownUnits
{
    // These stand in brackets too, but say which amount it is.
    private static readonly HashSet<string> s_qualifiers =
    [
        "",
        "-",
        "summer",
        "winter",
        "normal",
        "emergency",
        "continuous",
        "nominal",
        "rated",
        "design",
        "installed",
        "firm",
        "net",
        "gross",
        "peak",
        "base",
        "mean",
        "average",
        "max",
        "total",
    ];

    private readonly List<Column> _columns = [];

    /// <summary>Notes what a header has in a unit's place, in lower case.</summary>
    public void Add(string table, string header, string unit)
    {
        if (!s_qualifiers.Contains(unit))
        {
            _columns.Add(new Column(table, header, unit));
        }
    }

    /// <summary>A warning for each that is not in the network's unit, or else in that of the first.</summary>
    public IEnumerable<Message> Against(string? networkUnit)
    {
        string? common = networkUnit ?? _columns.FirstOrDefault()?.Unit;
        return _columns
            .Where(column => !column.Unit.Equals(common, StringComparison.OrdinalIgnoreCase))
            .Select(column => column.Warning(Text.Quote(common!)));
    }

    /// <summary>A warning for each such column, for a file that knows nothing of its network.</summary>
    public IEnumerable<Message> AgainstAnyNetwork() => _columns.Select(column => column.Warning("the network's unit"));

    private sealed record Column(string Table, string Header, string Unit)
    {
        public Message Warning(string takenAs) =>
            $"{Table}: The numbers of {Text.Quote(Header)} are taken to be in {takenAs}, "
            + $"since FlowGen cannot convert {Text.Quote(Unit)}.";
    }
}
