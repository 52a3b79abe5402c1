using System.Net;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Graphs;

/// <summary>A key with either a value or a list of further entries.</summary>
internal sealed record GmlEntry(string Key, int Line, Cell Value, List<GmlEntry>? Items = null)
{
    public bool Is(string key) => Key.Equals(key, StringComparison.OrdinalIgnoreCase);

    public string PlaceIn(InputFile file) => Invariant($"{file.Name}:{Line}");
}

/// <summary>Parses GML's syntax: nested lists of keys and values.</summary>
internal sealed class GmlParser
{
    private readonly InputFile _file;
    private readonly string _text;
    private int _position;
    private int _line = 1;

    private GmlParser(InputFile file)
    {
        _file = file;
        _text = file.Text;
    }

    public static List<GmlEntry> Parse(InputFile file)
    {
        var parser = new GmlParser(file);
        List<GmlEntry> entries = [];
        while (parser.Peek() is not null)
        {
            entries.Add(parser.ReadEntry(depth: 0));
        }

        return entries;
    }

    private GmlEntry ReadEntry(int depth)
    {
        _file.CancellationToken.ThrowIfCancellationRequested();
        char first = _text[_position];
        if (!char.IsLetter(first) && first != '_')
        {
            throw Error(_line, $"A key should stand here, not {Text.Quote(first.ToString())}.");
        }

        int line = _line;
        string key = ReadWord();
        return Peek() switch
        {
            '[' => new GmlEntry(key, line, default, ReadList(depth + 1)),
            '"' => new GmlEntry(key, line, ReadString()),
            null or ']' => throw Error(line, $"The key {Text.Quote(key)} has no value."),
            _ => new GmlEntry(key, line, ReadBareValue()),
        };
    }

    // The limit on nesting bounds the recursion.
    private List<GmlEntry> ReadList(int depth)
    {
        Limits.Check(depth, Limits.Depth, _file.Name, "levels of nesting");
        int opened = _line;
        _position++;

        List<GmlEntry> entries = [];
        while (Peek() is char next)
        {
            if (next == ']')
            {
                _position++;
                return entries;
            }

            entries.Add(ReadEntry(depth));
        }

        throw Error(opened, "The list that opens here is never closed.");
    }

    // Moves to the next character that is neither white space nor in a comment.
    private char? Peek()
    {
        bool inComment = false;
        for (; _position < _text.Length; _position++)
        {
            char next = _text[_position];
            inComment = next == '#' || (inComment && next is not ('\n' or '\r'));
            if (!inComment && !char.IsWhiteSpace(next))
            {
                return next;
            }

            if (next == '\n')
            {
                _line++;
            }
        }

        return null;
    }

    private string ReadWord()
    {
        int start = _position;
        while (_position < _text.Length && !EndsWord(_text[_position]))
        {
            _position++;
        }

        return _text[start.._position];
    }

    private static bool EndsWord(char next) => char.IsWhiteSpace(next) || next is '[' or ']' or '"';

    private Cell ReadBareValue()
    {
        string word = ReadWord();
        return new Cell(word, IsTyped: Numbers.TryParse(word, out _));
    }

    private Cell ReadString()
    {
        int end = _text.IndexOf('"', _position + 1);
        if (end < 0)
        {
            throw Error(_line, "The string that opens here is never closed.");
        }

        string value = _text[(_position + 1)..end];
        _position = end + 1;
        _line += value.AsSpan().Count('\n');
        return new Cell(WebUtility.HtmlDecode(value).Trim());
    }

    private NetworkFileException Error(int line, Message cause) => new($"{_file.Name}:{line}", cause);
}
