using CsCheck;
using FlowGen.Cli.Output;
using FlowGen.Cli.Report.Drawing;
using FlowGen.Formats;
using Microsoft.Msagl.Core.Geometry;

namespace FlowGen.Cli.Tests;

public class LayoutTests
{
    [Fact]
    public void A_map_has_north_up_and_east_to_the_right_at_one_scale()
    {
        NetworkLayout layout = Map("a,b\nb,c", areDegrees: true, ("a", 0, 59), ("b", 4, 59), ("c", 4, 61));
        Point east = At(layout, "b") - At(layout, "a");
        Point north = At(layout, "c") - At(layout, "b");

        // At 60° a degree of longitude is half a degree of latitude.
        Assert.True(east.X > 0);
        Testing.Check.Close(east.X, north.Y);
        Assert.Equal((0.0, 0.0, 0), (east.Y, north.X, layout.NodesOffTheMap));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_degrees_wrap_round_the_Pacific(bool areDegrees)
    {
        NetworkLayout layout = Map("a,b\nb,c", areDegrees, ("a", 140, 35), ("b", -158, 21), ("c", -122, 37));

        Assert.Equal(areDegrees, At(layout, "a").X < At(layout, "b").X);
    }

    [Fact]
    public void A_node_without_coordinates_goes_between_its_neighbours()
    {
        NetworkLayout layout = Map("a,b\nb,c", areDegrees: false, ("a", 0, 0), ("c", 10, 4));

        Assert.Equal(1, layout.NodesOffTheMap);
        Assert.InRange((At(layout, "b") - ((At(layout, "a") + At(layout, "c")) / 2)).Length, 0, 1e-6);
    }

    [Fact]
    public void Too_few_places_make_no_map()
    {
        Assert.Null(Map("a,b\nb,c", areDegrees: false, ("a", 1, 1), ("b", 1, 1), ("c", 1, 1)).NodesOffTheMap);
        Assert.Null(Map("a,b\nb,c\nc,d\nd,e", areDegrees: false, ("a", 0, 0), ("b", 1, 1)).NodesOffTheMap);
    }

    [Fact]
    public void Labels_never_overlap_even_where_nodes_share_a_place() =>
        Gen.Select(Gen.Int[0, 3], Gen.Int[0, 3])
            .Array[3, 30]
            .Sample(
                places =>
                {
                    string[] names = ["a", .. places.Skip(2).Select((_, i) => Invariant($"town {i}")), "c"];
                    string links = string.Join('\n', names.Zip(names.Skip(1), (from, to) => $"{from},{to}"));
                    NetworkLayout layout = Map(
                        links,
                        areDegrees: false,
                        [.. names.Zip(places, (name, place) => (name, (double)place.Item1, (double)place.Item2))]
                    );

                    Rectangle[] boxes = [.. layout.Nodes.Select(node => node.Box)];
                    Assert.All(boxes, box => Assert.Single(boxes, box.Intersects));
                },
                iter: 30
            );

    [Fact]
    public void Links_avoid_each_other_and_the_nodes_between_their_ends()
    {
        NetworkLayout layout = Map("a,c\nc,a\na,b\nb,c", areDegrees: false, ("a", 0, 0), ("b", 1, 0), ("c", 2, 0));
        Rectangle between = layout.Nodes.Single(node => node.Shape.Id == "b").Box;

        Point[] middles = [.. layout.Links.Take(2).Select(link => link.Line[link.Line.Length / 2])];

        Assert.DoesNotContain(middles, between.Contains);
        Assert.True(Math.Abs(middles[0].Y - middles[1].Y) > 5);
    }

    [Fact]
    public void A_dense_mesh_is_a_ring_so_that_no_node_lies_among_the_links()
    {
        const string Nodes = "abcdefgh";
        IEnumerable<string> links = Nodes.SelectMany(
            from => Nodes.Where(to => from < to),
            (from, to) => $"{from},{to}"
        );

        NetworkLayout layout = Map(string.Join('\n', links), areDegrees: false);

        Assert.All(layout.Links, link => Assert.Equal(2, link.Line.Length));
    }

    private static Point At(NetworkLayout layout, string id) => layout.Nodes.Single(node => node.Shape.Id == id).Centre;

    private static NetworkLayout Map(string links, bool areDegrees, params (string Id, double X, double Y)[] places)
    {
        NetworkFile file = NetworkFile.Parse(
            System.Text.Encoding.UTF8.GetBytes("from,to\n" + links),
            "links.csv",
            new ReadOptions
            {
                Source = "a",
                Sink = "c",
                RequireProbabilities = false,
            }
        );
        var coordinates = new Coordinates(
            places.ToDictionary(place => place.Id, place => new NodePosition(place.X, place.Y)),
            areDegrees
        );
        return NetworkLayout.Of(new Sketch(file.Network, new Wording(file)), coordinates, CancellationToken.None);
    }
}
