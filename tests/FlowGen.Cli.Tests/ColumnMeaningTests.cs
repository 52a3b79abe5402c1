using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

/// <summary>What a link table's headers and cells say is used, or named.</summary>
public class ColumnMeaningTests
{
    private const string Plain = "from,to,capacity,availability";

    // Each link has two outages a year, of a day each.
    [Theory]
    [InlineData("outages per year,duration (h)", "2,24")]
    [InlineData("Failure rate (1/yr),Repair time (days)", "2,1")]
    [InlineData("failures_per_year,mttr", "2,1440 min")]
    [InlineData("Outage rate (per 10 years),MTTR", "20,24:00")]
    [InlineData("length (km),cuts per km per year,repair time (h)", "400,0.005,24")]
    [InlineData("length_m,cuts/1000km/yr,MTTR (h)", "400000,5,24")]
    [InlineData("MTBF (months),MTTR (d)", "6,1")]
    [InlineData("MTTF,MTTR", "0.5 years,24 h")]
    [InlineData("unavailability,MTTF Hr,MTTR Hr", "0.0054,4380,24")]
    public void Outages_become_mean_times(string headers, string cells)
    {
        NetworkFile file = Reads.Text($"from,to,{headers}\ns,t,{cells}");

        Assert.Empty(file.Warnings);
        Check.Close(8760 / 8808.0, file.Reliability(1), 1e-12);
        Check.Close(1 / 24.0, file.Converted().Network.Components[0].Process!.Rates[0], 1e-12);
    }

    [Fact]
    public void Options_turn_a_length_into_mean_times() =>
        Check.Close(
            8760 / 8808.0,
            Reads.Text("from,to,dist\ns,t,400", Reads.Ends with { CutRate = 0.005, RepairTime = 24 }).Reliability(1),
            1e-12
        );

    [Fact]
    public void A_process_that_is_given_still_holds_beside_a_tables_mean_times()
    {
        NetworkFile file = Reads.Text(
            "from,to,mttf,mttr\ns,t,9,1",
            Reads.Ends with
            {
                Process = ComponentProcess.Cycle(5, 7),
            }
        );

        Assert.Equal(0.9, file.Reliability(1));
        Assert.Equal(5, file.Network.Components[0].Process!.Rates[0]);
        file.Warns("takes the place");
    }

    [Theory]
    [InlineData(Plain + ",count\ns,t,5,0.9,2", 10, 0.81)]
    [InlineData(Plain + ",Status\ns,t,5,0.9,In service\ns,t,5,0.9,Decommissioned", 5, 0.9)]
    [InlineData(Plain + ",out_of_service\ns,t,5,0.9,no\ns,t,5,0.9,yes", 5, 0.9)]
    [InlineData(Plain + ",two way\nt,s,5,0.9,yes\nt,s,5,0.9,no", 5, 0.9)]
    [InlineData(Plain + ",unit\ns,t,1,0.9,GW\ns,t,500,0.9,MW", 1.5, 0.81)]
    [InlineData("from,to,capacity (l/s),availability\ns,t,36 m3/h,0.9", 10, 0.9)]
    [InlineData("from,to,capacity,availability\n,,MW,%\ns,t,5,90", 5, 0.9)]
    [InlineData("Link,,Capacity,Availability\nfrom,to,MW,%\ns,t,5,90", 5, 0.9)]
    [InlineData("Capacity study,by us\n,from,to,availability\n7,s,t,0.9\n8,s,t,0.9", 2, 0.81)]
    [InlineData("Links from north to south\n" + Plain + "\ns,t,5,0.9", 5, 0.9)]
    [InlineData(
        "# roads from here to there\n# from to capacity availability\ns  \"a b\"\t5 0.9\n\"a b\" t 5 1",
        5,
        0.9
    )]
    [InlineData(Plain + "\ns,'s-Hertogenbosch,5,0.9\n's-Hertogenbosch,t,5,1", 5, 0.9)]
    [InlineData(Plain + "\ns,u,5,0.9\nu,v,unlimited,1\nv,t,∞,0.5", 5, 0.45)]
    [InlineData("""[{"from": "s", "to": "t", "capacity": Infinity, "availability": 0.9, "note": "NaN"}]""", 1000, 0.9)]
    [InlineData(
        """{"elements": [{"data": {"id": "s"}}, {"data": {"id": "t"}}, {"data": {"source": "t", "target": "s", "availability": 0.9}}]}""",
        1,
        0.9
    )]
    [InlineData("""{"graph": {"nodes": {"s": {}, "t": {}}, "edges": [["s", "t", {"availability": 0.9}]]}}""", 1, 0.9)]
    public void It_is_used(string content, double demand, double reliability) =>
        Check.Close(reliability, Reads.Text(content).Converted().Reliability((decimal)demand), 1e-12);

