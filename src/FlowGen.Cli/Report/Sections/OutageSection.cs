using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>How often the flow falls below the demand, and for how long.</summary>
internal static class OutageSection
{
    private const double HoursAYear = 8760;

    public static string Write(ReportData data)
    {
        if (data.Study.Outages is not OutageLevel outages)
        {
            return "";
        }

        string time = data.HasHours ? " h" : "";
        Fact frequency = data.HasHours
            ? new Fact("Outages a year", Known(outages.Frequency, HoursAYear))
            : new Fact("Outages per unit of time", Known(outages.Frequency));
        string unit = data.HasHours
            ? ""
            : " Times are in the unit of the rates; if that is hours, say so with --hours.";
        string demand = data.Amount(data.Demand.Amount);
        return Section(
            "Outages",
            Facts(
                frequency,
                new Fact("Mean down time", Known(outages.MeanDownTime, suffix: time)),
                new Fact("Mean up time", Known(outages.MeanUpTime, suffix: time))
            ),
            Hint($"These are long-run means for a flow below {demand}. {Basis(outages.Frequency)}{unit}")
        );
    }
}
