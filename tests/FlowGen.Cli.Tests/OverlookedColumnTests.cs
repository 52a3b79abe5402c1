namespace FlowGen.Cli.Tests;

/// <summary>What a file says is used or named, also where its table has no part for it.</summary>
public sealed class OverlookedColumnTests : IDisposable
{
    private const string Links = "name,from,to,capacity,availability\na,s,hub,10,0.9\nb,hub,t,10,0.9";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("node,demand,availability\nt,5,0.5", "'availability' is not used")]
    [InlineData("node,hour,demand\nt,1,5\nt,2,4", "'hour' is not used: all the rows of a node are added up")]
    public void In_a_table_of_demands(string table, string warning) =>
        Reads.Text(Links, new() { Source = "s", Demands = _folder.Write("table.csv", table) }).Warns(warning);

    [Theory]
    [InlineData("node,availability,demand\nhub,0.5,2", "'demand' is not used")]
    [InlineData("node,p_up\nhub,0.5", "No column says more of a node than its name")]
    [InlineData("node,availability\nHub,0.5", "Did you mean 'hub'?")]
    public void In_a_table_of_nodes(string table, string warning) =>
        Reads.Text(Links, Reads.Ends with { Nodes = _folder.Write("table.csv", table) }).Warns(warning);

    [Theory]
    [InlineData("risk,probability,members", "The table has no risks")]
    [InlineData("risk,probability,members,active\nr,0.1,a,false", "'active' is not used")]
    [InlineData("risk,probability,members,nodes\nr,0.1,a,hub", "'nodes' is not used")]
    [InlineData("risk,probability,members,\nr,0.1,a,b", "after the members is not used")]
    public void In_a_table_of_risks(string table, string warning) =>
        Reads.Text(Links, Reads.Ends with { Risks = _folder.Write("table.csv", table) }).Warns(warning);

    [Fact]
    public void One_table_may_serve_for_nodes_and_demands_without_a_warning()
    {
        string table = _folder.Write("table.csv", "node,availability,demand,year\nhub,0.5,1,2026\nt,1,2,2026");

        Assert.Empty(
            Reads
                .Text(
                    Links,
                    new()
                    {
                        Source = "s",
                        Nodes = table,
                        Demands = table,
                    }
                )
                .Warnings
        );
    }

    [Theory]
    [InlineData("state", "out of service", 1)]
    [InlineData("state", "IN", 0)]
    [InlineData("is_in_service", "false", 1)]
    public void A_status_under_another_name_gets_a_warning(string header, string cell, int warnings) =>
        Assert.Equal(warnings, Reads.Text($"from,to,availability,{header}\ns,t,0.9,{cell}").Warnings.Count);

    [Fact]
    public void So_does_the_supply_of_a_graphs_node() =>
        Reads
            .Text(
                """graph [ node [ id "s" supply 5 ] node [ id "t" ] edge [ source "s" target "t" availability 1 ] ]"""
            )
            .Warns("supplies.capacity");

    [Fact]
    public void A_value_that_GraphML_wraps_in_an_element_replaces_the_default()
    {
        const string Wrapped = """
            <graphml><key id="a" for="edge" attr.name="availability"><default>0.9</default></key>
            <graph><edge source="s" target="t"><data key="a"><value>0.5</value></data></edge></graph></graphml>
            """;

        Assert.Equal(0.5, Reads.Text(Wrapped).Reliability(1));
    }
}
