using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

public sealed class FurtherTableTests : IDisposable
{
    private const string Links =
        "id,from,to,capacity (MW),availability,SRLG\n1,1,2,100,0.9,duct 7\n2,2,3,100,0.8,duct 7;river\n";
    private const string Supplies =
        "Stations\n\nid;Bus ID;PMax kW;PMin kW;FOR;MTTF Hr;MTTR Hr;count\n1;1;30000;5;0,1;450;50;2\n";
    private const string Demands =
        "Bus ID,Bus Name,MW Load,MVAR Load,lat,lng\n1,Abel,0,0,33,-113\n2,Adams,-10,0,34,-113\n3,Adler,40,9,35,-114\n";
    private const string Nodes = "node,availability\nAdams,0.5\n";
    private const string Risks = "risk,probability,members\nduct 7,0.25,\nriver,0.5,\nidle,0.5,\n";

    private readonly TemporaryFolder _folder = new();

    private ReadOptions Study =>
        new() { Supplies = _folder.Write("gen.csv", Supplies), Demands = _folder.Write("bus.csv", Demands) };

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_study_is_read_from_its_tables()
    {
        NetworkFile file = Reads.Text(
            Links,
            Study with
            {
                Nodes = _folder.Write("nodes.csv", Nodes.Replace("Adams", "2", StringComparison.Ordinal)),
                Risks = _folder.Write("risks.csv", Risks),
            }
        );

        // One of two units, both links, the node, and neither risk. The negative load gives the other 10 MW.
        Check.Close(0.99 * 0.9 * 0.8 * 0.5 * 0.75 * 0.5, file.Converted().Reliability(40), 1e-12);
        Assert.Equal(
            ("MW", "Adler", new NodePosition(-114, 35)),
            (file.UnitName, file.Labels["3"], file.Positions["3"])
        );
        Assert.Contains(
            "Nothing in service belongs to the risk 'idle'",
            Assert.Single(file.Warnings),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Sheets_of_one_workbook_are_tables_too()
    {
        byte[] workbook = Workbooks.Create(
            (
                "Lines",
                [
                    ["from", "to", "capacity", "availability"],
                    ["a", "b", 50, 0.9],
                ]
            ),
            (
                "Generators",
                [
                    ["bus", "MW", "spare"],
                    ["a", 40, 5],
                ]
            ),
            (
                "Loads",
                [
                    ["bus", "peak"],
                    ["b", 30],
                ]
            )
        );
        var options = new ReadOptions
        {
            Supplies = "generators",
            Demands = "Loads",
            SupplyAvailability = 0.5m,
            Columns = new Dictionary<string, string> { ["supplies.capacity"] = "MW", ["demands.amount"] = "peak" },
        };

        Assert.Equal(0.45, NetworkFile.Parse(workbook, "net", options).Reliability(30));
        NetworkFile
            .Parse(workbook, "net", new() { Source = "a", Sink = "b" })
            .Warns("The sheet 'Generators' is not read");
        Reads.IsRefused(
            () => NetworkFile.Parse(workbook, "net", options with { Demands = "Load" }),
            "There is no sheet 'Load'"
        );
        Reads.IsRefused(
            () => NetworkFile.Parse(workbook, "net", options with { SupplyAvailability = null }),
            "ReadOptions.SupplyAvailability"
        );
    }

    [Fact]
    public void Every_inner_node_may_fail_without_limiting_the_flow()
    {
        NetworkFile file = Reads.Text(
            "name,from,to,capacity,availability\nu,s,u,70,1\nb,s,u,30,1\nc,u,t,100,1",
            Reads.Ends with
            {
                NodeAvailability = 0.9m,
            }
        );

        Assert.Equal(0.9, file.Converted().Reliability(100));
        Assert.Equal(["link u", "b", "c", "u"], file.Network.Components.Select(component => component.Name));
    }

    [Fact]
    public void A_risk_may_list_its_members_and_loses_those_out_of_service()
    {
        const string Named = "name,from,to,availability,in service\nnorth main,s,t,1,1\nsouth,s,t,1,1\nold,s,t,1,0";
        string risks = _folder.Write(
            "risks.csv",
            "name,outages per year,duration (h),members\nflood,1,8760,\"north main, south, old\""
        );

        Assert.Equal(0.5, Reads.Text(Named, Reads.Ends with { Risks = risks }).Converted().Reliability(1));
    }

    [Theory]
    [InlineData("km", "365", "probability", "0.25")]
    [InlineData("availability", "0.75", "km", "365")]
    public void A_cut_rate_serves_whichever_of_links_and_risks_has_lengths(
        string linkHeader,
        string link,
        string riskHeader,
        string risk
    )
    {
        string risks = _folder.Write("risks.csv", $"name,members,{riskHeader}\nduct,a,{risk}");
        ReadOptions options = Reads.Ends with { Risks = risks, CutRate = 1, RepairTime = 24 };

        // 365 cuts a year, each of a day, leave the fibre down half of the time.
        Check.Close(0.5 * 0.75, Reads.Text($"name,from,to,{linkHeader}\na,s,t,{link}", options).Reliability(1), 1e-12);
        Assert.Contains(
            "needs a length",
            Assert.Throws<NetworkFileException>(() => Reads.Text("name,from,to\na,s,t", options)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("supplies", "bus,pmax,availability\n9,5,1", "row 2, column 1 (bus): ")]
    [InlineData("supplies", "bus,output\n1,5", "[\"supplies.capacity\"]")]
    [InlineData("supplies", "bus,pmax,availability\n1,,1", "The supply has no capacity")]
    [InlineData("supplies", "bus,capacity (Gbps),availability\n1,5,1", "cannot be converted")]
    [InlineData("demands", "bus,load,demand\n3,5,6", "[\"demands.amount\"]")]
    [InlineData("risks", "risk,probability\nduct 7,0.1\nrivers,0.1", "There is no risk 'river'")]
    [InlineData("risks", "risk,probability,members\nduct 7,0.1,1\nriver,0.1,", "Two tables have a '1'")]
    public void A_mistake_is_named_with_its_place(string table, string content, string cause)
    {
        string path = _folder.Write("wrong.csv", content);

        Reads.IsRefused(() => Reads.Text(Links, With(table, path)), cause);
    }

    [Theory]
    [InlineData("supplies", Supplies)]
    [InlineData("demands", Demands)]
    [InlineData("nodes", "node,availability,capacity,x,y\n2,0.5,80,1,2\n3,0.9,inf,3,4\n")]
    [InlineData("risks", Risks)]
    public void A_damaged_table_is_read_or_refused(string table, string content)
    {
        string path = _folder.Write("damaged.csv", "");
        ReadOptions options = With(table, path);

        // The fault may show in either file.
        Damage.IsReadOrRefused(System.Text.Encoding.UTF8.GetBytes(content), "", trials: 200, bytes =>
        {
            File.WriteAllBytes(path, bytes);
            _ = Reads.Text(Links, options).Network;
        });
    }

    private ReadOptions With(string table, string path) =>
        table switch
        {
            "supplies" => Study with { Supplies = path },
            "demands" => Study with { Demands = path },
            "nodes" => Study with { Nodes = path },
            _ => Study with { Risks = path },
        };
}
