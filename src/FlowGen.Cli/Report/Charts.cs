using System.Text.RegularExpressions;
using FlowGen.Cli.Output;
using OxyPlot;
using OxyPlot.Axes;

namespace FlowGen.Cli.Report;

/// <summary>What the report's plots share. They are SVG that scales with the page.</summary>
/// <remarks>Captions and legends are HTML, which wraps on a narrow screen and needs no guess at its width.</remarks>
internal static partial class Charts
{
    public static readonly OxyColor Blue = OxyColor.Parse("#1f5fa8");
    public static readonly OxyColor Orange = OxyColor.Parse("#c2410c");
    public static readonly OxyColor Grey = OxyColor.Parse("#555555");

    private const int Width = 440;
    private const int Height = 260;

    /// <summary>An empty plot, whose first axis runs across from 0, by default as far as the values go.</summary>
    public static PlotModel Plot(Axis upward, double end = double.NaN)
    {
        var plot = new PlotModel
        {
            DefaultFont = "sans-serif",
            DefaultFontSize = 13,
            PlotAreaBorderColor = OxyColors.Silver,
            PlotMargins = new OxyThickness(left: 52, top: 0, right: 12, bottom: 22),
        };
        upward.Position = AxisPosition.Left;
        upward.MajorGridlineStyle = LineStyle.Solid;
        upward.MajorGridlineColor = OxyColors.Gainsboro;
        plot.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Minimum = 0,
                Maximum = end,
                IntervalLength = 60,
                LabelFormatter = Tick,
            }
        );
        plot.Axes.Add(upward);
        return plot;
    }

    /// <param name="plot">The plot.</param>
    /// <param name="id">A word that no other plot of the page has.</param>
    /// <param name="caption">What it shows, as plain text.</param>
    /// <param name="legend">HTML to go below it.</param>
    public static string Figure(PlotModel plot, string id, string caption, string legend = "")
    {
        string svg = SvgExporter.ExportToString(plot, Width, Height, isDocument: false);

        // Every plot numbers its clip paths from 1, and a page has one set of ids.
        svg = ClipId().Replace(svg, $"clip-{id}$1");

        // The exporter's own opening tag fixes the size.
        int afterOpeningTag = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1;
        string label = Html.Escape(caption);
        string opening = Invariant($"<svg viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{label}\">");
        return $"<figure><figcaption>{label}</figcaption>{opening}{svg[afterOpeningTag..]}{legend}</figure>";
    }

    // Long numbers would run into each other.
    private static string Tick(double value) =>
        value >= 1e6 ? Invariant($"{value:0.##e0}") : Cells.Number(value, digits: 6);

    [GeneratedRegex("clipPath([0-9]+)")]
    private static partial Regex ClipId();
}
