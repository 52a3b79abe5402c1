using System.Text;
using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

/// <summary>MATPOWER, TNTP and xls, and the formats that are refused by name.</summary>
public class FieldFormatTests
{
    private static readonly ReadOptions s_filled = new() { Probabilities = [0.1, 0.9], SupplyAvailability = 0.5m };
    private static readonly ReadOptions s_road = new()
    {
        Probabilities = [0.1, 0.9],
        Source = "1",
        Sink = "2",
    };
    private static readonly string s_case = File.ReadAllText(Reads.PathOf("Formats", "triangle.m"));

    [Fact]
    public void A_MATPOWER_case_is_a_transport_model()
    {
        NetworkFile file = Reads.Text(s_case, s_filled);

        // The load needs the generator and all three branches.
        Check.Close(0.5 * 0.729, file.Converted().Reliability(90.5m), 1e-12);
        Assert.Equal(["e1", "e2", "e3", "g1", "infeed 2"], file.Network.Components.Select(component => component.Name));
        Assert.Equal(("MW", "St Mary's"), (file.UnitName, file.Labels["2"]));
        Assert.Equal(5, file.Warnings.Count);
        file.Warns("net:13: The bus 4 has no branch in service, so its load of 7 MW is left out.");
    }

    [Fact]
    public void Another_rating_can_be_chosen_and_DC_lines_and_loads_in_kilowatts_are_understood()
    {
        const string More =
            "mpc.dcline = [1 3 1 0 0 0 0 1 1 0 25];\nmpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;";
        NetworkFile file = Reads.Text(
            s_case + More,
            s_filled with
            {
                Columns = new Dictionary<string, string> { ["capacity"] = "rateC" },
            }
        );

        Assert.Equal(
            [80m, 50m, 25m],
            file.Network.Components.Skip(1).Take(3).Select(link => file.ToFileUnits(link.Capacities[1]))
        );
        Assert.Equal(ComponentKind.Arc, file.Network.Components[3].Kind);
        Assert.Equal(0.0905m, file.ToFileUnits(Assert.Single(file.Network.Demands).Amount));
    }

    [Theory]
    [InlineData("[BR_R BR_X]) =", "RATE_A) =", "net:34: This statement changes the case")]
    [InlineData("mpc.bus_name = {", "mpc = scale_load(2, mpc); x = {", "This statement changes the case")]
    [InlineData("mpc.baseMVA = 100;", "if true", "This statement changes the case")]
    [InlineData("90.5", "181/2", "net:12: '181/2' in column 3 is not a plain number")]
    [InlineData("4e1\t45", "40 + 5", "The row holds a calculation")]
    [InlineData("4e1\t45", "40", "net:24: The row has 10 values")]
    [InlineData("\t3\t4\t0", "\t3\t5\t0", "There is no bus 5")]
    [InlineData("mpc.branch = [", "mpc.lines = [", "no matrix 'branch'")]
    public void A_case_is_never_run_or_guessed(string right, string wrong, string cause) =>
        Reads.IsRefused(() => Reads.Text(s_case.Replace(right, wrong, StringComparison.Ordinal), s_filled), cause);

    [Fact]
    public void Roads_are_one_way_and_pass_no_zone()
    {
        NetworkFile file = NetworkFile.Read(Reads.PathOf("Formats", "zones.tntp"), s_road);

        Assert.Equal(800, file.ToFileUnits(file.Network.MaxFlow()));
        file.Warns("no traffic pass through its 3 zones");
        Reads.Text("<NUMBER OF LINKS> 2\n1 2 5 ;", s_road).Warns("says that it has 2 links, but lists 1");
        Reads.IsRefused(() => Reads.Text("<NUMBER OF ZONES> 2\nOrigin 1\n2 : 5.0;", s_road), "trips");
    }

