using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Loads the bytes of a file or a pipe.</summary>
internal static class FileReader
{
    private const int BufferSize = 1 << 16;

    public static byte[] Load(string path, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        string file = Text.Printable(path);
        try
        {
            using FileStream stream = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return ReadAll(stream, file, cancellationToken);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new NetworkFileException(file, CauseOf(exception, path));
        }
    }

    /// <summary>Parts "study.xlsx#Load" into a file and a sheet, unless a file has that whole name.</summary>
    public static (string File, string? Sheet) SplitSheet(string path)
    {
        int mark = path.LastIndexOf('#');
        return mark > 0 && !File.Exists(path) && File.Exists(path[..mark])
            ? (path[..mark], path[(mark + 1)..])
            : (path, null);
    }

    private static byte[] ReadAll(FileStream stream, string file, CancellationToken cancellationToken)
    {
        // A pipe has no length, so the limit is checked while reading too.
        Limits.Check(stream.CanSeek ? stream.Length : 0, Limits.Bytes, file, "bytes");
        using var content = new MemoryStream();
        byte[] buffer = new byte[BufferSize];
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int read = stream.CanSeek ? stream.Read(buffer) : ReadFromPipe(stream, buffer, cancellationToken);
            if (read == 0)
            {
                return content.ToArray();
            }

            Limits.Check(content.Length + read, Limits.Bytes, file, "bytes");
            content.Write(buffer, 0, read);
        }
    }

    // A pipe may stay silent for ever. Its read cannot be cancelled, but the wait for it can.
    private static int ReadFromPipe(FileStream pipe, byte[] buffer, CancellationToken cancellationToken) =>
        pipe.ReadAsync(buffer, cancellationToken).AsTask().WaitAsync(cancellationToken).GetAwaiter().GetResult();

    private static string CauseOf(Exception exception, string path) =>
        exception switch
        {
            _ when Directory.Exists(path) => "This is a folder, not a file.",
            FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
            _ => Text.Printable(exception.Message),
        };
}
