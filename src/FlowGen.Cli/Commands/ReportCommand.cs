using FlowGen.Cli.Output;
using FlowGen.Cli.Report;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class ReportCommand()
    : NetworkCommand(
        "report",
        "Write one HTML page with the answer, the network drawn, and what to fix first.",
        "bridge.json --demand 3 --output report.html",
        [
            WorkFlags.Page,
            WorkFlags.Demand,
            WorkFlags.Format,
            ProcessFlags.Times,
            .. ProcessFlags.All,
            .. WorkFlags.Sampling,
            .. WorkFlags.Limits,
        ]
    )
{
    public override void Run(Invocation run)
    {
        NetworkFile file = run.ReadFile(process: ProcessFlags.Read(run.Arguments));
        ReportData data = ReportData.Gather(
            file,
            Path.GetFileName(run.Arguments.GetRequiredValue(FileFlags.File)),
            run.SingleDemand(file),
            ProcessFlags.ReadTimes(run.Arguments),
            run.Options
        );
        run.Terminal.Interrupt.ThrowIfCancellationRequested();
        data.Notes.ForEach(run.Note);
        run.Emit(new ReportPage(data).Write());
        run.Terminal.Say($"Wrote {Model.Text.Printable(run.OutputPath!)}.");
        if (run.Arguments.GetValue(WorkFlags.Format) is not null)
        {
            run.Print(new Answer(("output", run.OutputPath)));
        }
    }
}
