using FlowGen.Formats;
using Microsoft.Msagl.Core.Geometry;

namespace FlowGen.Cli.Report.Drawing;

/// <summary>Where a file puts its nodes, with x to the east and y to the north.</summary>
internal sealed record Coordinates(IReadOnlyDictionary<string, NodePosition> Places, bool AreDegrees);

/// <summary>Puts nodes at their coordinates, and those that have none among their neighbours.</summary>
internal static class MapPlacement
{
    private const double FullTurn = 360;
    private const int AveragingRounds = 50;

    // Near a pole a degree of longitude is next to nothing, and the map would be a line.
    private const double LeastSqueeze = 0.2;

    /// <summary>Whether most nodes have a place, and not all the same one.</summary>
    public static bool Applies(Sketch sketch, Coordinates coordinates)
    {
        Point?[] known = Known(sketch, coordinates);
        return 2 * known.OfType<Point>().Count() > known.Length && known.OfType<Point>().Distinct().Count() > 1;
    }

    public static Point[] Place(Sketch sketch, Coordinates coordinates, CancellationToken stop)
    {
        Point?[] known = Known(sketch, coordinates);
        if (coordinates.AreDegrees)
        {
            known = Project(known);
        }

        Point centre = Mean([.. known.OfType<Point>()]);
        Point[] places = Array.ConvertAll(known, place => place ?? centre);
        ILookup<int, int> neighbours = sketch
            .Links.SelectMany(link => new[] { (Node: link.From, Other: link.To), (Node: link.To, Other: link.From) })
            .Where(end => known[end.Node] is null)
            .ToLookup(end => end.Node, end => end.Other);
        for (int round = 0; round < AveragingRounds; round++)
        {
            stop.ThrowIfCancellationRequested();
            foreach (IGrouping<int, int> node in neighbours)
            {
                places[node.Key] = Mean([.. node.Select(other => places[other])]);
            }
        }

        return places;
    }

    private static Point?[] Known(Sketch sketch, Coordinates coordinates) =>
        Array.ConvertAll(sketch.Nodes, node =>
            coordinates.Places.TryGetValue(node.Id, out NodePosition at) ? new Point(at.X, at.Y) : (Point?)null
        );

    private static Point Mean(Point[] points) =>
        new(points.Average(point => point.X), points.Average(point => point.Y));

    // Distances are true at the middle latitude.
    private static Point?[] Project(Point?[] degrees)
    {
        Point[] known = [.. degrees.OfType<Point>()];
        double west = WesternEdge([.. known.Select(place => place.X).Order()]);
        double latitude = (known.Min(place => place.Y) + known.Max(place => place.Y)) / 2;
        double squeeze = Math.Max(LeastSqueeze, Math.Cos(double.DegreesToRadians(latitude)));
        Point OnTheMap(Point place) => new(squeeze * (place.X < west ? place.X + FullTurn : place.X), place.Y);
        return Array.ConvertAll(degrees, place => place is Point given ? OnTheMap(given) : (Point?)null);
    }

    // The map is cut where no node is for longest, so a network across the Pacific stays in one piece.
    private static double WesternEdge(double[] longitudes)
    {
        double west = longitudes[0];
        double widest = longitudes[0] + FullTurn - longitudes[^1];
        for (int i = 1; i < longitudes.Length; i++)
        {
            double gap = longitudes[i] - longitudes[i - 1];
            if (gap > widest)
            {
                widest = gap;
                west = longitudes[i];
            }
        }

        return west;
    }
}
