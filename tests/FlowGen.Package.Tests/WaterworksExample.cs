using System.Globalization;

namespace FlowGen.Package.Tests;

/// <summary>A composed network with a risk, a design demand and a requirement, and its values by brute force.</summary>
internal static class WaterworksExample
{
    public const string Source = """
        namespace Composed;

        [FlowNetwork(Source = "in", Sink = "out")]
        [Arc("pump", "in", "header", Mttf = 4000, Mttr = 48, Capacities = [0, 40], Count = 3)]
        [Arc("valve", "header", "out", 0.001, 0.999, Capacities = [0, 120])]
        public partial class Station;

        [FlowNetwork(Source = "well", Sink = "town", DesignDemand = 100)]
        [Subnetwork("north", "well", "town", typeof(Station))]
        [Subnetwork("south", "well", "town", typeof(Station))]
        [Risk("blackout", 0.0005, "north.pump", "south.pump")]
        [Requirement(100, 0.999)]
        public partial class Waterworks;

        static class Values
        {
            public static void Print()
            {
                foreach (long level in Waterworks.Levels)
                {
                    Console.WriteLine($"waterworks {level} {Waterworks.Unreliability(level):R}");
                }

                Interval bounds = Waterworks.UnreliabilityBounds();
                Console.WriteLine($"waterworks 100 {bounds.Low:R}");
                Console.WriteLine($"waterworks 100 {bounds.High:R}");
            }
        }
        """;

    private const double PumpDown = 48.0 / 4048;
    private const double ValveDown = 0.001;
    private const double Blackout = 0.0005;

    public static void AssertPrinted(string output)
    {
        string[][] lines =
        [
            .. output.Split('\n').Select(line => line.Trim().Split(' ')).Where(words => words[0] == "waterworks"),
        ];

        Assert.Equal(["40", "80", "120", "160", "200", "240", "100", "100"], lines.Select(words => words[1]));
        Assert.All(lines, words => Check.Close(Unreliability(Parse(words[1])), Parse(words[2])));
    }

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    private static double Unreliability(double demand)
    {
        // Three pumps and a valve for each station, and then the risk.
        double[] down = [PumpDown, PumpDown, PumpDown, ValveDown, PumpDown, PumpDown, PumpDown, ValveDown, Blackout];

        double failing = 0;
        foreach (int[] up in Oracle.Product(down.Select(_ => 2)))
        {
            int Station(int first) => Math.Min(40 * up[8] * up[first..(first + 3)].Sum(), 120 * up[first + 3]);

            if (Station(0) + Station(4) < demand)
            {
                failing += down.Select((chance, index) => up[index] == 1 ? 1 - chance : chance)
                    .Aggregate((a, b) => a * b);
            }
        }

        return failing;
    }
}
