using System.Net;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Graphs;

/// <summary>Reads GML: nested lists of keys and values. Parallel edges are kept with or without <c>multigraph 1</c>.</summary>
internal sealed class GmlReader(string text, string file, CancellationToken cancellationToken)
{
    private int _at;
    private int _line = 1;

    public LinkTable Read()
    {
        if (ReadList(0).FindAll(entry => entry.Is("graph")) is not [{ Items: List<Entry> graph }])
        {
            throw new NetworkFileException(file, "The file must hold exactly one graph [ … ].");
        }

        bool? directed = IsDirected(graph);
        var table = new GraphTable(file, "GML");
        foreach (Entry entry in graph)
        {
            if (entry.Is("node"))
            {
                table.AddNode(Required(entry, "id"), Attributes(entry), () => Place(entry.Line));
            }
            else if (entry.Is("edge"))
            {
                table.AddEdge(
                    Required(entry, "source"),
                    Required(entry, "target"),
                    IsDirected(entry.Items!) ?? directed,
                    Attributes(entry),
                    () => Place(entry.Line)
                );
            }
        }

        return table.Finish();
    }

    // A key that repeats makes a list, as NetworkX writes them.
    private static IEnumerable<(string, Cell)> Attributes(Entry entry) =>
        entry
            .Items!.Where(item => item.Items is null)
            .GroupBy(item => item.Key)
            .Select(values =>
                (
                    values.Key,
                    new Cell(
                        string.Join(';', values.Select(item => item.Value.Text)),
                        values.All(item => item.Value.IsTyped)
                    )
                )
            );

    private static Cell Bare(string word) => new(word, Numbers.TryParse(word, out _));

    private bool? IsDirected(List<Entry> entries)
    {
        if (entries.Find(entry => entry.Is("directed")) is not Entry flag)
        {
            return null;
        }

        return flag.Value.Text is "0" or "1"
            ? flag.Value.Text == "1"
            : throw new NetworkFileException(Place(flag.Line), "'directed' must be 0 or 1.");
    }

    private string Required(Entry entry, string key) =>
        entry.Items?.FindAll(item => item.Is(key)) is [{ Value.Text: string value }]
            ? value
            : throw new NetworkFileException(Place(entry.Line), $"The {entry.Key} needs exactly one {key}.");

    private string Place(int line) => Invariant($"{file}:{line}");

    // The limit on nesting bounds the recursion.
    private List<Entry> ReadList(int depth)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Limits.Check(depth, Limits.Depth, file, "levels of nesting");
        List<Entry> entries = [];
        int opened = _line;
        _at += depth == 0 ? 0 : 1;
        for (char? next; (next = Peek()) != (depth == 0 ? null : ']'); )
        {
            if (next is not char first || !(char.IsLetter(first) || first == '_'))
            {
                throw next is null
                    ? new NetworkFileException(Place(opened), "The list that opens here is never closed.")
                    : new NetworkFileException(
                        Place(_line),
                        $"A key should stand here, not {Text.Quote(next.ToString()!)}."
                    );
            }

            int line = _line;
            string key = ReadWord();
            entries.Add(
                Peek() switch
                {
                    '[' => new Entry(key, line, default, ReadList(depth + 1)),
                    '"' => new Entry(key, line, new Cell(ReadString()), null),
                    null or ']' => throw new NetworkFileException(
                        Place(line),
                        $"The key {Text.Quote(key)} has no value."
                    ),
                    _ => new Entry(key, line, Bare(ReadWord()), null),
                }
            );
        }

        _at++;
        return entries;
    }

    // The next character that is neither white space nor in a comment.
    private char? Peek()
    {
        for (bool inComment = false; _at < text.Length; _at++)
        {
            inComment = text[_at] == '#' || (inComment && text[_at] is not ('\n' or '\r'));
            if (!inComment && !char.IsWhiteSpace(text[_at]))
            {
                return text[_at];
            }

            _line += text[_at] == '\n' ? 1 : 0;
        }

        return null;
    }

    private string ReadWord()
    {
        int start = _at;
        while (_at < text.Length && !char.IsWhiteSpace(text[_at]) && text[_at] is not ('[' or ']' or '"'))
        {
            _at++;
        }

        return text[start.._at];
    }

    private string ReadString()
    {
        int end = text.IndexOf('"', _at + 1);
        string value =
            end >= 0
                ? text[(_at + 1)..end]
                : throw new NetworkFileException(Place(_line), "The string that opens here is never closed.");
        _at = end + 1;
        _line = _line + value.AsSpan().Count('\n');
        return WebUtility.HtmlDecode(value).Trim();
    }

    private sealed record Entry(string Key, int Line, Cell Value, List<Entry>? Items)
    {
        public bool Is(string key) => Key.Equals(key, StringComparison.OrdinalIgnoreCase);
    }
}
