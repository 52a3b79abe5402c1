using System.CommandLine;
using System.Security.Cryptography;
using System.Text;
using FlowGen.Cli.Output;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

/// <summary>One run of a command: its arguments, its file, and where its answer goes.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal)
{
    private readonly OutputFormat _format = parsed.Choice<OutputFormat>(WorkFlags.Format) ?? OutputFormat.Table;

    public ParseResult Arguments => parsed;

    public Terminal Terminal => terminal;

    public AnalysisOptions Options { get; } = WorkFlags.Read(parsed, terminal);

    /// <summary>The demands asked for, ascending, in the file's units; null for every level.</summary>
    public decimal[]? Demands { get; } = parsed.List<decimal>(WorkFlags.Demand)?.Distinct().Order().ToArray();

    public string? OutputPath => parsed.GetValue(WorkFlags.Output) ?? parsed.GetValue(WorkFlags.Page);

    /// <summary>Reads the file, and says how.</summary>
    public NetworkFile ReadFile(bool needsProbabilities = true, ComponentProcess? process = null)
    {
        ReadOptions options = FileFlags.Read(parsed) with
        {
            RequireProbabilities = needsProbabilities,
            Process = process,
            CancellationToken = terminal.Interrupt,
        };
        string path = parsed.GetRequiredValue(FileFlags.File);
        if (path.StartsWith("--", StringComparison.Ordinal) && !File.Exists(path))
        {
            throw new UsageException(
                $"There is no flag {Model.Text.Quote(path)}. See 'flowgen {parsed.CommandResult.Command.Name} --help'."
            );
        }

        if (
            OutputPath is string output
            && (output.Length == 0 || (path.Length > 0 && AtomicFile.Target(output) == AtomicFile.Target(path)))
        )
        {
            throw new UsageException("--output must name a file other than the network's, which it would replace.");
        }

        NetworkFile file = NetworkFile.Read(path, options);
        terminal.Say(file.Summary);
        foreach (string warning in file.Warnings)
        {
            terminal.Say("warning: " + warning);
        }

        return file;
    }

    /// <summary>The demands as flows of the file's network; null for every level.</summary>
    public long[]? Flows(NetworkFile file) => Demands?.Select(file.ToFlow).ToArray();

    /// <summary>Pairs results with their demands as the user wrote them, or with the levels in the file's units.</summary>
    public IEnumerable<(decimal Demand, T Result)> ByDemand<T>(
        NetworkFile file,
        IEnumerable<T> results,
        Func<T, long> flowOf
    ) =>
        Demands is null
            ? results.Select(result => (file.ToFileUnits(flowOf(result)), result))
            : Demands.Join(results, file.ToFlow, flowOf, (demand, result) => (demand, result));

    /// <summary>The one demand that a command needs: by default the sum of the file's demands; null if there is neither.</summary>
    public decimal? SingleDemand(NetworkFile file) =>
        Demands switch
        {
            null => file.Network.Demands.IsEmpty
                ? null
                : file.ToFileUnits(file.Network.Demands.Sum(demand => demand.Amount)),
            [decimal demand] => demand,
            _ => throw new UsageException("This command takes one --demand."),
        };

    /// <summary>The seed, and a fingerprint of the question, by which <c>merge</c> tells whether two sampled answers belong together.</summary>
    public (string, object?)[] Provenance(NetworkFile file, string question)
    {
        byte[] hash = SHA256.HashData(
            Encoding.UTF8.GetBytes($"{parsed.CommandResult.Command.Name} {question} {file.ToJson()}")
        );
        return [("seeds", new[] { Options.Seed }), ("study", Convert.ToHexStringLower(hash, 0, 6))];
    }

    /// <summary>Names the first estimate of a probability that missed the relative error asked for.</summary>
    public void NoteImprecision(IEnumerable<(string Place, Estimate? Estimate)> estimates)
    {
        if (
            estimates
                .FirstOrDefault(entry =>
                    entry.Estimate is Estimate e
                    && e.StandardError > Options.RelativeError * Math.Min(e.Value, 1 - e.Value)
                )
                .Place
            is string place
        )
        {
            Note($"Sampling ended before it reached the relative error at {place}.");
        }
    }

    public void Note(string note) => terminal.Say("note: " + note);

    public void Print(Answer answer)
    {
        terminal.ClearProgress();
        if (terminal.Interrupt.IsCancellationRequested)
        {
            Note("Interrupted. This is the answer so far.");
        }

        AnswerWriter.Write(answer, _format, terminal.Output);
    }

    /// <summary>Writes text to the output file, or else to standard output.</summary>
    public void Emit(string text)
    {
        if (OutputPath is string path)
        {
            AtomicFile.Write(path, text);
        }
        else
        {
            terminal.Output.Write(text);
        }
    }
}
