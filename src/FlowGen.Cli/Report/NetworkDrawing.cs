using System.Text;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Core.Routing;
using Microsoft.Msagl.Layout.Layered;
using Microsoft.Msagl.Layout.MDS;
using Microsoft.Msagl.Miscellaneous;
using OxyPlot;

namespace FlowGen.Cli.Report;

/// <summary>Draws a network as SVG, with its terminals marked and its links coloured by importance. MSAGL lays it out.</summary>
internal sealed class NetworkDrawing(ReportData data)
{
    public const int LinkLimit = 2_500;

    private const int LayeredLinks = 16;
    private const int LabelledNodes = 150;
    private const int NamedLinks = 8;
    private const int LongestLabel = 14;

    private static readonly OxyPalette s_palette = OxyPalette.Interpolate(
        101,
        OxyColor.Parse("#b8c0cc"),
        OxyColor.Parse("#f0a030"),
        OxyColor.Parse("#a50f15")
    );

    private readonly Network _network = data.File.Network;
    private readonly Dictionary<Component, double> _improvement = data.Importance.Ranking.ToDictionary(
        entry => entry.Component,
        entry => entry.Improvement
    );
    private readonly double _largest = data.Importance.Ranking.Max(entry => entry.Improvement);

    public static string Gradient => string.Join(", ", Enumerable.Range(0, 5).Select(step => Colour(step / 4.0)));

    public string Draw()
    {
        GeometryGraph graph = LayOut();
        Rectangle box = graph.BoundingBox;
        var svg = new StringBuilder(
            Invariant(
                $"<svg viewBox=\"{box.Left:0} {-box.Top:0} {box.Width:0} {box.Height:0}\" style=\"max-width:{1.5 * box.Width:0}px;min-width:{Math.Min(760, 0.6 * box.Width):0}px\" role=\"img\" aria-label=\"The network\">\n"
            )
        );
        Edge[] edges =
        [
            .. graph
                .Edges.Where(edge => edge.Curve is not null)
                .OrderBy(edge => _improvement[(Component)edge.UserData]),
        ];
        Array.ForEach(edges, edge => svg.Append(DrawLink(edge)));
        svg.AppendJoin("", graph.Nodes.Select(DrawNode));
        foreach (Edge edge in edges.TakeLast(edges.Length <= LayeredLinks ? LayeredLinks : NamedLinks))
        {
            Point middle = edge.Curve[edge.Curve.GetParameterAtLength(edge.Curve.Length / 2)];
            svg.Append(
                Invariant(
                    $"<text class=\"name\" x=\"{middle.X:0.#}\" y=\"{-middle.Y:0.#}\">{Html.Escape(Shorten(((Component)edge.UserData).Name))}</text>\n"
                )
            );
        }

        return svg.Append("</svg>").ToString();
    }

    private static string Colour(double share) => Html.Colour(s_palette.Colors[(int)(100 * share)]);

    private static string Shorten(string text) =>
        text.EnumerateRunes().Count() <= LongestLabel
            ? text
            : string.Concat(text.EnumerateRunes().Take(LongestLabel - 1)) + "…";

    private static string At(Point point) => Invariant($"{point.X:0.#},{-point.Y:0.#}");

    // The square root keeps links of middling importance visible beside the few that dominate.
    private double Share(Component component) => _largest > 0 ? Math.Sqrt(_improvement[component] / _largest) : 0;

    private string Label(string node) =>
        _network.Nodes.Length <= LabelledNodes || Role(node) != ""
            ? Shorten(data.File.Labels.GetValueOrDefault(node, node))
            : "";

    private string Role(string node)
    {
        if (
            node == _network.Source
            || _network.Components.Any(component => component.Kind == ComponentKind.Supply && component.Node == node)
        )
        {
            return "source";
        }

        return node == _network.Sink || _network.Demands.Any(demand => demand.Node == node) ? "sink" : "";
    }

