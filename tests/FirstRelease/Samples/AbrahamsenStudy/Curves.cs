using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Samples;

internal sealed record StudyPoint(double Time, long Demand, double Simulated, double H, double Established);

internal static class Curves
{
    public static string Draw(string title, IEnumerable<StudyPoint> points)
    {
        var plot = new PlotModel { Title = title, Subtitle = "solid: simulated, dashed: h-bound, dotted: established bound", Background = OxyColors.White };
        plot.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, Title = "time", Minimum = 0 });
        plot.Axes.Add(new LinearAxis { Position = AxisPosition.Left, Title = "availability throughout", Minimum = 0, Maximum = 1 });
        plot.Legends.Add(new Legend());
        foreach (IGrouping<long, StudyPoint> level in points.GroupBy(point => point.Demand))
        {
            OxyColor colour = plot.DefaultColors[(int)level.Key % plot.DefaultColors.Count];
            LineSeries Line(LineStyle style, Func<StudyPoint, double> value, string? name = null) =>
                new() { Title = name, Color = colour, LineStyle = style, ItemsSource = level.Select(point => new DataPoint(point.Time, value(point))) };

            plot.Series.Add(Line(LineStyle.Solid, point => point.Simulated, $"level {level.Key}"));
            plot.Series.Add(Line(LineStyle.Dash, point => point.H));
            plot.Series.Add(Line(LineStyle.Dot, point => point.Established));
        }

        return SvgExporter.ExportToString(plot, 800, 520, isDocument: true);
    }
}