    [Fact]
    public void An_old_workbook_is_read_with_its_formats_and_errors()
    {
        const byte DivisionByZero = 7;

        Assert.Equal(0.995, NetworkFile.Parse(Old(0.995m), "net", Reads.Ends).Reliability(10));
        Reads.IsRefused(
            () => NetworkFile.Parse(Old(DivisionByZero), "net", Reads.Ends with { Probabilities = [0, 1] }),
            "#DIV/0!"
        );
    }

    [Theory]
    [InlineData("[TITLE]\n[JUNCTIONS]\n J1 0", "EPANET")]
    [InlineData("""{"_module": "pandapower.auxiliary", "_class": "pandapowerNet", "_object": {}}""", "pandapower")]
    [InlineData("0, 100.00, 33, 0, 1, 60.00 / written today\n\n\n1,'A', 138.0", "PSS/E")]
    [InlineData("*Vertices 2\n*Edges\n1 2", "Pajek")]
    [InlineData("digraph G { s -> t }", "Graphviz")]
    [InlineData("MATLAB 5.0 MAT-file, Platform: GLNXA64", "MATLAB data file")]
    public void A_known_format_is_refused_by_name(string content, string name) =>
        Reads.IsRefused(() => Reads.Text(content), name);

    [Theory]
    [InlineData("Formats", "triangle.m")]
    [InlineData("Formats", "zones.tntp")]
    [InlineData("Misreads", "cytoscape.json")]
    [InlineData("Misreads", "keyed-edges.json")]
    [InlineData("Misreads", "nan-attribute.json")]
    [InlineData("Misreads", "spaces.txt")]
    [InlineData("Misreads", "headerless.csv")]
    [InlineData("Misreads", "units.csv")]
    [InlineData("Misreads", "unit-columns.csv")]
    [InlineData("Misreads", "rate.csv")]
    [InlineData("Misreads", "infinite.csv")]
    public void A_damaged_file_is_read_or_refused_with_its_name(string folder, string name)
    {
        var options = new ReadOptions { RequireProbabilities = false, NoHeader = name == "headerless.csv" };

        Damage.IsReadOrRefused(File.ReadAllBytes(Reads.PathOf(folder, name)), name, trials: 400, bytes =>
            NetworkFile.Parse(bytes, name, options).ToJson()
        );
    }

    [Fact]
    public void A_damaged_old_workbook_is_read_or_refused_with_its_name() =>
        Damage.IsReadOrRefused(
            Old(0.9),
            "net",
            trials: 1000,
            bytes => NetworkFile.Parse(bytes, "net", Reads.Ends),
            keepsLength: true
        );

    [Theory]
    [InlineData("mpc.bus = [", "[", "64 levels")]
    [InlineData("mpc.bus = [", "1 ", "1,000 columns")]
    [InlineData("from to\ns t\n", "x ", "The row has")]
    public void The_limits_hold(string start, string step, string limit) =>
        Assert.Contains(
            limit,
            Assert
                .ThrowsAny<Exception>(() => Reads.Text(start + string.Concat(Enumerable.Repeat(step, 100_000)) + "]"))
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_long_case_is_read_whole()
    {
        const int Buses = 30_000;
        var text = new StringBuilder("mpc.gen = [1 0 0 0 0 1 100 1 9];\nmpc.bus = [\n");
        text.AppendJoin('\n', Enumerable.Range(1, Buses).Select(bus => Invariant($"{bus} 1 {bus / Buses};")))
            .Append("];\nmpc.branch = [\n");
        text.AppendJoin(
                '\n',
                Enumerable.Range(1, Buses - 1).Select(bus => Invariant($"{bus} {bus + 1} 0 0 0 0 0 0 0 0 1;"))
            )
            .Append("];");

        Network network = Reads.Text(text.ToString(), s_filled).Network;

        Assert.Equal((Buses, 1L), (network.Components.Length, network.MaxFlow()));
    }

    private static byte[] Old(object availability) =>
        OldWorkbooks.Create(["from", "to", "capacity", "Availability (%)"], ["s", "t", 10.0, availability]);
}
