namespace FlowGen.Package.Tests;

/// <summary>A copy of the sources without anything built, in which the README's commands have been run as a new user would.</summary>
public sealed class FreshCheckout : IDisposable
{
    private static readonly string[] s_built = ["bin", "obj", "artifacts", "TestResults", ".git", ".vs"];

    private readonly TemporaryFolder _folder = new();

    public FreshCheckout()
    {
        Copy(Repository.Root, Root);

        // The command that runs the tests is the one that is running now.
        IEnumerable<string> commands = Markdown.Examples(Repository.PathOf("README.md"), "sh").SelectMany(Commands);
        foreach (
            string command in commands.Where(command => !command.StartsWith("dotnet test", StringComparison.Ordinal))
        )
        {
            Outputs[command] = Run(command).Output;
        }
    }

    public string Root => _folder.Root;

    public string Packages => Path.Combine(Root, "artifacts", "packages");

    public Dictionary<string, string> Outputs { get; } = [];

    public static string[] Commands(Example example) =>
        example.Code.Replace("\\\n", "", StringComparison.Ordinal).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Runs a line of the docs, which may send its output to a file, and asserts that it succeeds.</summary>
    public ProcessResult Run(string command)
    {
        string[] parts = command.Split(" > ");
        string[] words = parts[0].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string program = words[0] == "dotnet" ? "dotnet" : Path.Combine(Root, "artifacts", "tools", "flowgen");

        ProcessResult result = Shell.Run(program, words[1..], Root);
        string output = result.Succeeded();
        if (parts is [_, string file])
        {
            _folder.Write(file, output);
        }

        return result;
    }

    public void Dispose() => _folder.Dispose();

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (
            string entry in Directory
                .GetFileSystemEntries(from)
                .Where(entry => !s_built.Contains(Path.GetFileName(entry)))
        )
        {
            (Directory.Exists(entry) ? Copy : (Action<string, string>)File.Copy)(
                entry,
                Path.Combine(to, Path.GetFileName(entry))
            );
        }
    }
}