    [Theory]
    [InlineData(Plain + ",status\ns,t,5,0.9,active\ns,t,5,0.9,planned", "'planned' are taken to be in service")]
    [InlineData(Plain + ",status\ns,t,5,0.9,2\ns,t,5,0.9,0", "'status' is not used")]
    [InlineData(Plain + ",count\ns,t,5,0.9,2", "number of parallel links")]
    [InlineData(Plain + ",circuits\ns,t,5,0.9,2", "[\"count\"] = \"circuits\"")]
    [InlineData(Plain + ",duct\ns,t,5,0.9,7", "[\"risks\"] = \"duct\"")]
    [InlineData(Plain + ",outages per year\ns,t,5,0.9,2", "[\"rate\"]")]
    [InlineData("from,to,availability,LinkSpeed,LinkSpeedRaw\ns,t,0.9,10,1e10", "[\"capacity\"] = \"LinkSpeedRaw\"")]
    [InlineData(Plain + "\ns,t,5,0.9\n# s,t,5,0.9", "row 3: The row starts with #")]
    [InlineData(Plain + "\ns,NA,5,0.9\nNA,t,5,0.9", "'NA' is taken as the name of a node")]
    [InlineData(Plain + "\ns,a,5,1\na,s,5,1\na,t,5,1\nt,a,5,1", "listed in both directions")]
    [InlineData(Plain + "\ns,Harbour,5,1\nHarbour,t,5,1\nHabrour,t,5,1", "'Harbour' and 'Habrour' look alike")]
    [InlineData(Plain + "\ns,t,inf,0.9", "Nothing limits the flow")]
    [InlineData("from,to,failure rate,repair time\ns,t,2,24", "taken to count outages a year")]
    [InlineData(
        """{"directed": false, "edges": [{"source": "s", "target": "t", "availability": 1, "oneway": true}]}""",
        "[\"directed\"] = \"oneway\""
    )]
    public void It_is_named(string content, string warning) => Reads.Text(content).Warns(warning);

    [Theory]
    [InlineData(Plain + ",length,voltage,capacity factor,owner\ns,t,5,0.9,12,380,0.4,Grid")]
    [InlineData(Plain + "\ns,Pump A,5,1\nPump A,t,5,1\ns,Pump B,5,1\ns,1-11,5,1\ns,11-1,5,1\ns,-1,5,1\ns,1,5,1")]
    [InlineData("source,target,capacity,availability\ns,source,5,1\nsource,target,5,1\ntarget,t,5,1")]
    public void A_plain_table_gets_no_warning(string content) => Assert.Empty(Reads.Text(content).Warnings);

    [Theory]
    [InlineData(Plain + "\ns,t,10 Gbps,0.9\ns,t,2500,0.9", "row 3, column 3 (capacity): The number has no unit")]
    [InlineData(Plain + "\ns,t,10 Gbps,0.9\ns,t,5 MW,0.9", "from 'MW' to the network's 'Gbit/s'")]
    [InlineData(Plain + "\ns,t,5,0.9\n#REF!,t,5,0.9", "'#REF!'")]
    [InlineData("from to capacity availability\ns t 5 0.9\ns t 0.9", "row 3: The row has 3 cells")]
    [InlineData("u,v,10\nv,t,5\ns,u,1", "looks like a link")]
    [InlineData("from,to,uptime\ns,t,0.9", "[\"availability\"] = \"uptime\"")]
    [InlineData("from,to,MTTF,MTTR\ns,t,0,0", "not both 0")]
    public void It_is_refused(string content, string cause) => Reads.IsRefused(() => Reads.Text(content), cause);

