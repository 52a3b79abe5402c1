using System.Text;
using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

/// <summary>Most of these files hold the same two links, between Zürich and Genève.</summary>
public class FileFormatTests
{
    private const string Header = "from,to,capacity,availability\n";

    private static readonly ReadOptions s_ends = new() { Source = "Zürich", Sink = "Genève" };

    public static TheoryData<string> Fixtures => ["pair.csv", "pair.gml", "pair.graphml", "pair.json", "pair.xlsx"];

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void Every_format_gives_the_same_network_whatever_the_file_is_called_and_converts_without_loss(string name)
    {
        NetworkFile file = NetworkFile.Parse(Fixture(name), "unnamed", s_ends);

        AssertIsThePair(file);
        AssertIsThePair(NetworkFile.Parse(Encoding.UTF8.GetBytes(file.ToJson()), "converted"));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Encodings_are_recognised(string name, bool marked)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        NetworkFile file = NetworkFile.Parse(
            [
                .. marked ? encoding.GetPreamble() : [],
                .. encoding.GetBytes(Encoding.UTF8.GetString(Fixture("pair.csv"))),
            ],
            "pair.csv",
            s_ends
        );

        AssertIsThePair(file);
        Assert.Equal(name == "latin1", file.Summary.Contains("taken as windows-1252", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(
        "Lines; 2026\r\n\r\n Name ; From Bus ;TO_BUS;Directed;Rating (MW);Availability\r\n a ;Genève;Zürich;0;1.500,5;90 %\r\n;;;;;\r\nb;Zürich;Genève;1;200;0,75\r\n"
    )]
    [InlineData(
        "id\tsource\ttarget\tdirected\tcapacity\tFailure probability [%]\ra\tGenève\tZürich\tFALSE\t1 500.5\t10\rb\tZürich\tGenève\tTRUE\t2e2\t25"
    )]
    [InlineData(
        "UID,bus0,bus1,directed,s_nom,MTTF (days),MTTR (h),note\na,Genève,Zürich,,\"1,500.5\",3,8,5\" pipe\nb,\"Zürich\",Genève,yes,200,1,8,\"two\nlines, \"\"quoted\"\"\"\n# end\n"
    )]
    [InlineData(
        "sep=,\nname,from,to,directed,capacities,probabilities\na,Genève,Zürich,n,0 1500.5,0.1;0.9\nb,Zürich,Genève,y,\"[0, 200]\",\"0.25,0.75\"\n"
    )]
    [InlineData(
        "name|from|to|directed|capacity|p1|p0|p2\na|Genève|Zürich|no|1'500.5|.9|.1|NA\nname|from|to|directed|capacity|p1|p0|p2\nb|Zürich|Genève|yes|200|0.75|0.25|\n"
    )]
    [InlineData(
        "Label,Source,Target,Type,Capacity,Capacity factor,Unavailability (ppm)\n# a,b,c,d,e,f,g\na,Genève,Zürich,Undirected,1500.5,0.4,100000\nb,Zürich,Genève,Directed,200,0.4,250000\n"
    )]
    [InlineData(
        "name,from,to,direction,capacity,MTTF_days,MTTR hours\na,Genève,Zürich,both,1500.5,3,8\nb,Zürich,Genève,one-way,200,1,8\n"
    )]
    [InlineData(
        "name,from,to,directed,capacity,failure probability (percent)\na,Genève,Zürich,0,1500.5,10\nb,Zürich,Genève,1,200,25\n"
    )]
    public void A_table_as_people_save_it_reads_like_a_clean_one(string content) =>
        AssertIsThePair(Reads.Text(content, s_ends));

    [Fact]
    public void A_long_table_is_read_whole()
    {
        NetworkFile file = Reads.Text(
            Header + string.Concat(Enumerable.Range(0, 100_000).Select(i => Invariant($"{i},{i + 1},2.5,1\n"))),
            new() { Source = "0", Sink = "100000" }
        );

        Assert.Equal((100_000, 2.5m), (file.Network.Components.Length, file.ToFileUnits(file.Network.MaxFlow())));
    }

    [Theory]
    [MemberData(nameof(Fixtures))]
    [InlineData("version-1.json")]
    [InlineData("version-2.json")]
    public void A_damaged_file_is_read_or_refused_with_its_name_and_never_crashes(string name)
    {
        ReadOptions? options = name.StartsWith("pair", StringComparison.Ordinal) ? s_ends : null;
        Damage.IsReadOrRefused(Fixture(name), name, trials: 1000, bytes =>
            _ = NetworkFile.Parse(bytes, name, options).Network
        );
    }

    private static byte[] Fixture(string name) =>
        name switch
        {
            "pair.xlsx" => Workbooks.Pair,
            "version-1.json" => File.ReadAllBytes(FirstReleaseAnswerTests.PathOf(name)),
            _ => File.ReadAllBytes(Repository.PathOf("tests", "FlowGen.Cli.Tests", "Files", name)),
        };

    private static void AssertIsThePair(NetworkFile file) =>
        Assert.Equal(
            [("a", ComponentKind.Edge, 1500.5m, 0.1, 0.9), ("b", ComponentKind.Arc, 200m, 0.25, 0.75)],
            file.Network.Components.Select(link =>
                (
                    link.Name,
                    link.Kind,
                    file.ToFileUnits(link.Capacities[1]),
                    link.Probabilities[0],
                    link.Probabilities[1]
                )
            )
        );
}
