using System.Collections.Immutable;
using FlowGen.Cli.Output;
using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The availability over time, simulated and bounded.</summary>
internal static class TimeSection
{
    private const string OfSimulation =
        "Every component starts in its top state. “Throughout” is the simulated probability that the demand is met "
        + "at all times up to then.";

    private const string OfBounds = " The h-bound and the established bound are lower bounds on it.";

    public static string Write(ReportData data)
    {
        ImmutableArray<AvailabilityRow> rows = data.Study.OverTime;
        if (rows.IsEmpty)
        {
            return "";
        }

        string[] headers =
        [
            data.HasHours ? "Hours" : "Time",
            "Throughout",
            "h-bound",
            "Established bound",
            "At the instant",
        ];
        return Section(
            "Availability over time",
            Plots(
                TimeChart.Draw(rows, data.HasHours),
                Hint(rows[0].H is null ? OfSimulation : OfSimulation + OfBounds)
            ),
            LongTable(headers, rows.Select(Cells), rowsShown: 0)
        );
    }

    private static string[] Cells(AvailabilityRow row) =>
        [Number(row.Time), Simulated(row.Simulated), Cell(row.H), Cell(row.Established), Cell(row.Instant)];

    private static string Cell(Bound? bound) => Nines.Briefly(bound)?.ForPeople() ?? "–";

    private static string Simulated(Estimate? simulated) =>
        simulated switch
        {
            null => "–",
            { Value: 1 } => Nines.Briefly(simulated)!.ForPeople(),
            Estimate estimate => Probability(
                estimate.Value,
                bounds: null,
                estimate.StandardError,
                Answer.DefaultDigits
            ),
        };
}