    [Theory]
    [InlineData("s;t;2,5;0,9")]
    [InlineData("% a comment\ns t 2.5 0.9")]
    public void Columns_without_a_header_are_chosen_by_number(string content)
    {
        ReadOptions options = Reads.Ends with
        {
            NoHeader = true,
            Columns = new Dictionary<string, string> { ["capacity"] = "3", ["availability"] = "4" },
        };

        Assert.Equal(0.9, Reads.Text(content, options).Reliability(2.5m));
        Reads.Text(content, options with { Columns = null, Probabilities = [0, 1] }).Warns("'3', '4' are not used");
    }

    [Theory]
    [InlineData("0.00%_)", 0.995, "99.5%")]
    [InlineData("0.0%;[Red]-0.0%", 0.995, "99.5%")]
    [InlineData("0.0\\ %", 0.995, "99.5%")]
    [InlineData("0.0%\" up\"", 0.995, "99.5%")]
    [InlineData("0.0\"%\"", 99.5, "99.5%")]
    [InlineData("0.0\\%", 99.5, "99.5%")]
    [InlineData("0.000_%", 0.995, "0.995")]
    [InlineData("0\" Mbps\"", 100, "100 Mbps")]
    [InlineData("0.0,\" MW\"", 1500, "1500")]
    public void A_cells_format_may_add_to_its_number(string code, double stored, string text) =>
        Assert.Equal(text, new Formats.Sheets.NumberFormat(code).Show(stored).Text);

    [Theory]
    [InlineData("><f>1/2</f>")]
    [InlineData(" t=\"n\"><f t=\"shared\" si=\"0\"/><v></v>")]
    public void A_formula_without_a_value_is_not_filled_in(string cell)
    {
        byte[] Workbook(string xml) =>
            Workbooks.Create(
                (
                    "Links",
                    [
                        ["from", "to", "availability"],
                        ["s", "t", new Xml(xml)],
                    ]
                )
            );

        ReadOptions options = Reads.Ends with { Probabilities = [0, 1] };
        Reads.IsRefused(() => NetworkFile.Parse(Workbook(cell), "net", options), "never calculated");
        Assert.Equal(0.5, NetworkFile.Parse(Workbook("><f>1/2</f><v>0.5</v>"), "net", options).Reliability(1));
    }

    [Theory]
    [InlineData(
        "graph [ node [ id \"s\" Longitude 8.5 Latitude 47 ] node [ id \"t\" ] edge [ source \"s\" target \"t\" ] ]",
        47,
        true
    )]
    [InlineData(
        "graph [ node [ id \"s\" graphics [ x 8.5 y 47 ] ] node [ id \"t\" ] edge [ source \"s\" target \"t\" ] ]",
        -47,
        false
    )]
    [InlineData(
        """{"nodes": [{"id": "s", "pos": [8.5, 47]}, {"id": "t"}], "edges": [{"source": "s", "target": "t"}]}""",
        47,
        false
    )]
    public void Positions_and_made_up_names_survive_converting(string content, double north, bool areDegrees)
    {
        NetworkFile file = Reads.Text(content, Reads.Ends with { Probabilities = [0, 1] }).Converted();

        Assert.Equal(
            (new NodePosition(8.5, north), areDegrees),
            (Assert.Single(file.Positions).Value, file.PositionsAreDegrees)
        );
        Assert.True(file.HasMadeUpName("e1"));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData(
        "",
        """ "probabilities": [0.1, 0.9]}], "risks": [{"name": "r", "probability": 0.5, "members": ["a"]}] """,
        0.45
    )]
    [InlineData(
        "\"version\": 1,",
        """ "probabilities": [0.1, 0.9]}], "risks": [{"name": "r", "mttf": 1, "mttr": 1, "members": ["a"]}] """,
        0.45
    )]
    [InlineData("\"version\": 1,", """ "mttf": 3, "mttr": 1}] """, 0.75)]
    [InlineData("", """ "probabilities": [0.1, 0.9], "count": 2}] """, 0.99)]
    public void Keys_of_version_2_are_used_where_a_file_forgot_to_say_so(
        string version,
        string rest,
        double reliability
    )
    {
        NetworkFile file = Reads.Text(
            $$"""{ {{version}} "links": [{"name": "a", "from": "s", "to": "t", {{rest}} }""",
            Reads.Ends with
            {
                Probabilities = [0, 1],
            }
        );

        Check.Close(reliability, file.Converted().Reliability(1), 1e-12);
        file.Warns("is used as in version 2");
    }
}
