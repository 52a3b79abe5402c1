using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;
using FlowGen.Planning;

namespace FlowGen.Cli.Commands;

internal sealed class AdequacyCommand()
    : NetworkCommand(
        "adequacy",
        "The hours, days and energy that are lost under a series of hourly loads.",
        "rts79.json --load rts79-load.csv",
        [.. LoadFlags.All, .. ProcessFlags.All, WorkFlags.Format, .. WorkFlags.Sampling, .. WorkFlags.Limits]
    )
{
    private const int WorstHours = 10;
    private const double Percent = 100;

    public override void Run(Invocation run)
    {
        NetworkFile file = run.Input.Read();
        LoadSeries series = run.ReadLoads() ?? throw new UsageException("Give the hourly loads with --load.");
        decimal[] loads = [.. series.ValuesIn(file.UnitName)];
        run.WarnOfProcesses(file.Network);
        AdequacyResult result = file.Adequacy(series, run.OptionsNow());
        Explain(result, file.Network, run.Terminal);

        var words = new Wording(file, series.UnitName);
        var answer = new Answer([
            ("hours", result.Hours),
            ("exact", result.IsExact),
            .. Figures.Fields("lolh", result.Lolh, FigureWording.In("h")),
            .. Figures.Fields("lole", result.Lole, FigureWording.In("d")),
            .. Figures.Fields("eens", result.Eens, new FigureWording(words.Unit.TimesHours())),
            .. Figures.Fields("lolf", result.Lolf, FigureWording.In("times")),
            .. Figures.Fields("unservedShare", result.UnservedShare, FigureWording.In("%", Percent)),
        ])
        {
            CsvHasFacts = true,
            Headings = ["worst hours", "load", "unreliability", "bounds", "standard error"],
            OutlastsDeadline = !result.IsExact,
        };
        Row ToRow(int hour) =>
            new([
                ("hour", hour + 1),
                ("load", words.Amount(loads[hour])),
                .. Figures.Fields("unreliability", result.HourlyUnreliability[hour], FigureWording.Plain),
            ]);

        // The risk rises with the load, so the loads rank the hours also where their bounds overlap.
        int[] worst = [.. Enumerable.Range(0, loads.Length).OrderByDescending(hour => loads[hour]).Take(WorstHours)];
        run.Output.Print(answer.With("worstHours", worst.Select(ToRow)));
    }

    private static void Explain(AdequacyResult result, Network network, Terminal terminal)
    {
        if (result.Note is not null)
        {
            terminal.Note(result.Note);
        }

        if (result.Lole is null)
        {
            terminal.Note("The hours don't make whole days, so lole is left out.");
        }

        if (!SteadyState.IsKnown(network) && network.Components.Any(component => component.Process is not null))
        {
            terminal.Note("Some components have no process, so lolf is left out.");
        }
    }
}
