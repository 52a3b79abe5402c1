using System.Text;
using FlowGen.Cli.Output;
using Microsoft.Msagl.Core.DataStructures;
using Microsoft.Msagl.Core.Geometry;

namespace FlowGen.Cli.Report.Drawing;

/// <summary>
/// Draws a network as SVG, with its terminals marked and its components coloured by importance. A member of a risk lies
/// on a band, in the colour of its most important risk.
/// </summary>
/// <remarks>The layout's y runs upwards and SVG's downwards, so each y is negated.</remarks>
internal sealed class NetworkDrawing(ReportData data, NetworkLayout layout, Colouring colours)
{
    /// <summary>How many risks the key lists, each of which can be picked to show its members alone.</summary>
    public const int RisksInKey = 24;

    private const int MostLinksAllNamed = 16;
    private const int NamedLinks = 8;
    private const double LeastNotedWeight = 0.1;
    private const int NamesInTooltip = 8;

    // How far the drawing may be scaled to fit the page, before it scrolls.
    private const double MostZoom = 1.4;
    private const double LeastZoom = 0.4;

    // In pixels.
    private const double WidthThatAlwaysFits = 760;
    private const double ThinnestLine = 1.3;
    private const double ExtraThickness = 3.5;
    private const double ArrowLength = 11;
    private const double CornerRadius = 7;
    private const double RingWidth = 4;

    // As fractions of an arrowhead's length.
    private const double ArrowHalfWidth = 0.45;
    private const double ArrowOvershoot = 0.2;

    private const string BothRoles =
        "<linearGradient id=\"both\"><stop class=\"gives\" offset=\".5\"/><stop class=\"takes\" offset=\".5\"/>"
        + "</linearGradient>\n";

    private static readonly double[] s_placesOfName = [0.5, 0.35, 0.65, 0.25, 0.75];

    // A node's own component and its supplies, the most important first.
    private readonly ILookup<string, Component> _atNode = data
        .Study.Importance.Ranking.Select(entry => entry.Component)
        .Where(component => component.Node is not null)
        .ToLookup(component => component.Node!);

    private Wording Words => data.Words;

