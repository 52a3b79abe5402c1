using System.CommandLine;
using FlowGen.Cli.Commands;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Model;

namespace FlowGen.Cli;

/// <summary>Parses the arguments, runs a command, and gives the exit status.</summary>
internal static class App
{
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
        new FailuresCommand(),
        new OutagesCommand(),
        new AdequacyCommand(),
        new PairsCommand(),
        new ReportCommand(),
        new MergeCommand(),
        new ConvertCommand(),
        new GenerateCommand(),
    };

    public static IEnumerable<ToolCommand> Commands => s_root.Subcommands.OfType<ToolCommand>();

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            Dispatch(Parse(arguments), terminal);
            terminal.Output.Flush();
            return terminal.Interrupt.IsCancellationRequested ? ExitStatus.Interrupted : ExitStatus.Done;
        }
        catch (OutputClosedException)
        {
            // The reader has all that it wants, as with "| head".
            return ExitStatus.Done;
        }
        catch (Exception exception) when (Failure.Of(exception) is Failure failure)
        {
            return failure.Report(terminal);
        }
    }

    private static ParseResult Parse(string[] arguments)
    {
        // A node may be called "@home", so no argument names a file of further arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = s_root.Parse(arguments is [] ? ["--help"] : arguments, configuration);
        if (parsed.Errors.Count == 0)
        {
            return parsed;
        }

        string errors = string.Join("\n", parsed.Errors.Select(error => Text.Printable(error.Message)));
        string call = parsed.CommandResult.Command is ToolCommand command ? $"flowgen {command.Name}" : "flowgen";
        throw new UsageException($"{errors}\nSee '{call} --help'.");
    }

    private static void Dispatch(ParseResult parsed, Terminal terminal)
    {
        var command = parsed.CommandResult.Command as ToolCommand;
        bool asksForHelpOrVersion = parsed.Action is not null;
        if (command is not null && !asksForHelpOrVersion)
        {
            command.Run(new Invocation(parsed, terminal));
            return;
        }

        parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
        if (command is not null)
        {
            terminal.Output.Write($"Example:\n  flowgen {command.Name} {command.Example}\n");
        }
    }
}
