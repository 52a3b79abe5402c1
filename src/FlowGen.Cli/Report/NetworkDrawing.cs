using System.Text;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using OxyPlot;

namespace FlowGen.Cli.Report;

/// <summary>
/// Draws a network as SVG, with its terminals marked and its components coloured by importance. A member of a risk lies
/// on a pale band, in the colour of its most important risk.
/// </summary>
/// <remarks>The layout's y runs upwards and SVG's downwards, so each y is negated.</remarks>
internal sealed class NetworkDrawing(Network network, NetworkLayout layout, ImportanceResult importance)
{
    private const int NamedLinks = 8;
    private const int NamedRisks = 8;
    private const double BandOpacity = 0.4;
    private const int Shades = 100;
    private const int GradientSteps = 4;
    private const int StepsAlongCurve = 24;

    // How far the drawing may be scaled to fit the page, before it scrolls.
    private const double MostZoom = 1.5;
    private const double LeastZoom = 0.6;

    // In pixels.
    private const double WidthThatAlwaysFits = 760;
    private const double ThinnestLine = 1.5;
    private const double ExtraThickness = 3;
    private const double ArrowLength = 11;
    private const double BandWidth = 10;

    // As fractions of an arrowhead's length.
    private const double ArrowHalfWidth = 0.45;
    private const double ArrowOvershoot = 0.2;

    private static readonly OxyPalette s_palette = OxyPalette.Interpolate(
        Shades + 1,
        OxyColor.Parse("#b8c0cc"),
        OxyColor.Parse("#f0a030"),
        OxyColor.Parse("#a50f15")
    );

    private readonly Dictionary<Component, double> _improvement = importance.Ranking.ToDictionary(
        entry => entry.Component,
        entry => entry.Improvement
    );
    private readonly double _largest = importance.Ranking.Max(entry => entry.Improvement);

    /// <summary>The colours from no gain to the most, as CSS.</summary>
    public static string Gradient =>
        string.Join(", ", Enumerable.Range(0, GradientSteps + 1).Select(step => Colour((double)step / GradientSteps)));

    public string Draw()
    {
        // The important links are drawn last, and so on top.
        PlacedLink[] links =
        [
            .. layout
                .Links.OrderBy(link => _improvement[link.Component])
                .ThenBy(link => WorstRiskShare(link.Component)),
        ];
        int named = links.Length <= NetworkLayout.MostLayeredLinks ? links.Length : NamedLinks;
        return new StringBuilder(OpeningTag(layout.Box))
            .AppendJoin("", links.Where(link => !link.Component.Risks.IsEmpty).Select(DrawBand))
            .AppendJoin("", links.Select(DrawLink))
            .AppendJoin("", layout.Nodes.Select(DrawNode))
            .AppendJoin("", links.TakeLast(named).Select(DrawName))
            .Append("</svg>")
            .ToString();
    }

    private static string OpeningTag(Rectangle box)
    {
        string viewBox = Invariant($"{box.Left:0} {-box.Top:0} {box.Width:0} {box.Height:0}");
        double leastWidth = Math.Min(WidthThatAlwaysFits, LeastZoom * box.Width);
        string style = Invariant($"max-width:{MostZoom * box.Width:0}px;min-width:{leastWidth:0}px");
        return $"<svg viewBox=\"{viewBox}\" style=\"{style}\" role=\"img\" aria-label=\"The network\">\n";
    }

    private static string Colour(double share) => Html.Colour(s_palette.Colors[(int)(Shades * share)]);

    private static string Points(params Point[] points) =>
        string.Join(' ', points.Select(point => Invariant($"{point.X:0.#},{-point.Y:0.#}")));

    private static string Position(Point point) => Invariant($"x=\"{point.X:0.#}\" y=\"{-point.Y:0.#}\"");

    private static Point[] Follow(ICurve curve)
    {
        int steps = curve is LineSegment ? 1 : StepsAlongCurve;
        double span = curve.ParEnd - curve.ParStart;
        return [.. Enumerable.Range(0, steps + 1).Select(step => curve[curve.ParStart + (span * step / steps)])];
    }

