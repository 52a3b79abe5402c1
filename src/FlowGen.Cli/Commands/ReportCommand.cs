using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Report;
using FlowGen.Cli.Running;
using FlowGen.Formats;
using FlowGen.Model;
using FlowGen.Studies;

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
    private const double LayoutShare = 0.4;

    public override void Run(Invocation run)
    {
        NetworkFile file = run.Input.Read();
        ScaledDemand? asked = run.Demands.One(file);
        double[]? times = ProcessFlags.ReadTimes(run.Arguments);

        // The layout comes first, since the analyses may use all the time that they are given.
        NetworkLayout? layout = LayOut(file, run.Deadline, out string? whyNotDrawn);
        List<string> warnings = run.WarnOfProcesses(file.Network);
        ReliabilityStudy study = ReliabilityStudy.Run(file.Network, asked?.Flow, times, run.OptionsNow());
        run.Terminal.Interrupt.ThrowIfCancellationRequested();
        run.Terminal.Note(study.Notes);

        ScaledDemand demand = asked ?? AskedDemands.Scale(file, file.ToFileUnits(study.Answer.Demand));
        var data = new ReportData(file, Path.GetFileName(run.Input.Path), demand, study)
        {
            Warnings = warnings,
            Layout = layout,
            WhyNotDrawn = whyNotDrawn,
        };
        AtomicFile.Write(run.Output.Path!, ReportPage.Write(data));
        run.Terminal.Say($"Wrote {Text.Printable(run.Output.Path!)}.");
        if (run.Arguments.GetValue(WorkFlags.Format) is not null)
        {
            run.Output.Print(new Answer(("output", run.Output.Path)));
        }
    }

    private static NetworkLayout? LayOut(NetworkFile file, Deadline deadline, out string? whyNot)
    {
        whyNot = null;
        if (file.Network.IsCutSystem)
        {
            return null;
        }

        if (file.Network.Components.Length > NetworkLayout.MostComponents)
        {
            whyNot = Invariant($"it has more than {NetworkLayout.MostComponents:N0} components");
            return null;
        }

        try
        {
            return deadline.Run(stop => new NetworkLayout(file, stop), LayoutShare);
        }
        catch (LimitExceededException)
        {
            whyNot = "its layout did not finish in its share of the time limit";
            return null;
        }
    }
}
