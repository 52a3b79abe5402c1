using FlowGen.Cli.Output;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FlowGen.Cli.Report;

/// <summary>The risk and the load through a series, by the hour, the day or the week as its length suits.</summary>
internal static class LoadCharts
{
    private const int MostBars = 120;
    private const double BarWidth = 0.8;
    private const double RoomAtTheTop = 0.05;

    private static readonly Period[] s_periods = [new("hour", 1), new("day", 24), new("week", 168), new("year", 8760)];

    public static string Risk(AdequacyResult adequacy)
    {
        Period period = PeriodFor(adequacy.Hours);
        IEnumerable<double> sums = adequacy
            .HourlyUnreliability.Chunk(period.Hours)
            .Select(hours => hours.Sum(hour => hour.Value));
        string basis = adequacy.IsExact ? "" : " (not exact)";
        return Bars([.. sums], Charts.Orange, "risk", $"Expected hours of lost load, by {period.Name}{basis}");
    }

    public static string Load(ReportData data)
    {
        Period period = PeriodFor(data.Loads.Count);
        (decimal divisor, string? unit) = data.Words.Unit.Suiting((double)data.Loads.Max());
        IEnumerable<double> peaks = data.Loads.Chunk(period.Hours).Select(loads => (double)(loads.Max() / divisor));
        string inUnit = unit is null ? "" : $" in {unit}";
        return Bars([.. peaks], Charts.Blue, "load", $"Peak load{inUnit}, by {period.Name}");
    }

    private static Period PeriodFor(int hours) =>
        s_periods.FirstOrDefault(period => hours <= period.Hours * MostBars) ?? s_periods[^1];

    private static string Bars(double[] heights, OxyColor colour, string id, string caption)
    {
        var upward = new LinearAxis
        {
            Minimum = 0,
            MaximumPadding = RoomAtTheTop,
            IntervalLength = 40,
            LabelFormatter = value => Cells.Number(value, digits: 4),
        };
        PlotModel plot = Charts.Plot(upward, end: heights.Length + 1);
        plot.Axes[0].MinimumMajorStep = 1;
        var bars = new RectangleBarSeries { FillColor = colour, StrokeThickness = 0 };
        foreach ((int index, double height) in heights.Index())
        {
            double middle = index + 1;
            bars.Items.Add(new RectangleBarItem(middle - (BarWidth / 2), 0, middle + (BarWidth / 2), height));
        }

        plot.Series.Add(bars);
        return Charts.Figure(plot, id, caption);
    }

    private sealed record Period(string Name, int Hours);
}
