using Microsoft.Msagl.Core.Geometry;

namespace FlowGen.Cli.Report.Drawing;

/// <summary>Scales places to the page, and moves nodes apart no further than their labels need.</summary>
internal static class Spacing
{
    // In pixels.
    private const double PageWidth = 720;
    private const double PageHeight = 620;
    private const double Gap = 9;

    // Labels that cover more of the page than this leave no room for links, so the page grows.
    private const double MostCovered = 0.12;
    private const double GrowthOfDots = 1.25;
    private const int MostRounds = 300;
    private const double Negligible = 0.5;

    public static PlacedNode[] Arrange(Sketch sketch, Point[] places, CancellationToken stop)
    {
        Point[] centres = Scale(sketch, places);
        bool mayOverlap = !sketch.IsCrowded;
        for (int round = 0; round < MostRounds && mayOverlap; round++)
        {
            stop.ThrowIfCancellationRequested();
            mayOverlap = PushApart(sketch.Nodes, centres);
        }

        return [.. sketch.Nodes.Zip(centres, (shape, centre) => new PlacedNode(shape, centre))];
    }

    private static Point[] Scale(Sketch sketch, Point[] places)
    {
        var extent = new Rectangle(places);
        double covered = sketch.Nodes.Sum(node => node.Size.Width * node.Size.Height) / (PageWidth * PageHeight);
        double growth = Math.Max(sketch.IsCrowded ? GrowthOfDots : 1, Math.Sqrt(covered / MostCovered));
        double perPixel = Math.Max(extent.Width / PageWidth, extent.Height / PageHeight) / growth;
        return Array.ConvertAll(places, place => perPixel > 0 ? (place - extent.LeftBottom) / perPixel : default);
    }

    /// <summary>Parts each overlapping pair along the axis where that is shorter. False if there was none.</summary>
    private static bool PushApart(NodeShape[] shapes, Point[] centres)
    {
        bool hasMoved = false;
        for (int first = 0; first < centres.Length; first++)
        {
            for (int second = first + 1; second < centres.Length; second++)
            {
                Point apart = centres[second] - centres[first];
                double across = ((shapes[first].Size.Width + shapes[second].Size.Width) / 2) + Gap - Math.Abs(apart.X);
                double up = ((shapes[first].Size.Height + shapes[second].Size.Height) / 2) + Gap - Math.Abs(apart.Y);
                if (Math.Min(across, up) > Negligible)
                {
                    Point push =
                        across < up
                            ? new Point(Math.CopySign(across, apart.X), 0)
                            : new Point(0, Math.CopySign(up, apart.Y));
                    centres[first] -= push / 2;
                    centres[second] += push / 2;
                    hasMoved = true;
                }
            }
        }

        return hasMoved;
    }
}
