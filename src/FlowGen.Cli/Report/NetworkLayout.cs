using FlowGen.Formats;
using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Core.Routing;
using Microsoft.Msagl.Layout.Layered;
using Microsoft.Msagl.Layout.MDS;
using Microsoft.Msagl.Miscellaneous;

namespace FlowGen.Cli.Report;

internal enum NodeRole
{
    Inner,

    /// <summary>The source, or a node with a supply.</summary>
    Source,

    /// <summary>A sink, or a node with a demand.</summary>
    Sink,
}

/// <summary>
/// A node in its place. Its label is empty in a crowded drawing, and it has a component if it can fail.
/// </summary>
internal sealed record PlacedNode(
    string Id,
    string Label,
    NodeRole Role,
    Component? Component,
    Rectangle Box,
    Point Centre
);

internal sealed record PlacedLink(Component Component, ICurve Curve);

/// <summary>
/// Where a network's nodes and links go. MSAGL finds that: in layers if it is small, and else by distances.
/// </summary>
internal sealed class NetworkLayout
{
    public const int MostComponents = 2_500;
    public const int MostLayeredLinks = 16;

    private const int MostLabelledNodes = 150;
    private const int MostLabelledSinks = 20;
    private const int LongestLabel = 14;

    // In pixels.
    private const double Margin = 16;
    private const double DotRadius = 5;
    private const double BoxHeight = 22;
    private const double BoxPadding = 16;
    private const double LetterWidth = 7.5;
    public const double CornerRadius = 8;

    private readonly NetworkFile _file;
    private readonly Dictionary<string, NodeRole> _roles;
    private readonly bool _isCrowded;

    public NetworkLayout(NetworkFile file, CancellationToken stop)
    {
        Network network = file.Network;
        _file = file;
        _roles = FindRoles(network);
        _isCrowded = network.Nodes.Length > MostLabelledNodes;

        GeometryGraph graph = BuildGraph(network);
        var cancel = new CancelToken();
        using (stop.Register(() => cancel.Canceled = true))
        {
            LayoutHelpers.CalculateLayout(
                graph,
                graph.Edges.Count <= MostLayeredLinks ? InLayers() : ByDistances(),
                cancel
            );
        }

        graph.Margins = Margin;
        graph.UpdateBoundingBox();
        Box = graph.BoundingBox;

        Dictionary<string, Component> failing = network
            .Components.Where(component => component.Kind == ComponentKind.Node)
            .ToDictionary(component => component.Name);
        Nodes = [.. graph.Nodes.Select(node => Place(node, failing))];
        Links = [.. graph.Edges.Where(edge => edge.Curve is not null).Select(Place)];
    }

    public Rectangle Box { get; }

    public IReadOnlyList<PlacedNode> Nodes { get; }

    public IReadOnlyList<PlacedLink> Links { get; }

    public static string Shorten(string text) =>
        text.EnumerateRunes().Count() <= LongestLabel
            ? text
            : string.Concat(text.EnumerateRunes().Take(LongestLabel - 1)) + "…";

    // A node that both supplies and demands shows as a source.
    private static Dictionary<string, NodeRole> FindRoles(Network network)
    {
        IEnumerable<string?> supplying = network
            .Components.Where(component => component.Kind == ComponentKind.Supply)
            .Select(supply => supply.Node);
        string?[] sources = [network.Source, .. supplying];
        string?[] sinks = [network.Sink, .. network.Sinks, .. network.Demands.Select(demand => demand.Node)];

        Dictionary<string, NodeRole> roles = [];
        foreach (string source in sources.OfType<string>())
        {
            roles.TryAdd(source, NodeRole.Source);
        }

        foreach (string sink in sinks.OfType<string>())
        {
            roles.TryAdd(sink, NodeRole.Sink);
        }

        return roles;
    }

    private static SugiyamaLayoutSettings InLayers() =>
        new()
        {
            Transformation = PlaneTransformation.Rotation(Math.PI / 2),
            LayerSeparation = 80,
            NodeSeparation = 50,
            EdgeRoutingSettings = { EdgeRoutingMode = EdgeRoutingMode.SugiyamaSplines },
        };

    private static ICurve Outline(string label)
    {
        if (label.Length == 0)
        {
            return CurveFactory.CreateCircle(DotRadius, center: default);
        }

        double width = BoxPadding + (LetterWidth * label.Length);
        return CurveFactory.CreateRectangleWithRoundedCorners(width, BoxHeight, CornerRadius, CornerRadius, default);
    }

    private static PlacedLink Place(Edge edge) => new((Component)edge.UserData, edge.Curve);

    private PlacedNode Place(Node node, Dictionary<string, Component> failing)
    {
        string id = (string)node.UserData;
        return new PlacedNode(id, Label(id), Role(id), failing.GetValueOrDefault(id), node.BoundingBox, node.Center);
    }

    private MdsLayoutSettings ByDistances() =>
        new()
        {
            ScaleX = 85,
            ScaleY = 70,
            NodeSeparation = 12,
            RunInParallel = false,
            IterationsWithMajorization = _isCrowded ? 15 : 60,
            EdgeRoutingSettings =
            {
                EdgeRoutingMode = _isCrowded ? EdgeRoutingMode.StraightLine : EdgeRoutingMode.Spline,
            },
        };

    private GeometryGraph BuildGraph(Network network)
    {
        var graph = new GeometryGraph();
        Dictionary<string, Node> nodes = [];
        foreach (string id in network.Nodes)
        {
            nodes[id] = new Node(Outline(Label(id)), id);
            graph.Nodes.Add(nodes[id]);
        }

        // Only a link that is no loop has two different ends.
        foreach (Component link in network.Components.Where(component => component.From != component.To))
        {
            graph.Edges.Add(new Edge(nodes[link.From!], nodes[link.To!]) { UserData = link });
        }

        return graph;
    }

    private NodeRole Role(string id) => _roles.GetValueOrDefault(id, NodeRole.Inner);

    // A crowded drawing only has room to label its terminals, and not even those if most nodes are sinks.
    private string Label(string id)
    {
        bool isLabelled = Role(id) switch
        {
            NodeRole.Source => true,
            NodeRole.Sink => !_isCrowded || _file.Network.Sinks.Length <= MostLabelledSinks,
            _ => !_isCrowded,
        };
        return isLabelled ? Shorten(_file.Labels.GetValueOrDefault(id, id)) : "";
    }
}
