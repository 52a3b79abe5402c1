using System.Collections.Immutable;
using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The availability over time, simulated and bounded.</summary>
internal static class TimeSection
{
    private const string Explanation =
        "Every component starts in its top state. “Throughout” is the simulated probability that the demand is met "
        + "at all times up to then. The h-bound and the established bound are lower bounds on it.";

    public static string Write(ReportData data)
    {
        ImmutableArray<AvailabilityRow> rows = data.Study.OverTime;
        if (rows.IsEmpty)
        {
            return "";
        }

        return Section(
            "Availability over time",
            Plots(Charts.OverTime(rows), Hint(Explanation)),
            LongTable(["Time", "Throughout", "h-bound", "Established bound", "At the instant"], rows.Select(Cells))
        );
    }

    private static string[] Cells(AvailabilityRow row) =>
        [
            Number(row.Time),
            WithError(row.Simulated?.Value, row.Simulated?.StandardError),
            Number(row.H?.Availability),
            Number(row.Established?.Availability),
            Number(row.Instant?.Availability),
        ];
}
