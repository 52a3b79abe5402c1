using System.CommandLine;
using FlowGen.Cli.Commands;
using FlowGen.Cli.Output;
using FlowGen.Formats;
using FlowGen.Model;

namespace FlowGen.Cli;

/// <summary>Parses the arguments, runs a command, and turns each kind of failure into a message and an exit status.</summary>
internal static class App
{
    public const int Done = 0;
    public const int BadInput = 2;
    public const int OverLimit = 3;
    public const int Interrupted = 130;

    private static readonly RootCommand s_root = new("Exact reliability of multistate flow networks.")
    {
        new ReliabilityCommand(),
        new PathsCommand(),
        new CutsCommand(),
        new VectorsCommand(),
        new DisjointCommand(),
        new BoundsCommand(),
        new AvailabilityCommand(),
        new ProfitCommand(),
        new ImportanceCommand(),
        new ReportCommand(),
        new MergeCommand(),
        new ConvertCommand(),
        new GenerateCommand(),
    };

    public static int Run(string[] arguments, Terminal terminal)
    {
        // A node may be called "@home", so no argument names a file of further arguments.
        ParseResult parsed = s_root.Parse(
            arguments is [] ? ["--help"] : arguments,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (parsed.Errors.Count > 0)
            {
                string command = parsed.CommandResult.Command == s_root ? "" : parsed.CommandResult.Command.Name + " ";
                throw new UsageException(
                    $"{string.Join("\n", parsed.Errors.Select(error => Text.Printable(error.Message)))}\nSee 'flowgen {command}--help'."
                );
            }

            if (parsed.Action is null && parsed.CommandResult.Command is ToolCommand chosen)
            {
                chosen.Run(new Invocation(parsed, terminal));
            }
            else
            {
                parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
                terminal.Output.Write(
                    parsed.CommandResult.Command is ToolCommand described
                        ? $"Example:\n  flowgen {described.Name} {described.Example}\n"
                        : ""
                );
            }

            terminal.Output.Flush();
            return terminal.Interrupt.IsCancellationRequested ? Interrupted : Done;
        }
        catch (Exception exception) when (StatusOf(exception) is int status)
        {
            terminal.Say(
                "error: "
                    + exception switch
                    {
                        OperationCanceledException => "Interrupted.",
                        _ when Message.Of(exception) is Message message => FlagNames.Translate(message),
                        OutOfMemoryException => "The machine ran out of memory. Set a lower --memory-limit.",
                        ArgumentException { ParamName: string name } => exception.Message.Replace(
                            $" (Parameter '{name}')",
                            "",
                            StringComparison.Ordinal
                        ),
                        _ => exception.Message,
                    }
            );
            return status;
        }
    }

    private static int? StatusOf(Exception exception) =>
        exception switch
        {
            UsageException or NetworkFileException or InvalidNetworkException or ArgumentException or IOException =>
                BadInput,
            LimitExceededException or OutOfMemoryException => OverLimit,
            OperationCanceledException => Interrupted,
            _ => null,
        };
}
