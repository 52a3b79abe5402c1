using Microsoft.Msagl.Core.Geometry;

namespace FlowGen.Cli.Report.Drawing;

/// <summary>Draws links straight, and bows those that would lie on a parallel link or pass under a label.</summary>
internal sealed class LinkRouter(Sketch sketch, PlacedNode[] nodes, CancellationToken stop)
{
    private const int StepsAlongBow = 16;
    private const int MostDetours = 4;
    private const int Bisections = 10;

    // In pixels.
    private const double BetweenParallels = 9;
    private const double WidestBundle = 60;
    private const double DetourStep = 12;
    private const double Clearance = 3;

    public PlacedLink[] Route() => [.. sketch.Links.GroupBy(link => link.Pair).SelectMany(RouteBundle)];

    // A parabola whose middle is so far to the left of the straight line.
    private static Point[] Bow(Point start, Point end, double bulge)
    {
        Point along = end - start;
        if (bulge == 0 || along.Length == 0)
        {
            return [start, end];
        }

        Point aside = 4 * bulge * along.Normalize().Rotate90Ccw();
        Point At(double share) => start + (share * along) + (share * (1 - share) * aside);
        return [.. Enumerable.Range(0, StepsAlongBow + 1).Select(step => At((double)step / StepsAlongBow))];
    }

    private static bool Crosses(Point[] line, Rectangle box)
    {
        box.Pad(Clearance);
        return line.Zip(line.Skip(1)).Any(segment => Crosses(segment.First, segment.Second, box));
    }

    // A segment misses a box only if an axis, or the segment's own normal, parts them.
    private static bool Crosses(Point start, Point end, Rectangle box)
    {
        Point normal = (end - start).Rotate90Ccw();
        double reach = ((Math.Abs(normal.X) * box.Width) + (Math.Abs(normal.Y) * box.Height)) / 2;
        return new Rectangle(start, end).Intersects(box) && Math.Abs((box.Center - start) * normal) <= reach;
    }

    // An arrowhead must not end up under its node.
    private static Point[] EndAt(Rectangle box, Point[] line)
    {
        int last = Array.FindLastIndex(line, point => !box.Contains(point));
        if (last < 0)
        {
            return line;
        }

        Point outside = line[last];
        Point inside = line[last + 1];
        for (int step = 0; step < Bisections; step++)
        {
            Point middle = (outside + inside) / 2;
            if (box.Contains(middle))
            {
                inside = middle;
            }
            else
            {
                outside = middle;
            }
        }

        return [.. line[..(last + 1)], inside];
    }

    private IEnumerable<PlacedLink> RouteBundle(IGrouping<(int Low, int High), SketchLink> bundle)
    {
        stop.ThrowIfCancellationRequested();
        (int low, int high) = bundle.Key;
        double detour = sketch.IsCrowded ? 0 : Detours().MinBy(bulge => CountInTheWay(low, high, bulge));
        int count = bundle.Count();
        double between = Math.Min(BetweenParallels, WidestBundle / count);
        foreach ((int position, SketchLink link) in bundle.Index())
        {
            double bulge = detour + (between * (position - ((count - 1) / 2.0)));
            Point[] line = Bow(nodes[link.From].Centre, nodes[link.To].Centre, link.From == low ? bulge : -bulge);
            yield return new PlacedLink(link.Component, EndAt(nodes[link.To].Box, line));
        }
    }

    // The slightest first.
    private static IEnumerable<double> Detours() =>
        Enumerable.Range(-MostDetours, (2 * MostDetours) + 1).OrderBy(Math.Abs).Select(steps => steps * DetourStep);

    private int CountInTheWay(int from, int to, double bulge)
    {
        Point[] line = Bow(nodes[from].Centre, nodes[to].Centre, bulge);
        return nodes.Where((node, index) => index != from && index != to && Crosses(line, node.Box)).Count();
    }
}
