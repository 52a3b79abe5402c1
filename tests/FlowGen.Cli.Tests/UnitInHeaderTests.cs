using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

/// <summary>A unit or a scale in a header is used, or else named.</summary>
public class UnitInHeaderTests
{
    // Each is one outage in 1000 hours, or 8.76 a year.
    [Theory]
    [InlineData("failure rate (1e-6/h)", "1000")]
    [InlineData("failure rate (x10^-6/h)", "1000")]
    [InlineData("failure rate (×10⁻⁶ h⁻¹)", "1000")]
    [InlineData("failure rate (E-6/h)", "1000")]
    [InlineData("failure rate (10-6/h)", "1000")]
    [InlineData("failure rate (per 10⁶ h)", "1000")]
    [InlineData("failure rate (per 1E6 h)", "1000")]
    [InlineData("failure rate (10^-3 per year)", "8760")]
    [InlineData("failure rate (%/yr)", "876")]
    [InlineData("failure rate (yr^-1)", "8.76")]
    [InlineData("failures per 10 years", "87.6")]
    [InlineData("failures per 5 years", "43.8")]
    [InlineData("failures per million hours", "1000")]
    [InlineData("E1 failure rate 2010-15 (1/yr)", "8.76")]
    public void A_rate_is_read_with_its_scale(string header, string rate) =>
        AssertFailsOnceIn1000Hours(Reads.Text($"from,to,{header},mttr\ns,t,{rate},250", Choosing(("rate", header))));

    [Theory]
    [InlineData("faults per 50 km per year,length,mttr", "4.38,100,250")]
    [InlineData("faults/(25 km·yr),length,mttr", "2.19,100,250")]
    [InlineData("faults (1e-3/km/yr),length,mttr", "87.6,100,250")]
    public void So_is_a_rate_for_a_length(string headers, string cells) =>
        AssertFailsOnceIn1000Hours(Reads.Text($"from,to,{headers}\ns,t,{cells}"));

    [Theory]
    [InlineData("failure rate (x1000/yr)")]
    [InlineData("failure rate x 10^6 (1/h)")]
    [InlineData("failures per 100 lines per year")]
    public void A_scale_that_could_go_either_way_is_refused(string header) =>
        Reads.IsRefused(() => Reads.Text($"from,to,{header},mttr\ns,t,2,250"), "how the rates");

    [Theory]
    [InlineData("mttf_d", "mttr_s", "2,21600")]
    [InlineData("MTTFDays", "MTTRHours", "2,6")]
    public void A_unit_of_time_may_end_a_name(string mttf, string mttr, string cells)
    {
        NetworkFile file = Reads.Text($"from,to,{mttf},{mttr}\ns,t,{cells}", Choosing(("mttf", mttf), ("mttr", mttr)));

        Check.Close(48.0 / 54, file.Reliability(1));
    }

    [Fact]
    public void So_may_a_unit_of_capacity() =>
        Assert.Equal("MW", Reads.Text("from,to,CapacityMW,availability\ns,t,2,1").UnitName);

    [Theory]
    [InlineData("(p.u.)", "(MW)", "'capacity (p.u.)' are taken to be in 'MW'")]
    [InlineData("(l/s)", "(gpm)", "'demand (gpm)' are taken to be in 'l/s'")]
    [InlineData("(MGD)", "(gpm)", "'demand (gpm)' are taken to be in 'mgd'")]
    [InlineData("(gpm)", "(GPM)", null)]
    [InlineData("(summer)", "(MW)", null)]
    public void A_unit_that_cannot_be_converted_is_named_where_it_meets_another(
        string ofLinks,
        string ofDemands,
        string? warning
    )
    {
        using var folder = new TemporaryFolder();
        var options = new ReadOptions
        {
            Source = "s",
            Demands = folder.Write("loads.csv", $"node,demand {ofDemands}\nt,1"),
        };

        NetworkFile file = Reads.Text($"from,to,capacity {ofLinks},availability\ns,t,2,0.9", options);

        Assert.Equal(warning is null ? 0 : 1, file.Warnings.Count);
        file.Warns(warning ?? "");
    }

    [Fact]
    public void A_cell_formatted_as_a_percentage_is_no_capacity()
    {
        byte[] workbook = Workbooks.Create(
            (
                "Links",
                [
                    ["from", "to", "capacity"],
                    ["s", "t", 0.5m],
                ]
            )
        );

        Reads.IsRefused(() => NetworkFile.Parse(workbook, "net", Reads.Ends), "'50%' is a share");
    }

    private static ReadOptions Choosing(params (string Part, string Column)[] columns) =>
        Reads.Ends with
        {
            Columns = columns.ToDictionary(column => column.Part, column => column.Column),
        };

    private static void AssertFailsOnceIn1000Hours(NetworkFile file) => Check.Close(1000.0 / 1250, file.Reliability(1));
}
