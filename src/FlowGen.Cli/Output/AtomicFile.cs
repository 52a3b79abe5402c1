using FlowGen.Model;

namespace FlowGen.Cli.Output;

/// <summary>Replaces a file in one step, so that a failure or an interruption leaves the old one whole.</summary>
internal static class AtomicFile
{
    /// <summary>The file that writing to a path would replace, behind any links.</summary>
    public static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    public static void Write(string path, string text)
    {
        string? temporary = null;
        try
        {
            // Renaming over a device would replace the device.
            if (Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal))
            {
                File.WriteAllText(path, text);
                return;
            }

            string target = Target(path);
            temporary = Path.Combine(Path.GetDirectoryName(target) ?? target, $".flowgen-{Path.GetRandomFileName()}");
            File.WriteAllText(temporary, text);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            throw new IOException(
                Text.Printable($"{path}: The file cannot be written. {Cause(exception, path)}"),
                exception
            );
        }
    }

    private static string Cause(Exception exception, string path) =>
        exception switch
        {
            DirectoryNotFoundException => "Its folder does not exist.",
            _ when Directory.Exists(path) => "It is a folder.",
            _ => exception.Message,
        };
}
