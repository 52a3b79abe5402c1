using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Model;
using FlowGen.Studies;

namespace FlowGen.Cli.Running;

/// <summary>One run of a command: what it was asked, and the ways to read, to work and to answer.</summary>
internal sealed class Invocation
{
    private readonly AnalysisOptions _options;

    public Invocation(ParseResult parsed, Terminal terminal)
    {
        OutputFormat format = parsed.Choice<OutputFormat>(WorkFlags.Format) ?? OutputFormat.Table;
        _options = WorkFlags.Read(parsed) with
        {
            Progress = terminal.ShowsProgress ? terminal : null,
            CancellationToken = terminal.Interrupt,
        };

        Arguments = parsed;
        Terminal = terminal;
        Deadline = new Deadline(_options.TimeLimit, terminal.Interrupt);
        Demands = new AskedDemands(Amount.List(parsed, WorkFlags.Demand), terminal);
        Input = new NetworkInput(parsed, terminal, Deadline);
        Output = new Printer(format, WorkFlags.ReadOutputPath(parsed), terminal, Deadline);
        Sampling = new SampledAnswers(parsed.CommandResult.Command.Name, _options, terminal);
    }

    public ParseResult Arguments { get; }

    public Terminal Terminal { get; }

    public Deadline Deadline { get; }

    public AskedDemands Demands { get; }

    public NetworkInput Input { get; }

    public Printer Output { get; }

    public SampledAnswers Sampling { get; }

    /// <summary>The options for an analysis that starts now: its time limit is what is left of the command's.</summary>
    public AnalysisOptions OptionsNow() => Deadline.ForAnalysis(_options);

    /// <summary>Whether the network's rates are known to be per hour.</summary>
    public bool HasHours(Network network) =>
        Arguments.GetValue(ProcessFlags.Hours)
        || network.Declarations.Any(declaration =>
            declaration is ComponentDeclaration { MeanTimes: not null } or RiskDeclaration { MeanTimes: not null }
        );

    /// <summary>
    /// Says, and returns, where declared probabilities are far from the steady state of their process.
    /// </summary>
    public List<string> WarnOfProcesses(Network network)
    {
        List<string> warnings = ProcessWarnings.Find(network, OptionsNow(), Terminal.Note);
        warnings.ForEach(Terminal.Warn);
        return warnings;
    }
}