    public string Draw()
    {
        // What is important is drawn last, and so on top.
        PlacedLink[] links = [.. layout.Links.OrderBy(link => colours.Weight(link.Component))];
        IEnumerable<PlacedLink> members = links
            .Where(link => !link.Component.Risks.IsEmpty)
            .OrderByDescending(link => colours.RiskRanks(link.Component)[0]);
        IEnumerable<PlacedNode> nodes = layout.Nodes.OrderBy(node => node.Shape.Gives || node.Shape.Takes);
        return new StringBuilder(OpeningTag(layout.Box))
            .Append(BothRoles)
            .AppendJoin("", members.Select(DrawBand))
            .AppendJoin("", links.Select(DrawLink))
            .AppendJoin("", nodes.Select(DrawNode))
            .AppendJoin("", nodes.Where(node => node.Shape is { IsDot: true, Label.Length: > 0 }).Select(DrawCaption))
            .AppendJoin("", DrawNames(links))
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

    private static string Points(params Point[] points) =>
        string.Join(' ', points.Select(point => Invariant($"{point.X:0.#},{-point.Y:0.#}")));

    private static string Position(Point point) => Invariant($"x=\"{point.X:0.#}\" y=\"{-point.Y:0.#}\"");

    private static string Outline(Rectangle box, double padding)
    {
        box.Pad(padding);
        string size = Invariant($"width=\"{box.Width:0.#}\" height=\"{box.Height:0.#}\"");
        return Invariant($"{Position(box.LeftTop)} {size} rx=\"{CornerRadius + padding}\"");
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

    private static Point Along(Point[] line, double share)
    {
        double left = share * line.Zip(line.Skip(1), (start, end) => (end - start).Length).Sum();
        foreach ((Point start, Point end) in line.Zip(line.Skip(1)))
        {
            double length = (end - start).Length;
            if (left < length)
            {
                return start + (left / length * (end - start));
            }

            left -= length;
        }

        return line[^1];
    }

    private static string DrawCaption(PlacedNode dot) =>
        $"<text class=\"caption\" {Position(dot.LabelBox.Center)}>{Html.Escape(dot.Shape.Label)}</text>\n";

    private static string CssClass(NodeShape node) =>
        node switch
        {
            { Gives: true, Takes: true } => "node both",
            { Gives: true } => "node source",
            { Takes: true } => "node sink",
            _ => "node",
        };

    // A name is left out where it would cover a node or a more important name. The tooltip still has it.
    private IEnumerable<string> DrawNames(PlacedLink[] ascending)
    {
        IEnumerable<PlacedLink> wanted = Enumerable.Reverse(ascending).Where(link => Words.IsNamed(link.Component));
        if (ascending.Length > MostLinksAllNamed)
        {
            wanted = wanted.Where(link => colours.Weight(link.Component) >= LeastNotedWeight).Take(NamedLinks);
        }

        List<Rectangle> taken =
        [
            .. layout.Nodes.Where(node => node.Shape.Label.Length > 0).Select(node => node.LabelBox),
        ];
        foreach (PlacedLink link in wanted)
        {
            string name = Sketch.Shorten(link.Component.Name);
            var size = new Size(Sketch.WidthOf(name), Sketch.LineHeight);
            IEnumerable<Rectangle> places = s_placesOfName.Select(share => new Rectangle(
                size,
                Along(link.Line, share)
            ));
            if (places.Where(place => !taken.Exists(place.Intersects)).ToArray() is [Rectangle free, ..])
            {
                taken.Add(free);
                yield return $"<text class=\"name\" {Position(free.Center)}>{Html.Escape(name)}</text>\n";
            }
        }
    }

    // The style sheet finds the members of the risk that is picked in the key by this.
    private string Membership(IEnumerable<Component> components)
    {
        int[] ranks = [.. components.SelectMany(colours.RiskRanks).Where(rank => rank < RisksInKey).Distinct()];
        return ranks.Length == 0 ? "" : $" data-risks=\"{string.Join(' ', ranks)}\"";
    }

    private string Tooltip(Component component)
    {
        string[] risks = [.. colours.RiskRanks(component).Select(rank => data.Name(colours.Risks[rank]))];
        string atRisk = risks.Length == 0 ? "" : $"; at risk from {Html.Few(risks, NamesInTooltip)}";
        return $"{data.Name(component)}: improvement {ReportData.Improvement(colours.ImportanceOf(component))}{atRisk}";
    }

    private string DrawBand(PlacedLink link)
    {
        string colour = Colouring.OfRisk(colours.RiskRanks(link.Component)[0]);
        string membership = Membership([link.Component]);
        return $"<polyline class=\"band\"{membership} points=\"{Points(link.Line)}\" stroke=\"{colour}\"/>\n";
    }

    private string DrawLink(PlacedLink placed)
    {
        Component link = placed.Component;
        string colour = colours.Of(link);
        double thickness = ThinnestLine + (ExtraThickness * colours.Weight(link));
        string stroke = Invariant($"stroke=\"{colour}\" stroke-width=\"{thickness:0.#}\"");
        string line = $"<polyline points=\"{Points(placed.Line)}\" {stroke}/>";
        string arrowhead = link.Kind == ComponentKind.Arc ? Arrowhead(placed.Line, colour) : "";
        return $"<g class=\"link\"{Membership([link])}><title>{Tooltip(link)}</title>{line}{arrowhead}</g>\n";
    }

    private string DrawNode(PlacedNode node)
    {
        Component[] here = [.. _atNode[node.Shape.Id]];
        var drawn = new StringBuilder($"<g class=\"{CssClass(node.Shape)}\"><title>{data.NodeName(node.Shape.Id)}");
        drawn.AppendJoin("", here.Take(NamesInTooltip).Select(component => "\n" + Tooltip(component)));
        drawn.Append("</title>");
        if (here.SelectMany(colours.RiskRanks).Order().ToArray() is [int worst, ..])
        {
            string outline = Outline(node.Box, RingWidth);
            drawn.Append($"<rect class=\"band\"{Membership(here)} {outline} stroke=\"{Colouring.OfRisk(worst)}\"/>");
        }

        if (here is [Component first, ..] && colours.Weight(first) >= LeastNotedWeight)
        {
            drawn.Append($"<rect class=\"ring\" {Outline(node.Box, RingWidth)} fill=\"{colours.Of(first)}\"/>");
        }

        string label = node.Shape.IsDot ? "" : $"<text {Position(node.Centre)}>{Html.Escape(node.Shape.Label)}</text>";
        return $"{drawn}<rect class=\"box\" {Outline(node.Box, 0)}/>{label}</g>\n";
    }
}
