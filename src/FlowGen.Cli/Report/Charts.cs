using System.Text.RegularExpressions;
using FlowGen.Formats;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FlowGen.Cli.Report;

/// <summary>The report's plots, as SVG that scales with the page.</summary>
internal static partial class Charts
{
    private const int Width = 440;
    private const int Height = 300;
    private const int MostMarkedPoints = 60;

    // The axes end a little above 1, so that a line there is clear of the frame.
    private const double LinearTop = 1.03;
    private const double LogarithmicTop = 1.3;
    private const double RoomBelowLeast = 0.9;
    private const double LeastPlotted = 1e-300;

    private static readonly OxyColor s_blue = OxyColor.Parse("#1f5fa8");
    private static readonly OxyColor s_orange = OxyColor.Parse("#c2410c");
    private static readonly OxyColor s_grey = OxyColor.Parse("#555555");

    private static readonly TimeCurve[] s_timeCurves =
    [
        new("at the instant", s_grey, LineStyle.Solid, row => row.Instant?.Availability),
        new("throughout", s_blue, LineStyle.Solid, row => row.Simulated?.Value),
        new("h-bound", s_orange, LineStyle.Dash, row => row.H?.Availability),
        new("established", s_orange, LineStyle.Dot, row => row.Established?.Availability),
    ];

    public static string Reliability(NetworkFile file, ReliabilityResult curve)
    {
        DataPoint[] points = Points(file, curve.Levels, level => level.Reliability);
        return ByDemand(ProbabilityAxis("reliability"), points, curve.IsExact ? Steps(points, start: 0) : points);
    }

    public static string Unreliability(NetworkFile file, ReliabilityResult curve)
    {
        // A logarithmic axis has no place for the demands that are always met.
        DataPoint[] points = Points(file, curve.Levels.Where(level => level.Unreliability > LeastPlotted), level =>
            level.Unreliability
        );
        double least = points.Select(point => point.Y).DefaultIfEmpty(1).Min();
        var axis = new LogarithmicAxis
        {
            Title = "unreliability",
            Minimum = Math.Pow(10, Math.Floor(Math.Log10(least * RoomBelowLeast))),
            Maximum = LogarithmicTop,
            StringFormat = "0e0",
        };
        double start = points.Length == curve.Levels.Length ? 0 : points.FirstOrDefault().X;
        return ByDemand(axis, points, curve.IsExact ? Steps(points, start) : points);
    }

    public static string OverTime(IReadOnlyList<AvailabilityRow> rows)
    {
        PlotModel plot = Plot("time", ProbabilityAxis("availability"));
        TimeCurve[] curves = [.. s_timeCurves.Where(curve => curve.ValueOf(rows[0]) is not null)];
        foreach (TimeCurve curve in curves)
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

        // The legend is HTML, which wraps on a narrow screen and needs no guess at the width of its text.
        string legend = string.Concat(curves.Select(LegendEntry));
        return $"<div>{Export(plot, "Availability over time")}{Html.Hint(legend)}</div>";
    }

    private static string LegendEntry(TimeCurve curve)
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

    private static LinearAxis ProbabilityAxis(string title) =>
        new()
        {
            Title = title,
            Minimum = 0,
            Maximum = LinearTop,
        };

    private static DataPoint[] Points(
        NetworkFile file,
        IEnumerable<LevelResult> levels,
        Func<LevelResult, double> valueOf
    ) => [.. levels.Select(level => new DataPoint((double)file.ToFileUnits(level.Demand), valueOf(level)))];

    // A level's value holds for every demand above the level before it.
    private static IEnumerable<DataPoint> Steps(DataPoint[] points, double start)
    {
        double previous = start;
        foreach (DataPoint point in points)
        {
            yield return new DataPoint(previous, point.Y);
            yield return point;
            previous = point.X;
        }
    }

    private static string ByDemand(Axis axis, DataPoint[] points, IEnumerable<DataPoint> line)
    {
        PlotModel plot = Plot("demand", axis);
        var markers = new LineSeries
        {
            LineStyle = LineStyle.None,
            MarkerType = MarkerType.Circle,
            MarkerFill = s_blue,
            ItemsSource = points.Length <= MostMarkedPoints ? points : [],
        };
        plot.Series.Add(new LineSeries { Color = s_blue, ItemsSource = line });
        plot.Series.Add(markers);
        return Export(plot, $"The {axis.Title} against the demand");
    }

    private static PlotModel Plot(string across, Axis upward)
    {
        var plot = new PlotModel
        {
            DefaultFont = "sans-serif",
            DefaultFontSize = 13,
            PlotAreaBorderColor = OxyColors.Silver,
        };
        upward.Position = AxisPosition.Left;
        upward.MajorGridlineStyle = LineStyle.Solid;
        upward.MajorGridlineColor = OxyColors.Gainsboro;
        upward.AxisTitleDistance = 12;
        plot.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = across,
                Minimum = 0,
                MaximumPadding = 0.04,
                IntervalLength = 70,
            }
        );
        plot.Axes.Add(upward);
        return plot;
    }

    private static string Export(PlotModel plot, string label)
    {
        string svg = SvgExporter.ExportToString(plot, Width, Height, isDocument: false);

        // Every plot numbers its clip paths from 1, and a page has one set of ids.
        svg = ClipId().Replace(svg, "clip-" + string.Concat(label.Where(char.IsLetter)) + "$1");

        // The exporter's own opening tag fixes the size.
        int afterOpeningTag = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1;
        return Invariant($"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{label}\">")
            + svg[afterOpeningTag..];
    }

    [GeneratedRegex("clipPath([0-9]+)")]
    private static partial Regex ClipId();

    private sealed record TimeCurve(
        string Title,
        OxyColor Colour,
        LineStyle Style,
        Func<AvailabilityRow, double?> ValueOf
    );
}
