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
        Description = "The network: FlowGen or node-link JSON, CSV, TSV, xlsx, GraphML or GML.",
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
        "The capacity of links without their own: the top one, or one for each state."
    );
    private static readonly Option<bool> s_directed = Flag.Switch(
        "--directed",
        "Links are directed where the file doesn't say."
    );
    private static readonly Option<string[]> s_column = Flag.Repeated(
        "--column",
        "part=name",
        "Which column or attribute plays which part. May be repeated."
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
            s_column,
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
            Capacities = parsed.List<decimal>(s_capacity),
            Directed = parsed.GetValue(s_directed),
            Encoding = parsed.GetValue(s_encoding),
            DecimalSeparator = ReadSeparator(parsed),
            Sheet = parsed.GetValue(s_sheet),
        };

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
        // In decimal, 1 - 0.999999 has no rounding error.
        decimal? availability = parsed.Number<decimal>(s_availability, "a probability from 0 to 1", value =>
            value is >= 0 and <= 1
        );
        double[]? probabilities = parsed.List<double>(s_probabilities);
        if (availability is not decimal up)
        {
            return probabilities;
        }

        return probabilities is null
            ? [Numbers.ToDouble(1 - up), Numbers.ToDouble(up)]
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
