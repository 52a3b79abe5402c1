using System.CommandLine;
using FlowGen.Formats;
using FlowGen.Formats.Reading;

namespace FlowGen.Cli.Flags;

/// <summary>The flags that say how to read a file. Every command takes them.</summary>
internal static class FileFlags
{
    private const string EveryNode = "all";

    public static readonly Argument<string> File = new("file")
    {
        Description = "The network: JSON, a table or workbook, GraphML, GML, a MATPOWER case or TNTP.",
    };

    private static readonly Option<string> s_source = Flag.Value(
        "--source",
        "node",
        "The source, by id or by a unique label."
    );
    private static readonly Option<string> s_sink = Flag.Value(
        "--sink",
        "node",
        "The sink, by id or by a unique label."
    );
    private static readonly Option<string> s_sinks = Flag.Value(
        "--sinks",
        "a,b,…|all",
        "Several sinks, or all nodes. The flow is the least that reaches any one of them."
    );
    private static readonly Option<string> s_probabilities = Flag.Value(
        "--probabilities",
        "p0,p1,…",
        "The probability of each state, for links without their own."
    );
    private static readonly Option<string> s_availability = Flag.Value(
        "--availability",
        "p",
        "The probability of working, for links without their own."
    );
    private static readonly Option<string> s_capacity = Flag.Value(
        "--capacity",
        "c",
        "The capacity of links without their own: the top one, one for each state, or unlimited."
    );
    private static readonly Option<bool> s_directed = Flag.Switch(
        "--directed",
        "Links are directed where the file doesn't say."
    );
    private static readonly Option<string[]> s_column = Flag.Repeated(
        "--column",
        "part=name",
        "Which column or attribute plays which part, as in capacity=Rating or supplies.capacity=PMax. May be repeated."
    );
    private static readonly Option<string> s_encoding = Flag.Value(
        "--encoding",
        "name",
        "The encoding of a text file that doesn't mark its own."
    );
    private static readonly Option<string> s_decimal = Flag.Value(
        "--decimal",
        "point|comma",
        "A table's decimal separator, where its numbers don't show it."
    );
    private static readonly Option<string> s_sheet = Flag.Value(
        "--sheet",
        "name",
        "The sheet to read from a workbook."
    );

    private static readonly Option<bool> s_undirected = Flag.Switch(
        "--undirected",
        "Links are undirected, whatever the file says."
    );

    private static readonly Option<bool> s_noHeader = Flag.Switch(
        "--no-header",
        "The link table has no header. Its columns are numbered from 1, with the ends in the first two."
    );

    private static readonly Option<string> s_supplies = Table("--supplies", "supplies");
    private static readonly Option<string> s_demands = Table("--demands", "demands");
    private static readonly Option<string> s_nodes = Table("--nodes", "nodes, with how they fail or where they are");
    private static readonly Option<string> s_risks = Table("--risks", "shared risks");

    private static readonly Option<string> s_supplyAvailability = Flag.Value(
        "--supply-availability",
        "p",
        "The probability of working, for supplies without their own."
    );

    private static readonly Option<string> s_nodeAvailability = Flag.Value(
        "--node-availability",
        "p",
        "Let every node but the terminals fail, with this probability of working."
    );

    private static readonly Option<string> s_cutRate = Flag.Value(
        "--cut-rate",
        "n",
        "Cuts per kilometre and year, for links with a length and no probabilities."
    );

    private static readonly Option<string> s_repairTime = Flag.Value(
        "--repair-time",
        "hours",
        "How long an outage lasts, for rows that say only how often there is one."
    );

    private enum Separator
    {
        Point,
        Comma,
    }

    public static Option[] All =>
        [
            s_source,
            s_sink,
            s_sinks,
            s_probabilities,
            s_availability,
            s_capacity,
            s_directed,
            s_undirected,
            s_supplies,
            s_demands,
            s_nodes,
            s_risks,
            s_supplyAvailability,
            s_nodeAvailability,
            s_cutRate,
            s_repairTime,
            s_column,
            s_noHeader,
            s_encoding,
            s_decimal,
            s_sheet,
        ];