    private GeometryGraph LayOut()
    {
        var graph = new GeometryGraph();
        Dictionary<string, Node> nodes = _network.Nodes.ToDictionary(
            name => name,
            name => new Node(
                Label(name).Length == 0
                    ? CurveFactory.CreateCircle(5, default)
                    : CurveFactory.CreateRectangleWithRoundedCorners(
                        16 + (7.5 * Label(name).Length),
                        22,
                        8,
                        8,
                        default
                    ),
                name
            )
        );
        Component[] links = [.. _network.Components.Where(component => component.From != component.To)];
        foreach (Node node in nodes.Values)
        {
            graph.Nodes.Add(node);
        }

        foreach (Component link in links)
        {
            graph.Edges.Add(new Edge(nodes[link.From!], nodes[link.To!]) { UserData = link });
        }

        LayoutAlgorithmSettings settings =
            links.Length <= LayeredLinks
                ? new SugiyamaLayoutSettings
                {
                    Transformation = PlaneTransformation.Rotation(Math.PI / 2),
                    LayerSeparation = 80,
                    NodeSeparation = 50,
                }
                : new MdsLayoutSettings
                {
                    ScaleX = 85,
                    ScaleY = 70,
                    NodeSeparation = 12,
                    RunInParallel = false,
                    IterationsWithMajorization = nodes.Count <= LabelledNodes ? 60 : 15,
                };
        settings.EdgeRoutingSettings.EdgeRoutingMode =
            links.Length <= LayeredLinks ? EdgeRoutingMode.SugiyamaSplines
            : nodes.Count <= LabelledNodes ? EdgeRoutingMode.Spline
            : EdgeRoutingMode.StraightLine;
        LayoutHelpers.CalculateLayout(graph, settings, null);
        graph.Margins = 16;
        graph.UpdateBoundingBox();
        return graph;
    }

    private string DrawLink(Edge edge)
    {
        var link = (Component)edge.UserData;
        ICurve curve = edge.Curve;
        int steps = curve is LineSegment ? 1 : 24;
        Point[] points =
        [
            .. Enumerable
                .Range(0, steps + 1)
                .Select(step => curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * step / steps)]),
        ];
        Point tip = points[^1];
        Point back = (points[^2] - tip) is { Length: > 0 } direction ? 11 * direction.Normalize() : default;
        Point side = 0.45 * back.Rotate90Ccw();
        string colour = Colour(Share(link));
        return $"<g class=\"link\"><title>{Html.Escape(link.Name)}: improvement {Html.Number(_improvement[link])}</title>"
            + Invariant(
                $"<polyline points=\"{string.Join(' ', points.Select(At))}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{1.5 + (3 * Share(link)):0.#}\"/>"
            )
            + (
                link.Kind == ComponentKind.Arc
                    ? $"<polygon points=\"{At(tip - (0.2 * back))} {At(tip + back + side)} {At(tip + back - side)}\" fill=\"{colour}\"/>"
                    : ""
            )
            + "</g>\n";
    }

    private string DrawNode(Node node)
    {
        string name = (string)node.UserData;
        Component? failing = _network.Components.FirstOrDefault(component =>
            component.Kind == ComponentKind.Node && component.Name == name
        );
        Rectangle box = node.BoundingBox;
        return $"<g class=\"node {Role(name)}\"><title>{Html.Escape(name)}</title>"
            + Invariant(
                $"<rect x=\"{box.Left:0.#}\" y=\"{-box.Top:0.#}\" width=\"{box.Width:0.#}\" height=\"{box.Height:0.#}\" rx=\"8\""
            )
            + (failing is null ? "/>" : $" style=\"stroke:{Colour(Share(failing))};stroke-width:4\"/>")
            + Invariant(
                $"<text x=\"{node.Center.X:0.#}\" y=\"{-node.Center.Y:0.#}\">{Html.Escape(Label(name))}</text></g>\n"
            );
    }
}
