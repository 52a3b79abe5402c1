using System.Text;
using FlowGen.Model;

namespace FlowGen.Generator.Emitting;

/// <summary>Writes indented C#, with numbers in no particular culture and the same line ends everywhere.</summary>
internal sealed class CodeWriter(CancellationToken cancellationToken)
{
    private const int Margin = 120;
    private const int IndentWidth = 4;

    private static readonly string s_version = typeof(CodeWriter).Assembly.GetName().Version.ToString(3);

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _atBlockStart = true;

    /// <summary>A user's text, fit for an XML doc comment.</summary>
    public static string Xml(string text) =>
        Text.Printable(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    public void Line(string line)
    {
        cancellationToken.ThrowIfCancellationRequested();
        bool isDirective = line.StartsWith("#", StringComparison.Ordinal);
        _text.Append(' ', isDirective ? 0 : IndentWidth * _depth).Append(line).Append('\n');
        _atBlockStart = false;
    }

    /// <summary>A blank line, unless a block has just begun.</summary>
    public void Gap()
    {
        _text.Append(_atBlockStart ? "" : "\n");
        _atBlockStart = true;
    }

    /// <summary>Starts a member with its doc comment.</summary>
    public void Doc(string summary, params (string Name, string Text)[] parameters)
    {
        Gap();
        Line($"/// <summary>{summary}</summary>");
        foreach ((string name, string text) in parameters)
        {
            Line($"/// <param name=\"{name}\">{text}</param>");
        }
    }

    public void Remarks(string text)
    {
        Line("/// <remarks>");
        Line($"/// {text}");
        Line("/// </remarks>");
    }

    public void Disable(string warnings, string reason) => Line($"#pragma warning disable {warnings} // {reason}");

    /// <summary>
    /// Marks the next declaration as generated, and keeps its code out of coverage. That is done member by member,
    /// since an attribute on the user's type would cover the user's own code too.
    /// </summary>
    public void MarkGenerated(bool hasCode = true)
    {
        Line($"[global::System.CodeDom.Compiler.GeneratedCode(\"FlowGen\", \"{s_version}\")]");
        if (hasCode)
        {
            Line("[global::System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverage]");
        }
    }

    /// <summary>A member whose body is one expression.</summary>
    public void Arrow(string header, string body) => Wrapped("", [header + " =>", body], " ", ";");

    public void Open(string header, char bracket = '{')
    {
        Line(header);
        Line(bracket.ToString());
        _depth++;
        _atBlockStart = true;
    }

    public void Close(string closing = "}")
    {
        _depth--;
        Line(closing);
    }

    /// <summary>Items with a separator between them, on as many lines as they need.</summary>
    public void Wrapped(string prefix, IEnumerable<string> items, string separator, string suffix)
    {
        var line = new StringBuilder(prefix);
        bool first = true;
        foreach (string item in items)
        {
            if (!first && (IndentWidth * _depth) + line.Length + separator.Length + item.Length > Margin)
            {
                Line(line.Append(separator.TrimEnd()).ToString());
                line.Clear().Append(' ', IndentWidth);
            }
            else if (!first)
            {
                line.Append(separator);
            }

            line.Append(item);
            first = false;
        }

        Line(line.Append(suffix).ToString());
    }

    public override string ToString() => _text.ToString();
}
