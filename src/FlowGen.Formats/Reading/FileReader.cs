using FlowGen.Formats.Json;
using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Loads a file and hands it to the reader of its format.</summary>
internal static class FileReader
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
            for (int read; (read = stream.Read(buffer)) > 0;)
            {
                Limits.Check(content.Length + read, Limits.Bytes, file, "bytes");
                content.Write(buffer, 0, read);
            }

            return content.ToArray();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new NetworkFileException(file, exception switch
            {
                _ when Directory.Exists(path) => "This is a folder, not a file.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
                _ => Text.Printable(exception.Message),
            });
        }
    }

    public static RawNetwork Read(byte[] content, string name, ReadOptions options)
    {
        string file = Text.Printable(name);
        Limits.Check(content.Length, Limits.Bytes, file, "bytes");
        string text = TextDecoder.Decode(content, file, options.Encoding, out string? note);
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new NetworkFileException(file, "The file is empty.");
        }

        RawNetwork raw = NativeJsonReader.Read(JsonValue.Parse(text, file, options.CancellationToken), file, options);
        if (note is not null)
        {
            raw.Notes.Add(note);
        }

        return raw;
    }
}
