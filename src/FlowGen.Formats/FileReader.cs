using System.Text;
using System.Text.RegularExpressions;
using FlowGen.Formats.Graphs;
using FlowGen.Formats.Json;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using Text = FlowGen.Model.Text;

namespace FlowGen.Formats;

/// <summary>Loads a file and hands it to the reader of its format.</summary>
internal static partial class FileReader
{
    public static byte[] Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string file = Text.Printable(path);
        try
        {
            // A pipe has no length, so the limit is checked while reading too.
            using FileStream stream = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            Limits.Check(stream.CanSeek ? stream.Length : 0, Limits.Bytes, file, "bytes");
            using var content = new MemoryStream();
            byte[] buffer = new byte[1 << 16];
            for (int read; (read = stream.Read(buffer)) > 0; )
            {
                Limits.Check(content.Length + read, Limits.Bytes, file, "bytes");
                content.Write(buffer, 0, read);
            }

            return content.ToArray();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new NetworkFileException(
                file,
                exception switch
                {
                    _ when Directory.Exists(path) => "This is a folder, not a file.",
                    FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                        "There is no such file.",
                    _ => Text.Printable(exception.Message),
                }
            );
        }
    }

    public static RawNetwork Read(byte[] content, string name, ReadOptions options)
    {
        string file = Text.Printable(name);
        Limits.Check(content.Length, Limits.Bytes, file, "bytes");
        if (content is [(byte)'P', (byte)'K', 3, 4, ..])
        {
            return TableInterpreter.Interpret(WorkbookReader.Read(content, file, options), options);
        }

        if (content is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new NetworkFileException(
                file,
                "This is an old .xls workbook, or one with a password. Save it as xlsx or CSV."
            );
        }

        string text = TextDecoder.Decode(
            content,
            file,
            options.Encoding ?? DeclaredEncoding(content),
            out string? note
        );
        RawNetwork raw = ReadText(text, file, Path.GetExtension(name).ToLowerInvariant(), options);
        if (note is not null)
        {
            raw.Notes.Add(note);
        }

        return raw;
    }

    // A table's title may begin like any of the other formats, so there the extension decides.
    private static RawNetwork ReadText(string text, string file, string extension, ReadOptions options)
    {
        ReadOnlySpan<char> start = text.AsSpan().TrimStart();
        if (start.IsEmpty)
        {
            throw new NetworkFileException(file, "The file is empty.");
        }

        bool isTable = extension is ".csv" or ".tsv";
        if (!isTable && (start[0] == '{' || extension == ".json" || start is ['/', '/' or '*', ..]))
        {
            JsonValue root = JsonValue.Parse(text, file, options.CancellationToken).AsObject();
            return NodeLinkReader.Recognises(root)
                ? TableInterpreter.Interpret(NodeLinkReader.Read(root, file), options)
                : NativeJsonReader.Read(root, file, options);
        }

        return TableInterpreter.Interpret(
            !isTable && start[0] == '<' ? GraphMLReader.Read(text, file, options.CancellationToken)
                : !isTable && (extension == ".gml" || GmlStart().IsMatch(start[..Math.Min(start.Length, 1 << 16)]))
                    ? new GmlReader(text, file, options.CancellationToken).Read()
                : DelimitedReader.Read(text, file, options),
            options
        );
    }

    // A declaration that can be read as ASCII cannot truly be in UTF-16, though writers often say so.
    private static string? DeclaredEncoding(byte[] content) =>
        XmlEncoding().Match(Encoding.Latin1.GetString(content, 0, Math.Min(content.Length, 200))).Groups[1]
            is { Success: true, Value: string name }
        && !name.StartsWith("utf-16", StringComparison.OrdinalIgnoreCase)
            ? name
            : null;

    [GeneratedRegex("""\A\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)""")]
    private static partial Regex XmlEncoding();

    [GeneratedRegex(@"(?:^|\s)graph\s*\[", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex GmlStart();
}
