using System.Text.Json;
using System.Text.RegularExpressions;
using FlowGen.Cli.Output;
using FlowGen.Formats.Reading;

namespace FlowGen.Cli.Tests;

/// <summary>Tables speak as the file's author would, while JSON and CSV keep ids and bare numbers.</summary>
public class WordingTests
{
    private const string Labelled = """
        graph [
          multigraph 1
          node [ id 0 label "Oslo" ]
          node [ id 1 label "Hub" ]
          node [ id 2 label "Hub" ]
          node [ id 3 label "Rome" ]
          edge [ source 0 target 1 ]
          edge [ source 1 target 2 name "backbone" ]
          edge [ source 2 target 3 ]
          edge [ source 2 target 3 ]
        ]
        """;

    private const string Fibre = """
        {"version": 2, "unit": "bit/s", "source": "s", "sink": "t", "links": [
          {"name": "a", "from": "s", "to": "t", "probabilities": [1e-6, 0.999999], "capacities": [0, 10000000000]},
          {"name": "b", "from": "s", "to": "t", "probabilities": [2e-6, 0.999998], "capacities": [0, 2500000000]}]}
        """;

    private static readonly string[] s_reading = ["--source", "Oslo", "--sink", "Rome", "--availability", "0.9"];

    [Theory]
    [InlineData("bit/s", "10000000000", "10 Gbit/s")]
    [InlineData("bit/s", "999", "999 bit/s")]
    [InlineData("bit/s", "0", "0 bit/s")]
    [InlineData("bit/s", "10000000001", "10.000000001 Gbit/s")]
    [InlineData("Mbps", "2500", "2.5 Gbps")]
    [InlineData("W", "2500000", "2.5 MW")]
    [InlineData("MW", "2850", "2850 MW")]
    [InlineData("m³/h", "0.25", "0.25 m³/h")]
    [InlineData(null, "10000000000", "10,000,000,000")]
    public void An_amount_has_its_unit_and_all_its_digits(string? unit, string amount, string expected) =>
        Assert.Equal(expected, new FlowUnitName(unit).Text(JsonElement.Parse(amount).GetDecimal()));

    [Theory]
    [InlineData("10G", "capacity 10 Gbit/s for the 1 without")]
    [InlineData("unlimited", "capacity unlimited for the 1 without")]
    public void So_has_an_amount_in_what_is_said_of_the_reading(string capacity, string expected)
    {
        const string Links = "from,to,capacity (bit/s),availability\ns,t,2500000000,0.9\ns,t,,0.9";

        string said = Tool.OnText("paths", Links, "--source", "s", "--sink", "t", "--capacity", capacity).Error;

        Assert.Contains(expected, said, StringComparison.Ordinal);
        Assert.DoesNotMatch("[0-9]{10}[ ,]", said);
    }

    [Fact]
    public void A_cell_that_a_run_of_rows_shares_is_worded_once()
    {
        object shared = 0.5;
        object?[] cells = [null, shared, shared, 0.25, shared];
        int worded = 0;
        string Word(object? cell)
        {
            worded++;
            return Invariant($"{cell}");
        }

        var column = new ColumnText(new Column(Index: 0, "p", shared), Word);

        Assert.Equal(["", "0.5", "0.5", "0.25", "0.5"], [.. cells.Select(cell => column.In(new Row(("p", cell))))]);
        Assert.Equal(4, worded);
    }

    [Theory]
    [InlineData("MW", "1176 MWh")]
    [InlineData("W", "1.176 kWh")]
    [InlineData("t/d", "1176 t/d × h")]
    public void Energy_is_flow_times_hours(string unit, string expected) =>
        Assert.Equal(expected, new FlowUnitName(unit).TimesHours().Text(1176.3, range: null, digits: 4));

