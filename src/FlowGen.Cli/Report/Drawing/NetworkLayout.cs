using Microsoft.Msagl.Core.DataStructures;
using Microsoft.Msagl.Core.Geometry;

namespace FlowGen.Cli.Report.Drawing;

/// <summary>A node in its place, in pixels with y upwards.</summary>
internal sealed record PlacedNode(NodeShape Shape, Point Centre)
{
    public Rectangle Box => new(Shape.Size, Centre);

    /// <summary>A dot has its label below it.</summary>
    public Rectangle LabelBox =>
        Shape.IsDot
            ? new Rectangle(
                new Size(Sketch.WidthOf(Shape.Label), Sketch.LineHeight),
                Centre - new Point(0, Sketch.LineHeight)
            )
            : Box;
}

/// <summary>A link's line, from the border of its first node to that of its second.</summary>
internal sealed record PlacedLink(Component Component, Point[] Line);

/// <summary>Where a network's nodes and links go.</summary>
internal sealed record NetworkLayout(IReadOnlyList<PlacedNode> Nodes, IReadOnlyList<PlacedLink> Links)
{
    private const int MostLinks = 2_500;
    private const int MostLinksOnAMap = 20_000;
    private const int MostLayeredLinks = 16;
    private const double Margin = 12;

    /// <summary>How many nodes of a map have no coordinates of their own; null if this is no map.</summary>
    public int? NodesOffTheMap { get; private init; }

    public Rectangle Box
    {
        get
        {
            var box = new Rectangle(Nodes.SelectMany(node => new[] { node.Box, node.LabelBox }));
            foreach (Point point in Links.SelectMany(link => link.Line))
            {
                box.Add(point);
            }

            box.Pad(Margin);
            return box;
        }
    }

    /// <summary>A sentence that names the limit which the network is past; null if it can be drawn.</summary>
    public static string? WhyTooLarge(Sketch sketch, Coordinates coordinates)
    {
        int most = MapPlacement.Applies(sketch, coordinates) ? MostLinksOnAMap : MostLinks;
        return Math.Max(sketch.Links.Length, sketch.Nodes.Length) > most
            ? Invariant($"It has more than {most:N0} links or nodes.")
            : null;
    }

    /// <summary>At the coordinates if most nodes have them; else in layers if it is small, or by distances.</summary>
    public static NetworkLayout Of(Sketch sketch, Coordinates coordinates, CancellationToken stop)
    {
        bool isMap = MapPlacement.Applies(sketch, coordinates);
        if (!isMap && sketch.Links.Length <= MostLayeredLinks)
        {
            return GraphPlacement.InLayers(sketch, stop);
        }

        Point[] places = isMap ? MapPlacement.Place(sketch, coordinates, stop) : GraphPlacement.Place(sketch, stop);
        PlacedNode[] nodes = Spacing.Arrange(sketch, places, stop);
        return new NetworkLayout(nodes, new LinkRouter(sketch, nodes, stop).Route())
        {
            NodesOffTheMap = isMap ? sketch.Nodes.Count(node => !coordinates.Places.ContainsKey(node.Id)) : null,
        };
    }
}
