using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Report;
using FlowGen.Cli.Report.Drawing;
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
            .. LoadFlags.All,
            ProcessFlags.Hours,
            ProcessFlags.Times,
            .. ProcessFlags.All,
            .. WorkFlags.Sampling,
            .. WorkFlags.Limits,
        ]
    )
{
    private const double LayoutShare = 0.4;

    private static readonly TimeSpan s_layoutTime = TimeSpan.FromSeconds(10);

    public override void Run(Invocation run)
    {
        NetworkFile file = run.Input.Read();
        double[]? times = ProcessFlags.ReadTimes(run.Arguments);
        RefuseToOverwriteLoads(run);
        LoadSeries? series = run.ReadLoads();
        decimal[]? loads = series?.ValuesIn(file.UnitName).ToArray();
        var words = new Wording(file, series?.UnitName);
        ScaledDemand? asked = run.Demands.One(file) ?? (loads is null ? null : AskedDemands.Scale(file, loads.Max()));

        // The layout comes first, since the analyses may use all the time that they are given.
        NetworkLayout? layout = LayOut(file, words, run.Deadline, out string? whyNotDrawn);
        List<string> warnings = run.WarnOfProcesses(file.Network);
        var gatherer = new ReliabilityGatherer(file.Network, run.OptionsNow())
        {
            Times = times,
            Loads = series is null ? null : file.ToFlows(series),
        };
        ReliabilityStudy study = gatherer.Gather(asked?.Flow);
        run.Terminal.Interrupt.ThrowIfCancellationRequested();
        run.Terminal.Note(study.Notes);

        ScaledDemand demand = asked ?? AskedDemands.Scale(file, file.ToFileUnits(study.Answer.Demand));
        var data = new ReportData(file, words, Path.GetFileName(run.Input.Path), demand, study)
        {
            Warnings = warnings,
            NoteOnDemand = run.Demands.NoteOnPartial(file),
            Loads = loads ?? [],
            HasHours = loads is not null || run.HasHours(file.Network),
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

    private static void RefuseToOverwriteLoads(Invocation run)
    {
        string? series = run.Arguments.GetValue(LoadFlags.Load);
        if (series is { Length: > 0 } && AtomicFile.Target(series) == AtomicFile.Target(run.Output.Path!))
        {
            throw new UsageException("--output must name a file other than the load series, which it would replace.");
        }
    }

    private static NetworkLayout? LayOut(NetworkFile file, Wording words, Deadline deadline, out string? whyNot)
    {
        whyNot = null;
        if (file.Network.IsCutSystem)
        {
            return null;
        }

        var coordinates = new Coordinates(file.Positions, file.PositionsAreDegrees);
        var sketch = new Sketch(file.Network, words);
        whyNot = NetworkLayout.WhyTooLarge(sketch, coordinates);
        if (whyNot is not null)
        {
            return null;
        }

        try
        {
            return deadline.Run(stop => NetworkLayout.Of(sketch, coordinates, stop), LayoutShare, s_layoutTime);
        }
        catch (LimitExceededException)
        {
            whyNot = "Its layout did not finish in time. A longer --time-limit gives it more.";
            return null;
        }
    }
}
