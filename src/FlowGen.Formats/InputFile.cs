using System.Text;
using System.Text.RegularExpressions;
using FlowGen.Formats.Json;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats;

/// <summary>A file being read. It is decoded and parsed at most once, however many formats look at it.</summary>
internal sealed partial class InputFile(byte[] content, string path, ReadOptions options)
{
    private const int XmlDeclarationLength = 200;

    private const int HeadLength = 1 << 16;

    private Message? _encodingNote;

    /// <summary>The name, safe to print.</summary>
    public string Name { get; } = Model.Text.Printable(path);

    /// <summary>The extension in lower case, with its dot.</summary>
    public string Extension { get; } = Path.GetExtension(path).ToLowerInvariant();

    public byte[] Content => content;

    public ReadOptions Options => options;

    public CancellationToken CancellationToken => options.CancellationToken;

    public string Text => field ??= Decode();

    /// <summary>The text from its first visible character on. It is never empty.</summary>
    public ReadOnlySpan<char> Start => Text.AsSpan().TrimStart();

    /// <summary>What to tell the user about the encoding, once the text has been used.</summary>
    public Message? EncodingNote => _encodingNote;

    /// <summary>As much of the text as is searched for the marks of a format.</summary>
    public string Head => field ??= Start[..Math.Min(Start.Length, HeadLength)].ToString();

    public bool IsJson =>
        Extension == ".json"
        || Start is ['{', ..] or ['/', '/' or '*', ..]
        || (Start is ['[', .. var rest] && rest.TrimStart() is ['{', ..]);

    public JsonValue Json => field ??= JsonValue.Parse(PythonNumbers.AsStrings(Text), Name, CancellationToken);

    private string Decode()
    {
        string text = TextDecoder.Decode(content, Name, options.Encoding ?? DeclaredEncoding(), out _encodingNote);
        return string.IsNullOrWhiteSpace(text) ? throw new NetworkFileException(Name, "The file is empty.") : text;
    }

    private string? DeclaredEncoding()
    {
        string start = Encoding.Latin1.GetString(content, 0, Math.Min(content.Length, XmlDeclarationLength));
        Group name = XmlEncoding().Match(start).Groups["name"];

        // A declaration that can be read as ASCII cannot truly be in UTF-16, though writers often say so.
        bool isUntrue = name.Value.StartsWith("utf-16", StringComparison.OrdinalIgnoreCase);
        return name.Success && !isUntrue ? name.Value : null;
    }

    [GeneratedRegex("""\A\s*<\?xml[^>]*encoding\s*=\s*["'](?<name>[^"']+)""")]
    private static partial Regex XmlEncoding();
}
