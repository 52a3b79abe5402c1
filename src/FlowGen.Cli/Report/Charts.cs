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

    private static readonly OxyColor s_blue = OxyColor.Parse("#1f5fa8");
    private static readonly OxyColor s_orange = OxyColor.Parse("#c2410c");
    private static readonly OxyColor s_grey = OxyColor.Parse("#555555");

    public static string Reliability(NetworkFile file, IReadOnlyList<LevelResult> levels) =>
        ByDemand(
            file,
            levels,
            startsAtZero: true,
            level => level.Reliability,
            new LinearAxis
            {
                Title = "reliability",
                Minimum = 0,
                Maximum = 1.03,
            }
        );

    public static string Unreliability(NetworkFile file, IReadOnlyList<LevelResult> levels)
    {
        LevelResult[] possible = [.. levels.Where(level => level.Unreliability > 1e-300)];
        double lowest = Math.Pow(
            10,
            Math.Floor(Math.Log10(possible.Select(level => level.Unreliability).DefaultIfEmpty(1).Min() * 0.9))
        );
        return ByDemand(
            file,
            possible,
            possible.Length == levels.Count,
            level => level.Unreliability,
            new LogarithmicAxis
            {
                Title = "unreliability",
                Minimum = lowest,
                Maximum = 1.3,
                StringFormat = "0e0",
            }
        );
    }

    public static string OverTime(IReadOnlyList<AvailabilityRow> rows)
    {
        PlotModel plot = Plot(
            "time",
            new LinearAxis
            {
                Title = "availability",
                Minimum = 0,
                Maximum = 1.03,
            }
        );
        (string, OxyColor, LineStyle, Func<AvailabilityRow, double?>)[] curves =
        [
            ("at the instant", s_grey, LineStyle.Solid, row => row.Instant?.Availability),
            ("throughout", s_blue, LineStyle.Solid, row => row.Simulated?.Value),
            ("h-bound", s_orange, LineStyle.Dash, row => row.H?.Availability),
            ("established", s_orange, LineStyle.Dot, row => row.Established?.Availability),
        ];

        // The legend is HTML, which wraps on a narrow screen and needs no guess at the width of its text.
        string legend = "";
        foreach (
            (string title, OxyColor colour, LineStyle style, Func<AvailabilityRow, double?> value) in curves.Where(
                curve => curve.Item4(rows[0]) is not null
            )
        )
        {
            string border = style switch
            {
                LineStyle.Dash => "dashed",
                LineStyle.Dot => "dotted",
                _ => "solid",
            };
            legend +=
                $"<span class=\"entry\"><span class=\"line\" style=\"border-top:3px {border} {Html.Colour(colour)}\"></span> {title}</span> ";
            plot.Series.Add(
                new LineSeries
                {
                    Color = colour,
                    LineStyle = style,
                    ItemsSource = rows.Select(row => new DataPoint(row.Time, value(row)!.Value)),
                }
            );
        }

        return $"<div>{Export(plot, "Availability over time")}<p class=\"hint\">{legend}</p></div>";
    }

    // A level's value holds for every demand above the level before it.
    private static string ByDemand(
        NetworkFile file,
        IReadOnlyList<LevelResult> levels,
        bool startsAtZero,
        Func<LevelResult, double> value,
        Axis axis
    )
    {
        PlotModel plot = Plot("demand", axis);
        DataPoint[] points =
        [
            .. levels.Select(level => new DataPoint((double)file.ToFileUnits(level.Demand), value(level))),
        ];
        bool exact = levels.All(level => level.Estimate is null && level.UnreliabilityBounds is null);
        plot.Series.Add(
            new LineSeries
            {
                Color = s_blue,
                ItemsSource = exact
                    ? points.SelectMany(
                        (point, i) =>
                            new[]
                            {
                                new DataPoint(
                                    i > 0 ? points[i - 1].X
                                        : startsAtZero ? 0
                                        : point.X,
                                    point.Y
                                ),
                                point,
                            }
                    )
                    : points,
            }
        );
        plot.Series.Add(
            new LineSeries
            {
                LineStyle = LineStyle.None,
                MarkerType = MarkerType.Circle,
                MarkerFill = s_blue,
                ItemsSource = points.Length <= 60 ? points : [],
            }
        );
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

    // Every plot numbers its clip paths from 1, and a page has one set of ids.
    private static string Export(PlotModel plot, string label)
    {
        string svg = SvgExporter.ExportToString(plot, Width, Height, isDocument: false);
        svg = ClipId().Replace(svg, "clip-" + string.Concat(label.Where(char.IsLetter)) + "$1");
        return Invariant($"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{label}\">")
            + svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..];
    }

    [GeneratedRegex("clipPath([0-9]+)")]
    private static partial Regex ClipId();
}
