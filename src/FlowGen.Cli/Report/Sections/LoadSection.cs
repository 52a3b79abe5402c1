using FlowGen.Cli.Output;
using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The indices under a load series, and when in it the risk lies.</summary>
internal static class LoadSection
{
    private const int WorstHours = 5;
    private const int HoursADay = 24;

    public static string Write(ReportData data)
    {
        if (data.Study.Adequacy is not AdequacyResult adequacy)
        {
            return "";
        }

        string peak = Rounded(data, data.Loads.Max());
        string scaling = data.Network.Demands.IsEmpty ? "" : " All demands are scaled to sum to each hour's load.";
        string basis = Basis(adequacy.Lolh);
        return Section(
            "Under the load series",
            Facts([.. Indices(data, adequacy)]),
            Hint(
                Invariant($"These are expected over {adequacy.Hours:N0} hours with a peak of {peak}. {basis}{scaling}")
            ),
            Plots(LoadCharts.Risk(adequacy), LoadCharts.Load(data)),
            Table(["The worst hours", "Load", "Unreliability"], Worst(data, adequacy), textColumns: 1)
        );
    }

    private static IEnumerable<Fact> Indices(ReportData data, AdequacyResult adequacy)
    {
        yield return new Fact("Hours lost (LOLH)", Known(adequacy.Lolh, suffix: " h"));
        if (adequacy.Lole is Figure days)
        {
            yield return new Fact("Daily peaks lost (LOLE)", Known(days, suffix: " d"));
        }

        double unit = (double)data.File.Unit;
        (decimal divisor, string? name) = data.Words.Unit.TimesHours().Suiting(adequacy.Eens.Value * unit);
        string suffix = name is null ? "" : " " + Escape(name);
        yield return new Fact("Load not served (EENS)", Known(adequacy.Eens, unit / (double)divisor, suffix));
        yield return new Fact("As a share of the load", Known(adequacy.UnservedShare, scale: 100, "%"));
        if (adequacy.Lolf is Figure events)
        {
            yield return new Fact("Events (LOLF)", Known(events));
        }
    }

    private static IEnumerable<string[]> Worst(ReportData data, AdequacyResult adequacy)
    {
        // The unreliability rises with the load, which is known exactly.
        IEnumerable<int> hours = Enumerable.Range(0, adequacy.Hours).OrderByDescending(hour => data.Loads[hour]);
        foreach (int hour in hours.Take(WorstHours))
        {
            string when = Invariant($"day {(hour / HoursADay) + 1}, hour {(hour % HoursADay) + 1}");
            yield return [when, Rounded(data, data.Loads[hour]), Known(adequacy.HourlyUnreliability[hour])];
        }
    }

    private static string Rounded(ReportData data, decimal load) =>
        Escape(data.Words.Unit.Text((double)load, range: null, digits: 5));
}
