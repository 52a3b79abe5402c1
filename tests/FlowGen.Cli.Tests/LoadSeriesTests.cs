using System.Text;
using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

public class LoadSeriesTests
{
    private static readonly decimal[] s_loads = [1530.5m, 99.25m, 1200];

    [Theory]
    [InlineData("1530.5\n99.25\n1200\n")]
    [InlineData("1530,5\r\n99,25\r\n1200")]
    [InlineData("Load, MW\n1.530,5\n99,25\n1.200")]
    [InlineData("load\n\"1,530.5\"\n99.25\n\"1,200\"")]
    [InlineData("2026 load\n1530.5\n99.25\n1200")]
    [InlineData("1,1530.5\n2,99.25\n3,1200")]
    [InlineData("0 1530.5\n1 99.25\n2 1200")]
    [InlineData(",0\n0,1530.5\n1,99.25\n2,1200")]
    [InlineData("Our year\n\nhour;Last\n;MW\n1;1 530,5\n2;99,25\n3;1200\nTotal;2829,75")]
    [InlineData("time,zone,demand\n2026-01-01T23:00Z,N,1530.5\n2026-01-02T00:00Z,N,99.25\n2026-01-02T01:00Z,N,1200")]
    [InlineData("01.01.2026 00:00\t1530,5\n01.01.2026 01:00\t99,25\n01.01.2026 02:00\t1200")]
    [InlineData("Year,Month,Day,Period,load\n2026,1,1,1,1530.5 MW\n2026,1,1,2,99250 kW\n2026,1,1,3,1.2 GW")]
    public void A_series_reads_alike_however_it_was_saved(string content) =>
        Assert.Equal(s_loads, Parse(content).Values);

    [Fact]
    public void A_column_is_chosen_among_several_and_converted_to_the_networks_unit()
    {
        const string Content = "hour,north (GW),south (GW)\n1,1,1.5305\n2,1,0.09925\n3,1,1.2";

        Reads.IsRefused(() => Parse(Content), "Several columns could be the load: 'north (GW)', 'south (GW)'");
        Assert.Equal(s_loads, Parse(Content, "south").ValuesIn("MW"));
        Reads.IsRefused(() => Parse(Content, "south").ValuesIn("Gbit/s"), "The loads are in 'GW'");
        Assert.Equal([1530.5m], Parse("hour,energy (MWh)\n1,1530.5").ValuesIn("MW").ToArray());
    }

    [Fact]
    public void A_file_with_fractions_carries_loads_in_their_own_unit()
    {
        const string Links = "from,to,capacity (MW),availability\na,b,2.5,0.9\na,b,1.25,0.8";
        var file = NetworkFile.Parse(Encoding.UTF8.GetBytes(Links), "links.csv", new() { Source = "a", Sink = "b" });
        LoadSeries series = Parse("load (kW)\n1250\n2000.5");

        AdequacyResult result = file.Adequacy(series);

        // Nothing is left with probability 0.02, and 1.25 MW with 0.08.
        Check.Close(0.02 + 0.1, result.Lolh.Value);
        Check.Close((0.02 * 1.25) + (0.02 * 2.0005) + (0.08 * 0.7505), result.Eens.Value);
        Check.Close(result.Eens.Value / 3.2505, result.UnservedShare.Value);
        Assert.Equal([125, 200.05m], file.ToFlows(series).ToArray());
        Assert.EndsWith("The network counts in steps of 0.01 MW.", file.Summary);
        Reads.IsRefused(
            () => file.ToFlows(Parse("load (MW)\n20000000000000000")),
            "over the limit of 10^18 steps of 0.01"
        );
    }

    [Fact]
    public void A_workbook_is_read_too() =>
        Assert.Equal(
            s_loads,
            LoadSeries
                .Parse(
                    Workbooks.Create(
                        (
                            "Notes",
                            [
                                ["Read me"],
                            ]
                        ),
                        (
                            "Load",
                            [
                                ["MW"],
                                [1530.5],
                                [99.25],
                                [1200],
                            ]
                        )
                    ),
                    "load"
                )
                .Values
        );

    [Theory]
    [InlineData("hour,load\n1,5\n2,\n3,7", "row 3, column 2 (load): The hour has no load")]
    [InlineData("hour,load\n1,5o\n2,6\n3,7\n4,8", "row 2, column 2 (load): '5o'")]
    [InlineData(
        "time,load\n2026-01-01 00:00,\n2026-01-01 01:00,6\n2026-01-01 02:00,7",
        "row 2, column 2 (load): The hour has no load"
    )]
    [InlineData("load\nabout 5.5\n6\n7\n8", "row 2, column 1 (load): 'about 5.5'")]
    [InlineData("load\ninf\n6\n7\n8", "one finite number")]
    [InlineData("load\n5\n-6\n7", "negative")]
    [InlineData("load\n1,530\n1,440", "could be 1530 or 1.530")]
    [InlineData("time,load\n00:00,5\n00:15,6\n00:30,7", "A load series has one value an hour")]
    [InlineData("no\nnumbers", "no column of numbers")]
    public void What_is_wrong_or_ambiguous_is_named(string content, string cause) =>
        Reads.IsRefused(() => Parse(content), cause);

    [Theory]
    [InlineData("hour,load\n1,5\n2,6\n4,7\n5,8", "'4' is not one hour after")]
    [InlineData("load\n5\n6\n\n7", "row 4")]
    public void A_missing_hour_gets_a_warning(string content, string warning) =>
        Assert.Contains(warning, Assert.Single(Parse(content).Warnings), StringComparison.Ordinal);

    [Fact]
    public void A_damaged_series_is_read_or_refused_with_its_name() =>
        Damage.IsReadOrRefused(
            "time;load (MW)\n2026-01-01 00:00;1.530,5\n2026-01-01 01:00;99,25\n2026-01-01 02:00;7\n"u8.ToArray(),
            "load",
            trials: 1000,
            bytes => LoadSeries.Parse(bytes, "load")
        );

    [Theory]
    [InlineData("hour,load (p.u.)\n1,0.5\n2,0.6", "taken to be in the network's unit")]
    [InlineData("day,load\n1,5\n2,6", "'day' changes with every row")]
    [InlineData("date,load\n2026-01-01,5\n2026-01-02,6", "'date' changes with every row")]
    public void Loads_that_are_shares_or_for_whole_days_get_a_warning(string content, string warning) =>
        Assert.Contains(warning, Assert.Single(Parse(content).Warnings), StringComparison.Ordinal);

    private static LoadSeries Parse(string content, string? column = null) =>
        LoadSeries.Parse(Encoding.UTF8.GetBytes(content), "load", column);
}
