namespace FlowGen.Package.Tests;

/// <summary>The README's commands, run as a new user would: the sample, the packages, and the installed tool.</summary>
/// <remarks>
/// Projects are built and packed in the checkout, where most of that work is done already. All else happens in a folder
/// of its own, which has the sample networks and the packages.
/// </remarks>
public sealed class Installation : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public Installation()
    {
        Copy(Path.Combine("samples", "networks"), "*");

        // The command that runs the tests is the one that is running now.
        IEnumerable<string> commands = Markdown
            .Examples(Repository.PathOf("README.md"), "sh")
            .SelectMany(Commands)
            .Where(command => !command.StartsWith("dotnet test", StringComparison.Ordinal));
        foreach (string command in commands)
        {
            Outputs[command] = Run(command).Output;
        }
    }

    public static string Version => typeof(Network).Assembly.GetName().Version!.ToString(3);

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
        bool builds = words is ["dotnet", "run" or "pack", ..];

        ProcessResult result = Shell.Run(program, words[1..], builds ? Repository.Root : Root);
        string output = result.Succeeded();
        if (words is ["dotnet", "pack", string project, ..])
        {
            Copy(Path.Combine("artifacts", "packages"), $"{Path.GetFileName(project)}.{Version}.nupkg");
        }

        if (parts is [_, string file])
        {
            _folder.Write(file, output);
        }

        return result;
    }

    public void Dispose() => _folder.Dispose();

    private void Copy(string folder, string pattern)
    {
        string target = Directory.CreateDirectory(Path.Combine(Root, folder)).FullName;
        foreach (string file in Directory.GetFiles(Repository.PathOf(folder), pattern))
        {
            File.Copy(file, Path.Combine(target, Path.GetFileName(file)));
        }
    }
}