    private static string Arrowhead(Point[] line, string colour)
    {
        Point tip = line[^1];
        Point direction = line[^2] - tip;
        Point back = direction.Length > 0 ? ArrowLength * direction.Normalize() : default;
        Point side = ArrowHalfWidth * back.Rotate90Ccw();
        string corners = Points(tip - (ArrowOvershoot * back), tip + back + side, tip + back - side);
        return $"<polygon points=\"{corners}\" fill=\"{colour}\"/>";
    }

    private static string DrawName(PlacedLink link)
    {
        Point middle = link.Curve[link.Curve.GetParameterAtLength(link.Curve.Length / 2)];
        string name = Html.Escape(NetworkLayout.Shorten(link.Component.Name));
        return $"<text class=\"name\" {Position(middle)}>{name}</text>\n";
    }

    private static string CssClass(NodeRole role) =>
        role switch
        {
            NodeRole.Source => "source",
            NodeRole.Sink => "sink",
            _ => "",
        };

    // The square root keeps links of middling importance visible beside the few that dominate.
    private double Share(Component component) => _largest > 0 ? Math.Sqrt(_improvement[component] / _largest) : 0;

    private double WorstRiskShare(Component member) =>
        member.Risks.Select(risk => Share(network.Components[risk])).DefaultIfEmpty().Max();

    private string NameRisks(Component? member)
    {
        string[] names = [.. (member?.Risks ?? []).Select(risk => Html.Escape(network.Components[risk].Name))];
        return names.Length == 0 ? "" : $"; at risk from {Html.Few(names, NamedRisks)}";
    }

    private string BandStroke(Component member) =>
        Invariant($"stroke:{Colour(WorstRiskShare(member))};stroke-width:{BandWidth};stroke-opacity:{BandOpacity}");

    private string DrawBand(PlacedLink link)
    {
        string points = Points(Follow(link.Curve));
        return $"<polyline class=\"band\" points=\"{points}\" style=\"fill:none;{BandStroke(link.Component)}\"/>\n";
    }

    private string DrawLink(PlacedLink placed)
    {
        Component link = placed.Component;
        Point[] points = Follow(placed.Curve);
        string colour = Colour(Share(link));
        double thickness = ThinnestLine + (ExtraThickness * Share(link));

        string improvement = Html.Number(_improvement[link]);
        string title = $"<title>{Html.Escape(link.Name)}: improvement {improvement}{NameRisks(link)}</title>";
        string stroke = Invariant($"stroke=\"{colour}\" stroke-width=\"{thickness:0.#}\"");
        string line = $"<polyline points=\"{Points(points)}\" fill=\"none\" {stroke}/>";
        string arrowhead = link.Kind == ComponentKind.Arc ? Arrowhead(points, colour) : "";
        return $"<g class=\"link\">{title}{line}{arrowhead}</g>\n";
    }

    private string DrawNode(PlacedNode node)
    {
        string size = Invariant($"width=\"{node.Box.Width:0.#}\" height=\"{node.Box.Height:0.#}\"");
        string outline = Invariant($"{Position(node.Box.LeftTop)} {size} rx=\"{NetworkLayout.CornerRadius}\"");
        string band = node.Component is { Risks.IsEmpty: false } member
            ? $"<rect class=\"band\" {outline} style=\"{BandStroke(member)}\"/>"
            : "";
        string border = node.Component is Component failing
            ? $" style=\"stroke:{Colour(Share(failing))};stroke-width:4\""
            : "";

        string title = $"<title>{Html.Escape(node.Id)}{NameRisks(node.Component)}</title>";
        string label = $"<text {Position(node.Centre)}>{Html.Escape(node.Label)}</text>";
        return $"<g class=\"node {CssClass(node.Role)}\">{title}{band}<rect {outline}{border}/>{label}</g>\n";
    }
}
