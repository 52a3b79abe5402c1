using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class OutagesCommand()
    : NetworkCommand(
        "outages",
        "How often the flow falls below each demand in the long run, and for how long.",
        "pumps.json --demand 80",
        [
            WorkFlags.Demand,
            ProcessFlags.Hours,
            .. ProcessFlags.All,
            WorkFlags.Format,
            .. WorkFlags.Sampling,
            .. WorkFlags.Limits,
        ]
    )
{
    private const double HoursAYear = 8760;

    public override void Run(Invocation run)
    {
        NetworkFile file = run.Input.Read();
        run.WarnOfProcesses(file.Network);
        OutageResult result = file.Network.Outages(run.Demands.Flows(file), run.OptionsNow());
        string? note = result.Levels.IsEmpty
            ? "The network carries nothing in any state, so it has no levels."
            : result.Note;
        if (note is not null)
        {
            run.Terminal.Note(note);
        }

        var words = new Wording(file);
        bool isInHours = run.HasHours(file.Network);
        FigureWording rate = isInHours ? FigureWording.In("a year", HoursAYear) : FigureWording.Plain;
        FigureWording time = isInHours ? FigureWording.In("h") : FigureWording.Plain;
        Row ToRow(AtDemand<OutageLevel> level) =>
            new([
                ("demand", words.Amount(level.Demand)),
                .. Figures.Fields("unreliability", level.Result.Unreliability, FigureWording.Plain),
                .. Figures.Fields("frequency", level.Result.Frequency, rate),
                .. Figures.Fields("meanDownTime", level.Result.MeanDownTime, time),
                .. Figures.Fields("meanUpTime", level.Result.MeanUpTime, time),
            ]);

        var answer = new Answer(("exact", result.IsExact)) { OutlastsDeadline = !result.IsExact };
        run.Output.Print(
            answer.With("levels", run.Demands.Pair(file, result.Levels, level => level.Demand).Select(ToRow))
        );
    }
}