    [Theory]
    [InlineData(0.25, "0.75")]
    [InlineData(0.011, "0.989")]
    [InlineData(0.0011, "0.9989 (2 nines, down 578 min a year)")]
    [InlineData(1 - 0.999, "0.999 (3 nines, down 526 min a year)")]
    [InlineData(5e-6, "0.999995 (5 nines, down 2.63 min a year)")]
    [InlineData(2e-18, "17 nines (down 1.05e-12 min a year)")]
    [InlineData(0, "exactly 1")]
    public void A_reliability_near_1_is_nines_and_minutes(double unreliability, string expected) =>
        Assert.Equal(expected, new Nines(1 - unreliability, unreliability).ForPeople());

    [Theory]
    [InlineData(0, 4e-6, "at least 5 nines (down at most 2.2 min a year)")]
    [InlineData(1.00e-7, 1.02e-7, "0.999999899 (at least 6 nines, down 0.053 min a year)")]
    [InlineData(0, 0.04, "at least 0.96")]
    [InlineData(0.002, 0.04, "at least 0.96")]
    public void Bounds_give_only_the_nines_that_are_sure(double low, double high, string expected)
    {
        double middle = (low + high) / 2;

        Assert.Equal(expected, new Nines(1 - middle, middle, new Interval(low, high)).ForPeople());
    }

    [Theory]
    [InlineData("reliability")]
    [InlineData("reliability --method monte-carlo --runs 1000")]
    [InlineData("reliability --method bracket")]
    [InlineData("importance")]
    public void No_table_rounds_a_reliability_to_1(string command)
    {
        string[] words = command.Split(' ');

        string table = Tool.OnText(words[0], Fibre, [.. words[1..], "--demand", "2500000000"]).Output;

        Assert.Matches(@"(2\.5 Gbit/s │|reliability:) (at least [0-9.]+|[0-9]+ nines)", table);
    }

    [Fact]
    public void Amounts_have_units_in_tables_only()
    {
        string Output(string command, params string[] flags) => Tool.OnText(command, Fibre, flags).Output;

        Assert.Matches(@"12\.5 Gbit/s │ 0\.999997 \(5 nines", Output("reliability"));
        Assert.Matches(@"10 Gbit/s │ 2\.5 Gbit/s", Output("vectors", "--kind", "path"));
        Assert.Matches(@"2\.5 Gbit/s │ 0\.999999 +│ 11 nines", Output("bounds"));
        Assert.Matches(@"\n2500000000,0\.99999999999[0-9]+,", Output("reliability", "--format", "csv"));
        Assert.Contains("\"demand\":12500000000,", Output("bounds", "--format", "json"), StringComparison.Ordinal);
    }

    [Fact]
    public void Links_go_by_their_ends_unless_they_have_names()
    {
        string table = Tool.OnText("cuts", Labelled, s_reading).Output;
        JsonElement json = Tool.OnText("cuts", Labelled, [.. s_reading, "--format", "json"]).Json;

        Assert.Matches(@"(?s)Oslo – Hub \(1\) .*backbone.*Hub \(2\) – Rome \(e3\), Hub \(2\) – Rome \(e4\)", table);
        Assert.Equal("""[["e1"],["backbone"],["e3","e4"]]""", json.GetProperty("sets").GetRawText());
    }

    [Fact]
    public void A_name_that_the_file_gave_stays_and_a_made_up_one_goes()
    {
        const string Links = "name,from,to\ne7,s,a\n,a,t\n";

        string table = Tool.OnText("paths", Links, "--source", "s", "--sink", "t").Output;

        Assert.Contains("e7, a – t", table, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("reliability", "109", true)]
    [InlineData("reliability", "50,110", true)]
    [InlineData("importance", "50", true)]
    [InlineData("reliability", "110", false)]
    public void A_demand_below_the_files_is_said_to_be_a_total(string command, string demand, bool isNoted)
    {
        string error = Tool.On(command, "two-plants", "--demand", demand).Error;

        Assert.Equal(isNoted ? 1 : 0, Regex.Count(error, "sum to 110.*total delivered.*flowgen adequacy"));
    }
}
