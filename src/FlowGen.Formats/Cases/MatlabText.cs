using System.Text;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Cases;

/// <summary>A statement without its comments. Inside brackets it has a row for each line or semicolon.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Rows">Its text, which has no line breaks, and the line of each row.</param>
internal sealed record Statement(int Line, List<(int Line, string Text)> Rows);

/// <summary>Parts the text of a MATLAB file into statements. Nothing in it is run.</summary>
internal sealed class MatlabText
{
    private readonly InputFile _file;
    private readonly List<Statement> _statements = [];
    private readonly StringBuilder _row = new();
    private List<(int Line, string Text)> _rows = [];
    private int _depth;
    private int _line;

    private MatlabText(InputFile file) => _file = file;

    public static List<Statement> Parse(InputFile file)
    {
        var parser = new MatlabText(file);
        int comments = 0;
        foreach (ReadOnlySpan<char> line in file.Text.AsSpan().EnumerateLines())
        {
            file.CancellationToken.ThrowIfCancellationRequested();
            parser._line++;

            // A block comment's marks stand alone on their lines.
            comments += line.Trim() is "%{" ? 1 : 0;
            if (comments == 0)
            {
                parser.Read(line);
            }

            comments -= comments > 0 && line.Trim() is "%}" ? 1 : 0;
        }

        if (parser._depth > 0)
        {
            throw parser.Error(
                parser._rows is [var first, ..] ? first.Line : parser._line,
                "The bracket that opens here is never closed."
            );
        }

        parser.EndRow();
        return parser._statements;
    }

    // After a value, an apostrophe transposes it.
    private static bool OpensString(ReadOnlySpan<char> line, int at) =>
        line[at] == '"'
        || (
            line[at] == '\''
            && (at == 0 || !(char.IsLetterOrDigit(line[at - 1]) || line[at - 1] is ')' or ']' or '}' or '.' or '_'))
        );

    private void Read(ReadOnlySpan<char> line)
    {
        for (int at = 0; at < line.Length && line[at] is not ('%' or '#'); at++)
        {
            char next = line[at];
            if (line[at..].StartsWith("...", StringComparison.Ordinal))
            {
                _row.Append(' ');
                return;
            }

            if (OpensString(line, at))
            {
                int length = line[(at + 1)..].IndexOf(next) + 2;
                _row.Append(
                    length > 1
                        ? line.Slice(at, length)
                        : throw Error(_line, "The string that opens here is never closed.")
                );
                at += length - 1;
            }
            else if (next == ';' || (next == ',' && _depth == 0))
            {
                EndRow();
            }
            else
            {
                Nest(next);
                _row.Append(next);
            }
        }

        EndRow();
    }

    private void Nest(char next)
    {
        if (next is '[' or '(' or '{')
        {
            _depth++;
            Limits.Check(_depth, Limits.Depth, _file.Name, "levels of nesting");
        }
        else if (next is ']' or ')' or '}')
        {
            _depth = _depth > 0 ? _depth - 1 : throw Error(_line, "This bracket closes nothing.");
        }
    }

    private void EndRow()
    {
        string text = _row.ToString().Trim();
        _row.Clear();
        if (text.Length > 0)
        {
            _rows.Add((_line, text));
            Limits.Check(_rows.Count + _statements.Count, Limits.Links, _file.Name, "rows and statements");
        }

        if (_depth == 0 && _rows.Count > 0)
        {
            _statements.Add(new Statement(_rows[0].Line, _rows));
            _rows = [];
        }
    }

    private NetworkFileException Error(int line, Message cause) => new($"{_file.Name}:{line}", cause);
}
