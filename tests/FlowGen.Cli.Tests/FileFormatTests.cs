using System.Text;
using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

/// <summary>Most of these files hold the same two links, between Zürich and Genève.</summary>
public class FileFormatTests
{
    private const string Header = "from,to,capacity,availability\n";

    private static readonly ReadOptions s_ends = new() { Source = "Zürich", Sink = "Genève" };
    private static readonly ReadOptions s_plain = new() { Source = "s", Sink = "t" };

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
        AssertIsThePair(Parse(content, s_ends));

    [Theory]
    [InlineData(
        "from;to;capacity;availability\ns;t;1.500;1",
        "row 2, column 3 (capacity): '1.500' could be 1.500 or 1500"
    )]
    [InlineData(
        "from;to;capacity;availability\ns;t;2.5;0,9",
        "has a decimal comma, but the number at net, row 2, column 3"
    )]
    [InlineData(Header + "s,t,5,0,9", "row 2: The row has 5 cells")]
    [InlineData(Header + "s,t,5,99.9", "row 2, column 4 (availability): '99.9' is not a probability")]
    [InlineData(Header + "\ns,t,10 pipes,0.9", "row 3, column 3 (capacity): '10 pipes' is not a number")]
    [InlineData(Header + "s,t,-5,0.9", "negative")]
    [InlineData(Header + "s,,5,0.9", "column 2 (to): The link has no node")]
    [InlineData(Header + "s,t,5,0.9\nt,u,NA,0.9", "row 3: 'e2' from 't' to 'u' has no capacity")]
    [InlineData(Header + "s,\"t,5,0.9\ns,t,1,1", "row 2: A quoted value is not closed")]
    [InlineData(Header, "no links")]
    [InlineData(Header + "s,t,,0.9", "The whole column is empty")]
    [InlineData(
        Header + "s,t,1000,0.9\ns,t,0.00000000000000004,0.9",
        "row 3, column 3 (capacity): 0.00000000000000004 has too many decimals"
    )]
    [InlineData("from,to,unavailability (h/yr)\ns,t,0.5", "its unit cannot be 'h/yr'")]
    [InlineData("from;to;capacities;probabilities\ns;t;2,5;0,1 0,9", "'2,5' could be one number or a list of two")]
    [InlineData(
        "from,to,capacity,probabilities\ns,t,50 100,0.1 0.9",
        "'50 100' could be one number or a capacity for each state"
    )]
    [InlineData(
        "from,to,Summer rating,Winter rating\ns,t,1,2",
        "'Summer rating', 'Winter rating'. Choose one with ReadOptions.Columns[\"capacity\"]"
    )]
    [InlineData("from,to,source,target\ns,t,s,t", "Several columns could be 'from'")]
    [InlineData("from,to,availability,unavailability\ns,t,0.9,0.2", "Both this and 'availability'")]
    [InlineData("from,to,mttf (km),mttr (h)\ns,t,1,2", "MTTF is in 'km'")]
    [InlineData("from,to,p0,p2\ns,t,0.5,0.5", "without a gap")]
    [InlineData("here,there\ns,t", "Name them with ReadOptions.Columns[\"from\"]")]
    [InlineData("graph [\nedge [ source 1 target 2\n]", "net:1: The list that opens here is never closed")]
    [InlineData("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "net:2: The edge ends at '2'")]
    [InlineData("<graphml><graph><hyperedge/></graph></graphml>", "hyperedge")]
    [InlineData("<graphml>\n<graph></graphml>", "net:2:10: This is not well-formed XML")]
    public void What_is_wrong_or_ambiguous_is_named_with_its_place(string content, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<NetworkFileException>(() => Parse(content, s_plain)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Options_settle_what_the_file_leaves_open_and_the_summary_says_how()
    {
        NetworkFile file = Parse(
            "A;B;Summer rating;Winter rating\ns;t;1;1.500\ns;s;1;1\ns;t;1;\nx;y;1;1",
            s_plain with
            {
                Columns = new Dictionary<string, string>
                {
                    ["from"] = "a",
                    ["to"] = "B",
                    ["capacity"] = "winter rating",
                },
                DecimalSeparator = ',',
                Capacities = [10],
                Probabilities = [0.2, 0.3, 0.5],
                Directed = true,
            }
        );

        Assert.Equal(
            [
                [0L, 7500, 15_000],
                [0L, 50, 100],
                [0L, 5, 10],
            ],
            file.Network.Components.Select(link => link.Capacities.ToArray())
        );
        Assert.Matches(
            "^Read net as CSV with semicolons: 3 directed links.*capacity='Winter rating'.*capacity 10 for the 1 without.*rise evenly.*islands are ignored",
            file.Summary
        );
        Assert.Equal("net, row 3: The self-loop at 's' is dropped.", Assert.Single(file.Warnings));
        Assert.Contains(
            "each link has capacity 1",
            Parse("from,to,availability\ns,t,0.5", s_plain).Summary,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_terminal_is_an_id_or_a_unique_label()
    {
        const string Content =
            """graph [ node [ id 1 label "Twin" ] node [ id 2 label "Twin" ] node [ id 3 label "Lisbon" ] edge [ source 1 target 3 ] edge [ source 2 target 3 ] ]""";
        string Failure(string source) =>
            Assert
                .Throws<NetworkFileException>(() =>
                    Parse(
                        Content,
                        new()
                        {
                            Source = source,
                            Sink = "2",
                            Probabilities = [0, 1],
                        }
                    )
                )
                .Message;

        Assert.Equal(
            "3",
            Parse(
                Content,
                new()
                {
                    Source = "Lisbon",
                    Sink = "2",
                    Probabilities = [0, 1],
                }
            ).Network.Source
        );
        Assert.Contains("Name one by its id: '1', '2'", Failure("Twin"), StringComparison.Ordinal);
        Assert.Contains("Did you mean 'Lisbon'?", Failure("lisboa"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_workbook_with_two_link_tables_asks_which()
    {
        byte[] workbook = Workbooks.Create(
            (
                "Now",
                [
                    ["from", "to", "availability"],
                    ["s", "t", 0.5],
                ]
            ),
            (
                "Plan",
                [
                    ["from", "to", "availability"],
                    ["s", "t", 0.75],
                ]
            )
        );

        Assert.Contains(
            "'Now', 'Plan'. Choose one with ReadOptions.Sheet",
            Assert.Throws<NetworkFileException>(() => NetworkFile.Parse(workbook, "net", s_plain)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(0.75, NetworkFile.Parse(workbook, "net", s_plain with { Sheet = "plan" }).Network.Reliability(1));
    }

    [Fact]
    public void An_error_cell_is_not_taken_for_an_empty_one() =>
        Assert.Contains(
            "row 2, column 3 (availability): '#DIV/0!' is not a number",
            Assert
                .Throws<NetworkFileException>(() =>
                    NetworkFile.Parse(
                        Workbooks.Create(
                            (
                                "Links",
                                [
                                    ["from", "to", "availability"],
                                    ["s", "t", "#DIV/0!"],
                                ]
                            )
                        ),
                        "net",
                        s_plain with
                        {
                            Probabilities = [0, 1],
                        }
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Nodes_that_look_alike_get_a_warning() =>
        Assert.Equal(
            [
                "net: '1' and '1.0' look alike, but are taken as different nodes.",
                "net: 't' and 'T' look alike, but are taken as different nodes.",
            ],
            Parse("from,to,availability\ns,1,1\n1.0,t,1\ns,t,1\ns,T,1", s_plain).Warnings
        );

    [Fact]
    public void GraphML_resolves_no_entity_and_flattens_nested_graphs()
    {
        using var folder = new TemporaryFolder();
        string entity =
            $"""<!DOCTYPE graphml [<!ENTITY x SYSTEM "{new Uri(folder.Write("other.txt", "content of another file"))}">]><graphml><graph><desc>&x;</desc></graph></graphml>""";
        const string Nested =
            """<graphml><graph edgedefault="undirected"><node id="s"/><node id="g"><graph edgedefault="directed"><node id="u"/><node id="t"/><edge source="u" target="t"/></graph></node><edge source="u" target="s"/></graph></graphml>""";

        Assert.Contains(
            "undeclared entity",
            Assert.Throws<NetworkFileException>(() => Parse(entity, s_plain)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(
            [ComponentKind.Arc, ComponentKind.Edge],
            Parse(Nested, s_plain with { Probabilities = [0, 1] }).Network.Components.Select(link => link.Kind)
        );
    }

    [Theory]
    [InlineData("graph [ a ", "[ a ")]
    [InlineData("<graphml>", "<a>")]
    public void Deep_nesting_is_refused_with_the_limit(string start, string step) =>
        Assert.Contains(
            "64 levels",
            Assert
                .Throws<LimitExceededException>(() =>
                    Parse(start + string.Concat(Enumerable.Repeat(step, 100_000)), s_plain)
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_long_table_is_read_whole()
    {
        NetworkFile file = Parse(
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
        Damage.IsReadOrRefused(Fixture(name), name, trials: 3000, bytes =>
            _ = NetworkFile.Parse(bytes, name, options).Network
        );
    }

    [Fact]
    public void A_terminal_that_only_looks_like_a_node_is_explained() =>
        Assert.Contains(
            "accents as separate characters",
            Assert
                .Throws<NetworkFileException>(() =>
                    Parse("from,to,availability\nGene\u0300ve,t,0.9\n", new() { Source = "Gen\u00E8ve", Sink = "t" })
                )
                .Message,
            StringComparison.Ordinal
        );

    private static byte[] Fixture(string name) =>
        name switch
        {
            "pair.xlsx" => Workbooks.Pair,
            "version-1.json" => File.ReadAllBytes(FirstReleaseAnswerTests.PathOf(name)),
            _ => File.ReadAllBytes(Repository.PathOf("tests", "FlowGen.Cli.Tests", "Files", name)),
        };

    private static NetworkFile Parse(string content, ReadOptions options) =>
        NetworkFile.Parse(Encoding.UTF8.GetBytes(content), "net", options);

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
