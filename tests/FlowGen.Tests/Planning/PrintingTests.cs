using System.Globalization;

namespace FlowGen.Tests.Planning;

public class PrintingTests
{
    private static readonly NumberFormatInfo s_commas = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = ".",
    };

    private static readonly Network s_pump = new NetworkBuilder()
        .Source("s")
        .Sink("t")
        .Edge("pump", "s", "t", mttf: 90, mttr: 10, capacities: [0, 40])
        .Build();

    [Theory]
    [InlineData(0.126, 0.131, "R", "[0.126, 0.131]")]
    [InlineData(0.126, 0.131, "F2", "[0.12, 0.14]")]
    [InlineData(0.126, 0.131, "0.00", "[0.12, 0.14]")]
    [InlineData(0.126, 0.131, "P0", "[12 %, 14 %]")]
    [InlineData(0.07, 0.29, "P0", "[7 %, 29 %]")]
    [InlineData(0.12, 0.13, "F2", "[0.12, 0.13]")]
    [InlineData(0.09996, 0.09996, "G3", "[0.0999, 0.1]")]
    [InlineData(-0.121, -0.116, "F2", "[-0.13, -0.11]")]
    [InlineData(0, 1e-300, "F2", "[0.00, 0.01]")]
    [InlineData(1234.9, double.PositiveInfinity, "N0", "[1,234, Infinity]")]
    [InlineData(0.126, 0.131, "0.00 h", "[0.13 h, 0.13 h]")]
    public void An_interval_is_rounded_outwards(double low, double high, string format, string expected) =>
        Assert.Equal(expected, new Interval(low, high).ToString(format, null));

    [Fact]
    public void Rounding_outwards_gives_the_nearest_digits_that_hold()
    {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            decimal value = random.Next(1, 10_000_000) / 100_000m;
            decimal low = Math.Round(value, 2, MidpointRounding.ToNegativeInfinity);
            decimal high = Math.Round(value, 2, MidpointRounding.ToPositiveInfinity);
            Assert.Equal(Invariant($"[{low:F2}, {high:F2}]"), $"{new Interval((double)value, (double)value):F2}");
        }
    }

    [Fact]
    public void Without_a_format_an_interval_and_a_level_print_as_records()
    {
        Assert.Equal("Interval { Low = 1, High = 2 }", $"{new Interval(1, 2)}");
        Assert.StartsWith("LevelResult { Demand = 1,", $"{new LevelResult(1, 1, 0)}");
    }

    [Fact]
    public void A_figure_takes_a_format_and_shows_how_well_it_is_known()
    {
        var exact = new Figure(9.3941755);
        Figure bounded = exact with { Bounds = new Interval(9.388, 9.401) };
        Figure sampled = exact with { StandardError = 0.00123 };

        Assert.Equal("9.39418; 9.39418 in [9.388, 9.401]; 9.39418 ± 0.0013", $"{exact}; {bounded}; {sampled}");
        Assert.Equal("9.39; 9.39 in [9.38, 9.41]; 9.39 ± 0.01", $"{exact:F2}; {bounded:F2}; {sampled:F2}");
        Assert.Equal("9,39 in [9,38; 9,41]", bounded.ToString("F2", s_commas));
    }

    [Fact]
    public void Results_print_their_answers_in_any_culture()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = s_commas };
        try
        {
            Prints(
                s_pump.Outages(),
                "demand 40: unreliability 0.1, frequency 0.01, mean down time 10, mean up time 90"
            );
            Prints(s_pump.Pairs(40), "s to t, demand 40: reliability 0.9, unreliability 0.1");
            Prints(s_pump.FirmCapacity(0.8), "40");
            Prints(new FirmCapacityResult(45, 40, 50, "why"), "45 in [40, 50]");
            Prints(s_pump.Adequacy([5, 5, 5]), "LOLH 0.3 h in 3 hours", "EENS 1.5", "unserved share 0.1", "LOLF 0.03");
            Prints(s_pump.Failures(50), "nothing down: flow 40, probability 1");
            Prints(s_pump.Failures(0), "no failures");
            Prints($"{new Interval(0.25, 0.5):G}", "[0.25, 0.5]");
            Prints(
                new AvailabilityStudy(
                    [
                        new AvailabilityRow(0.5, 40)
                        {
                            Simulated = new Estimate(0.8, 0.01, 1600, new(0, 1)),
                            H = new Bound(0.75, 0.25),
                        },
                    ],
                    hasSimulatedMinima: false,
                    ["A note."]
                ),
                "time 0.5, demand 40: simulated 0.8 ± 0.01, h-bound 0.75",
                "A note."
            );
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Failures_name_what_is_down_and_are_compared_by_it()
    {
        Network network = s_pump
            .ToBuilder()
            .Edge("main\n", "s", "t", [0.1, 0.2, 0.7], [0, 35, 70])
            .Risk("flood", 0.01, "pump")
            .Build();

        Prints(
            network.Failures(40),
            @"pump down, main\u000A at 35: flow 35, probability 0.03",
            @"main\u000A at 35, flood struck: flow 35, probability 0.003"
        );
        Assert.Single(network.Failures(40).Failures.Except(network.Failures(40, count: 1).Failures));
    }

    private static void Prints(object result, params string[] lines) =>
        Assert.Equal(string.Join(Environment.NewLine, lines), result.ToString());
}
