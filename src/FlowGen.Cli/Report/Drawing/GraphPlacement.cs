using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Core.Routing;
using Microsoft.Msagl.Layout.Layered;
using Microsoft.Msagl.Layout.MDS;
using Microsoft.Msagl.Miscellaneous;

namespace FlowGen.Cli.Report.Drawing;

/// <summary>Finds places for nodes from their links alone, with MSAGL.</summary>
internal static class GraphPlacement
{
    private const int StepsAlongCurve = 24;
    private const int MostNodesInARing = 40;

    // No graph this dense is planar, so nodes in the middle would lie under other nodes' links.
    private const int LinksPerNodeOfAMesh = 3;
    private const double RingFlattening = 0.75;

    /// <summary>From left to right, with the links routed too.</summary>
    public static NetworkLayout InLayers(Sketch sketch, CancellationToken stop)
    {
        var settings = new SugiyamaLayoutSettings
        {
            Transformation = PlaneTransformation.Rotation(Math.PI / 2),
            LayerSeparation = 80,
            NodeSeparation = 50,
            EdgeRoutingSettings = { EdgeRoutingMode = EdgeRoutingMode.SugiyamaSplines },
        };
        GeometryGraph graph = LayOut(sketch, settings, stop);
        IEnumerable<Edge> routed = graph.Edges.Where(edge => edge.Curve is not null);
        return new NetworkLayout(
            [.. graph.Nodes.Select(node => new PlacedNode((NodeShape)node.UserData, node.Center))],
            [.. routed.Select(edge => new PlacedLink((Component)edge.UserData, Follow(edge.Curve)))]
        );
    }

    /// <summary>So that distances on the page are like those in the graph; or in a ring if it is dense.</summary>
    public static Point[] Place(Sketch sketch, CancellationToken stop)
    {
        var settings = new MdsLayoutSettings
        {
            RemoveOverlaps = false,
            RunInParallel = false,
            IterationsWithMajorization = sketch.IsCrowded ? 15 : 60,
            EdgeRoutingSettings = { EdgeRoutingMode = EdgeRoutingMode.None },
        };
        Point[] places = [.. LayOut(sketch, settings, stop).Nodes.Select(node => node.Center)];
        int pairs = sketch.Links.DistinctBy(link => link.Pair).Count();
        bool isMesh = places.Length <= MostNodesInARing && pairs >= LinksPerNodeOfAMesh * places.Length;
        return isMesh ? InARing(places) : places;
    }

    // Each node keeps its direction from the middle, and so stays near its neighbours.
    private static Point[] InARing(Point[] places)
    {
        Point middle = new Rectangle(places).Center;
        double Direction(int node) => Math.Atan2(places[node].Y - middle.Y, places[node].X - middle.X);

        var ring = new Point[places.Length];
        foreach ((int turn, int node) in Enumerable.Range(0, places.Length).OrderBy(Direction).Index())
        {
            double angle = Math.Tau * turn / places.Length;
            ring[node] = new Point(-Math.Cos(angle), -RingFlattening * Math.Sin(angle));
        }

        return ring;
    }

    private static GeometryGraph LayOut(Sketch sketch, LayoutAlgorithmSettings settings, CancellationToken stop)
    {
        var graph = new GeometryGraph();
        foreach (NodeShape shape in sketch.Nodes)
        {
            graph.Nodes.Add(
                new Node(CurveFactory.CreateRectangle(shape.Size.Width, shape.Size.Height, default), shape)
            );
        }

        foreach (SketchLink link in sketch.Links)
        {
            graph.Edges.Add(new Edge(graph.Nodes[link.From], graph.Nodes[link.To]) { UserData = link.Component });
        }

        var cancel = new CancelToken();
        using (stop.Register(() => cancel.Canceled = true))
        {
            LayoutHelpers.CalculateLayout(graph, settings, cancel);
        }

        return graph;
    }

    private static Point[] Follow(ICurve curve)
    {
        int steps = curve is LineSegment ? 1 : StepsAlongCurve;
        double span = curve.ParEnd - curve.ParStart;
        return [.. Enumerable.Range(0, steps + 1).Select(step => curve[curve.ParStart + (span * step / steps)])];
    }
}