    public static ReadOptions Read(ParseResult parsed) =>
        new()
        {
            Source = parsed.GetValue(s_source),
            Sink = parsed.GetValue(s_sink),
            Sinks = ReadSinks(parsed),
            AllNodes = parsed.GetValue(s_sinks) == EveryNode,
            Probabilities = ReadProbabilities(parsed),
            Columns = ReadColumns(parsed),
            Capacities = Amount
                .List(parsed, s_capacity, mayBeUnlimited: true)
                ?.Select(capacity => capacity.Number)
                .ToArray(),
            CapacityUnit = ReadCapacityUnit(parsed),
            Undirected = parsed.GetValue(s_undirected),
            NoHeader = parsed.GetValue(s_noHeader),
            Supplies = parsed.GetValue(s_supplies),
            Demands = parsed.GetValue(s_demands),
            Nodes = parsed.GetValue(s_nodes),
            Risks = parsed.GetValue(s_risks),
            SupplyAvailability = ReadAvailability(parsed, s_supplyAvailability),
            NodeAvailability = ReadAvailability(parsed, s_nodeAvailability),
            CutRate = parsed.Positive(s_cutRate),
            RepairTime = parsed.Positive(s_repairTime),
            Directed = parsed.GetValue(s_directed),
            Encoding = parsed.GetValue(s_encoding),
            DecimalSeparator = ReadSeparator(parsed),
            Sheet = parsed.GetValue(s_sheet),
        };

    private static Option<string> Table(string flag, string contents) =>
        Flag.Value(flag, "file|sheet", $"A table of {contents}.");

    private static decimal? ReadAvailability(ParseResult parsed, Option<string> flag) =>
        parsed.Number<decimal>(flag, "a probability from 0 to 1", value => value is >= 0 and <= 1);

    private static string? ReadCapacityUnit(ParseResult parsed)
    {
        Amount[] capacities = Amount.List(parsed, s_capacity, mayBeUnlimited: true) ?? [];
        string[] units = [.. capacities.Select(capacity => capacity.Unit).Where(unit => unit.Length > 0).Distinct()];
        return units.Length > 1
            ? throw new UsageException("Give all values of --capacity in one unit.")
            : units.SingleOrDefault();
    }

    private static string[]? ReadSinks(ParseResult parsed)
    {
        if (parsed.GetValue(s_sinks) is not string text)
        {
            return null;
        }

        if (parsed.GetValue(s_sink) is not null)
        {
            throw new UsageException("Give either --sink or --sinks, not both.");
        }

        return text == EveryNode ? null : Flag.ParseNames(s_sinks, text);
    }

    private static double[]? ReadProbabilities(ParseResult parsed)
    {
        decimal? availability = ReadAvailability(parsed, s_availability);
        double[]? probabilities = parsed.List<double>(s_probabilities);
        if (availability is not decimal up)
        {
            return probabilities;
        }

        return probabilities is null
            ? [.. Gaps.TwoStates(up, ReadOption.Probabilities)]
            : throw new UsageException("Give either --availability or --probabilities, not both.");
    }

    private static Dictionary<string, string> ReadColumns(ParseResult parsed)
    {
        Dictionary<string, string> columns = [];
        foreach (string pair in parsed.GetValue(s_column) ?? [])
        {
            if (pair.Split('=', 2) is not [string part, string name] || !columns.TryAdd(part, name))
            {
                throw Flag.Wrong(s_column, "a part and a name, as in capacity=Rating, once for each part", pair);
            }
        }

        return columns;
    }

    private static char? ReadSeparator(ParseResult parsed) =>
        parsed.Choice<Separator>(s_decimal) switch
        {
            Separator.Point => '.',
            Separator.Comma => ',',
            _ => null,
        };
}
