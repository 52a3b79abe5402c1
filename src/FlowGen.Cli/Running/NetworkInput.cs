using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Formats;
using FlowGen.Model;

namespace FlowGen.Cli.Running;

/// <summary>Reads the network that the command line names, and says how.</summary>
internal sealed class NetworkInput(ParseResult parsed, Terminal terminal, Deadline deadline)
{
    public string Path => parsed.GetRequiredValue(FileFlags.File);

    public NetworkFile Read(bool needsProbabilities = true)
    {
        ComponentProcess? process = ProcessFlags.Read(parsed);
        ReadOptions options = FileFlags.Read(parsed) with
        {
            RequireProbabilities = needsProbabilities,
            Process = process,
        };
        string path = Path;
        RefuseUnknownFlag(path);
        RefuseToOverwrite(path);
        foreach (string table in options.FurtherTables.OfType<string>())
        {
            RefuseToOverwrite(table);
        }

        NetworkFile file = deadline.Run(stop => NetworkFile.Read(path, options with { CancellationToken = stop }));
        terminal.Interrupt.ThrowIfCancellationRequested();
        terminal.Say(FlagNames.Translate(file.SummaryMessage));
        foreach (string warning in file.WarningMessages.Select(FlagNames.Translate))
        {
            terminal.Warn(warning);
        }

        return file;
    }

    // The parser takes a mistyped flag for the file.
    private void RefuseUnknownFlag(string path)
    {
        if (path.StartsWith("--", StringComparison.Ordinal) && !File.Exists(path))
        {
            string command = parsed.CommandResult.Command.Name;
            throw new UsageException($"There is no flag {Text.Quote(path)}. See 'flowgen {command} --help'.");
        }
    }

    private void RefuseToOverwrite(string path)
    {
        if (WorkFlags.ReadOutputPath(parsed) is not string output)
        {
            return;
        }

        if (output.Length == 0 || (path.Length > 0 && AtomicFile.Target(output) == AtomicFile.Target(path)))
        {
            throw new UsageException("--output must name a file other than the network's, which it would replace.");
        }
    }
}
