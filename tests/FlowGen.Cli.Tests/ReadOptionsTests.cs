using System.Collections;
using System.Text;
using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

public class ReadOptionsTests
{
    private const string Triangle = """
        graph [
          node [ id 1 label "Oslo" ] node [ id 2 label "Bergen" ] node [ id 3 label "Bodø" ]
          edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 1 ]
        ]
        """;

    private const string Plants = """
        {
          "version": 2,
          "links": [{"name": "line", "from": "plant", "to": "town", "probabilities": [0.1, 0.9]}],
          "supplies": [{"name": "unit", "node": "plant", "mttf": 9, "mttr": 1, "count": 2}],
          "demands": [{"node": "town", "amount": 1}],
          "risks": [
            {"name": "fuel", "probability": 0.1, "members": ["unit"], "process": {"kind": "cycle", "rates": [1]}},
            {"name": "storm", "probability": 0.2, "members": ["unit.2", "line"]}
          ]
        }
        """;

    private static readonly ReadOptions s_even = new() { Probabilities = [0.5, 0.5] };

    [Fact]
    public void Options_settle_what_the_file_leaves_open_and_the_summary_says_how()
    {
        NetworkFile file = Reads.Text(
            "A;B;Summer rating;Winter rating\ns;t;1;1.500\ns;s;1;1\ns;t;1;\nx;y;1;1",
            Reads.Ends with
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
            Reads.Text("from,to,availability\ns,t,0.5").Summary,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Sinks_are_ids_or_labels()
    {
        NetworkFile file = Parse(Triangle, s_even with { Source = "Oslo", Sinks = ["Bodø", "2"] });

        Assert.Equal<string>(["3", "2"], file.Network.Sinks);
        Assert.Contains("from '1' (Oslo) to '3' (Bodø), '2' (Bergen)", file.Summary, StringComparison.Ordinal);
        Assert.Equal<string>(["3", "2"], Parse(file.ToJson(), new ReadOptions()).Network.Sinks);
    }

    [Fact]
    public void All_nodes_need_a_source_only_where_links_are_directed()
    {
        NetworkFile file = Parse(Triangle, s_even with { AllNodes = true });

        // Any two of the three links connect the triangle.
        Check.Close(0.5, new Oracle(Parse(file.ToJson(), new ReadOptions()).Network).Reliability(1));
        Assert.Contains("\"sinks\": \"all\"", file.ToJson(), StringComparison.Ordinal);
        AssertRefuses(Triangle, s_even with { AllNodes = true, Directed = true }, "The network has no source");
    }

    [Fact]
    public void Wrong_sinks_are_blamed_on_their_option()
    {
        ReadOptions fromOslo = s_even with { Source = "Oslo" };

        AssertRefuses(
            Triangle,
            fromOslo with
            {
                Sinks = ["2", "Bodo"],
            },
            "net, ReadOptions.Sinks: There is no node 'Bodo'. Did you mean 'Bodø'?"
        );
        AssertRefuses(Triangle, fromOslo with { Sinks = ["2", "Bergen"] }, "net, ReadOptions.Sinks: FG006");
        AssertRefuses(Triangle, fromOslo with { Sink = "2", AllNodes = true }, "net, ReadOptions.AllNodes: FG012");
    }

    [Fact]
    public void One_sink_replaces_several_and_takes_the_file_back_to_version_1()
    {
        string allNodes = Parse(Triangle, s_even with { Source = "1", AllNodes = true }).ToJson();

        NetworkFile file = Parse(allNodes, new ReadOptions { Sink = "Bergen" });

        Assert.Equal("2", file.Network.Sink);
        Assert.Contains("\"version\": 1", file.ToJson(), StringComparison.Ordinal);
    }

    [Fact]
    public void Replaced_supplies_leave_their_risks()
    {
        NetworkFile file = Parse(Plants, new ReadOptions { Source = "plant", Sinks = ["town"] });

        Assert.Equal(["line", "storm"], file.Network.Components.Select(component => component.Name));
        Assert.Equal<int>([0], file.Network["storm"].Members);
        Assert.Matches(
            "supplies; 1 risk of supplies alone dropped.*sinks given replace the file's demands",
            file.Summary
        );
    }

    [Fact]
    public void A_given_process_goes_only_where_there_is_none()
    {
        Network network = Parse(Plants, new ReadOptions { Process = ComponentProcess.Cycle(7) }).Network;

        Assert.Equal([7, 1, 1, 1, 7], network.Components.Select(component => component.Process!.Rates[0]));
    }

    [Theory]
    [InlineData(
        "from,to\ns,t",
        "Give them with the option ReadOptions.Probabilities",
        "Give them with --availability or --probabilities"
    )]
    [InlineData("a,b\ns,t", "ReadOptions.Columns[\"from\"] = \"NAME\"", "--column from=NAME --column to=NAME")]
    [InlineData(
        "from,to,capacity\ns,t,",
        "with ReadOptions.Capacities, or",
        "with --capacity, or ignore it with --column capacity=."
    )]
    [InlineData(
        "from;to;capacity\ns;t;1.500",
        "ReadOptions.DecimalSeparator = ','",
        "--decimal point or --decimal comma"
    )]
    [InlineData("from,to,directed\ns,t,up", "ReadOptions.Columns[\"directed\"] = \"\"", "--column directed=.")]
    [InlineData(
        "from,to,avail,pfail\ns,t,1,0.5",
        "with ReadOptions.Columns, as in",
        "with --column, as in --column availability=NAME"
    )]
    [InlineData("from,to,avail\ns,t,1", "Set ReadOptions.Source and ReadOptions.Sink", "use --source and --sink")]
    public void The_library_speaks_of_options_and_the_tool_of_flags(string content, string option, string flag)
    {
        AssertRefuses(content, new ReadOptions(), option);
        Tool.OnText("reliability", content).Fails(2, flag);
    }

    [Fact]
    public void So_does_the_summary()
    {
        byte[] content = Encoding.Latin1.GetBytes("from,to,availability\nBodø,t,0.5");
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder.PathOf("net"), content);

        Assert.Contains(
            "(ReadOptions.Encoding names another)",
            NetworkFile.Parse(content, "net").Summary,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "(--encoding names another)",
            Tool.Run("convert", folder.PathOf("net")).Error,
            StringComparison.Ordinal
        );
    }

    // Each file is broken at its end, so a reader that got there would give another exception.
    [Theory]
    [InlineData("from,to\ns,t,too wide")]
    [InlineData("no header")]
    [InlineData("graph [ node [ id 1 ]")]
    [InlineData("<graphml><graph>")]
    [InlineData("""{"links": [1, 2""")]
    [InlineData("PK\u0003\u0004 starts like an archive, and is long enough to be searched for its directory")]
    public void A_cancellation_stops_every_parser(string content) =>
        Assert.Throws<OperationCanceledException>(() =>
            Parse(content, new ReadOptions { CancellationToken = new CancellationToken(canceled: true) })
        );

    [Fact]
    public void A_cancellation_after_parsing_stops_the_rest()
    {
        using var cancellation = new CancellationTokenSource();
        var options = new ReadOptions
        {
            Probabilities = new CancellingList([0.5, 0.5], cancellation),
            CancellationToken = cancellation.Token,
        };

        Assert.Throws<OperationCanceledException>(() => Parse(Triangle, options));
    }

    private static NetworkFile Parse(string content, ReadOptions options) =>
        NetworkFile.Parse(Encoding.UTF8.GetBytes(content), "net", options);

    private static void AssertRefuses(string content, ReadOptions options, string message)
    {
        NetworkFileException refusal = Assert.Throws<NetworkFileException>(() => Parse(content, options).Network);
        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("--", refusal.Message, StringComparison.Ordinal);
    }

    /// <summary>Cancels when it is first read.</summary>
    private sealed class CancellingList(double[] items, CancellationTokenSource cancellation) : IReadOnlyList<double>
    {
        public int Count => items.Length;

        public double this[int index] => items[index];

        public IEnumerator<double> GetEnumerator()
        {
            cancellation.Cancel();
            return items.AsEnumerable().GetEnumerator();
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
