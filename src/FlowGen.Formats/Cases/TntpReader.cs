using System.Globalization;
using System.Text.RegularExpressions;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Cases;

/// <summary>
/// Reads a road network in the format of the Transportation Networks test problems. Its links are one-way.
/// </summary>
internal static partial class TntpReader
{
    private const int LeastFields = 3;

    // The format fixes the order of the fields, whatever the comment above them calls them.
    private static readonly string[] s_headers = ["directed", "init node", "term node", "capacity", "length"];

    public static bool Recognises(InputFile file) => file.Extension == ".tntp" || Opening().IsMatch(file.Head);

    public static Table Read(InputFile file)
    {
        var table = new Table(new RawNetwork(file.Name, "TNTP"), file.CancellationToken) { UsualSeparator = '.' };
        table.Headers.AddRange(s_headers.Select(header => new Header(header)));
        table.Fixed[LinkParts.Directed] = 0;
        table.Fixed[LinkParts.From] = 1;
        table.Fixed[LinkParts.To] = 2;
        Dictionary<string, string> metadata = new(StringComparer.OrdinalIgnoreCase);
        int number = 0;
        foreach (ReadOnlySpan<char> whole in file.Text.AsSpan().EnumerateLines())
        {
            file.CancellationToken.ThrowIfCancellationRequested();
            number++;
            ReadOnlySpan<char> line = whole.Trim();
            if (line is ['<', ..] && line.IndexOf('>') is int end and > 0)
            {
                metadata[line[1..end].Trim().ToString()] = line[(end + 1)..].Trim().ToString();
            }
            else if (line is not ([] or ['~', ..] or [';']))
            {
                table.Add(ReadLink(line, file, number));
            }
        }

        ApplyMetadata(metadata, table);
        return table;
    }

    private static Row ReadLink(ReadOnlySpan<char> line, InputFile file, int number)
    {
        string Place(int? column) => Invariant($"{file.Name}:{number}");

        int end = line.IndexOfAny(';', '~');
        string[] fields = (end < 0 ? line : line[..end])
            .ToString()
            .Split([' ', '\t'], s_headers.Length, StringSplitOptions.RemoveEmptyEntries);
        bool hasMore = end >= 0 && line[end] == ';' && line[(end + 1)..].TrimStart() is not ([] or ['~', ..]);
        if (fields.Length < LeastFields || hasMore || Whole(fields[0]) is null || Whole(fields[1]) is null)
        {
            throw new NetworkFileException(
                Place(null),
                "A TNTP network has one link a line: two nodes' numbers and a capacity. "
                    + "Files of trips, nodes and flows hold no network, so use the one named _net."
            );
        }

        return new Row(
            [new Cell(bool.TrueString), .. fields.Take(s_headers.Length - 1).Select(field => new Cell(field))],
            Place
        );
    }

    private static void ApplyMetadata(Dictionary<string, string> metadata, Table table)
    {
        if (metadata.Count == 0)
        {
            throw table.Error("A TNTP network starts with lines such as <NUMBER OF NODES>, and this file has none.");
        }

        if (Whole(metadata.GetValueOrDefault("NUMBER OF LINKS")) is int links && links != table.RowCount)
        {
            table.Warn($"The file says that it has {Text.Count(links, "link")}, but lists {table.RowCount:N0}.");
        }

        int firstThrough = Whole(metadata.GetValueOrDefault("FIRST THRU NODE")) ?? 1;
        table.Raw.Zones.UnionWith(
            table
                .CellsIn(table.Fixed[LinkParts.From])
                .Select(cell => cell.Text!)
                .Where(node => firstThrough > 1 && Whole(node) < firstThrough)
        );
    }

    private static int? Whole(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    [GeneratedRegex(@"^[ \t]*<(?:NUMBER OF (?:ZONES|NODES|LINKS)|END OF METADATA)>", RegexOptions.Multiline)]
    private static partial Regex Opening();
}
