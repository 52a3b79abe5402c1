using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

/// <summary>How nodes are found by id and label, and told from those that look alike.</summary>
public class NodeNameTests
{
    [Fact]
    public void A_terminal_is_an_id_or_a_unique_label()
    {
        const string Content =
            """graph [ node [ id 1 label "Twin" ] node [ id 2 label "Twin" ] node [ id 3 label "Lisbon" ] edge [ source 1 target 3 ] edge [ source 2 target 3 ] ]""";
        string Failure(string source) =>
            Assert
                .Throws<NetworkFileException>(() =>
                    Reads.Text(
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
            Reads
                .Text(
                    Content,
                    new()
                    {
                        Source = "Lisbon",
                        Sink = "2",
                        Probabilities = [0, 1],
                    }
                )
                .Network.Source
        );
        Assert.Contains("Name one by its id: '1', '2'", Failure("Twin"), StringComparison.Ordinal);
        Assert.Contains("Did you mean 'Lisbon'?", Failure("lisboa"), StringComparison.Ordinal);
    }

    [Fact]
    public void Nodes_that_look_alike_get_a_warning() =>
        Assert.Equal(
            [
                "net: '1' and '1.0' look alike, but are taken as different nodes.",
                "net: 't' and 'T' look alike, but are taken as different nodes.",
            ],
            Reads.Text("from,to,availability\ns,1,1\n1.0,t,1\ns,t,1\ns,T,1").Warnings
        );

    [Fact]
    public void A_terminal_that_only_looks_like_a_node_is_explained() =>
        Assert.Contains(
            "accents as separate characters",
            Assert
                .Throws<NetworkFileException>(() =>
                    Reads.Text(
                        "from,to,availability\nGene\u0300ve,t,0.9\n",
                        new() { Source = "Gen\u00E8ve", Sink = "t" }
                    )
                )
                .Message,
            StringComparison.Ordinal
        );
}
