using System.CommandLine;
using FlowGen.Cli.Output;
using FlowGen.Cli.Report;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class ReportCommand() : NetworkCommand(
    "report",
    "Write one HTML page with the answer, the network drawn, and what to fix first.",
    "bridge.json --demand 3 --output report.html",
    [s_output, WorkFlags.Demand, WorkFlags.Format, ProcessFlags.Times, .. ProcessFlags.All, .. WorkFlags.Sampling, .. WorkFlags.Limits])
{
    private static readonly Option<string> s_output = Flag.Value("--output", "file.html", "The page to write.", required: true);

    public override void Run(Invocation run)
    {
        string path = run.Arguments.GetRequiredValue(s_output), input = run.Arguments.GetRequiredValue(FileFlags.File);
        if (Path.GetFullPath(path) == Path.GetFullPath(input))
        {
            throw new UsageException("--output names the network file itself, which the page would replace.");
        }

        NetworkFile file = run.ReadFile(process: ProcessFlags.Read(run.Arguments));
        ReportData data = ReportData.Gather(file, Path.GetFileName(input), run.SingleDemand(file), ProcessFlags.ReadTimes(run.Arguments), run.Options);
        run.Terminal.Interrupt.ThrowIfCancellationRequested();
        data.Notes.ForEach(run.Note);
        AtomicFile.Write(path, new ReportPage(data).Write());
        run.Terminal.Say($"Wrote {Model.Text.Printable(path)}.");
        if (run.Arguments.GetValue(WorkFlags.Format) is not null)
        {
            run.Print(new Answer(("output", path)));
        }
    }
}
