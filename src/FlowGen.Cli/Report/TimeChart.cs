using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FlowGen.Cli.Report;

/// <summary>The availability over time, simulated and bounded.</summary>
internal static class TimeChart
{
    // A little above 1, so that a line there is clear of the frame.
    private const double Top = 1.03;

    private static readonly Curve[] s_curves =
    [
        new("at the instant", Charts.Grey, LineStyle.Solid, row => row.Instant?.Availability),
        new("throughout", Charts.Blue, LineStyle.Solid, row => row.Simulated?.Value),
        new("h-bound", Charts.Orange, LineStyle.Dash, row => row.H?.Availability),
        new("established", Charts.Orange, LineStyle.Dot, row => row.Established?.Availability),
    ];

    public static string Draw(IReadOnlyList<AvailabilityRow> rows, bool isInHours)
    {
        var upward = new LinearAxis
        {
            Minimum = 0,
            Maximum = Top,
            IntervalLength = 40,
        };
        PlotModel plot = Charts.Plot(upward);
        Curve[] curves = [.. s_curves.Where(curve => curve.ValueOf(rows[0]) is not null)];
        foreach (Curve curve in curves)
        {
            IEnumerable<DataPoint> points = rows.Select(row => new DataPoint(row.Time, curve.ValueOf(row)!.Value));
            plot.Series.Add(
                new LineSeries
                {
                    Color = curve.Colour,
                    LineStyle = curve.Style,
                    ItemsSource = points,
                }
            );
        }

        string caption = isInHours ? "Availability against time, in hours" : "Availability against time";
        return Charts.Figure(plot, "time", caption, Html.Hint(string.Concat(curves.Select(LegendEntry))));
    }

    private static string LegendEntry(Curve curve)
    {
        string border = curve.Style switch
        {
            LineStyle.Dash => "dashed",
            LineStyle.Dot => "dotted",
            _ => "solid",
        };
        string line = $"<span class=\"line\" style=\"border-top:3px {border} {Html.Colour(curve.Colour)}\"></span>";
        return $"<span class=\"entry\">{line} {curve.Title}</span> ";
    }

    private sealed record Curve(string Title, OxyColor Colour, LineStyle Style, Func<AvailabilityRow, double?> ValueOf);
}
