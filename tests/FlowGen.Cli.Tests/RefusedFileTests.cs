using FlowGen.Formats;

namespace FlowGen.Cli.Tests;

/// <summary>A file that is wrong, ambiguous or past a limit is refused with its place and the cause.</summary>
public class RefusedFileTests
{
    private const string Header = "from,to,capacity,availability\n";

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
            Assert.Throws<NetworkFileException>(() => Reads.Text(content)).Message,
            StringComparison.Ordinal
        );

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
            Assert.Throws<NetworkFileException>(() => NetworkFile.Parse(workbook, "net", Reads.Ends)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(
            0.75,
            NetworkFile.Parse(workbook, "net", Reads.Ends with { Sheet = "plan" }).Network.Reliability(1)
        );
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
                        Reads.Ends with
                        {
                            Probabilities = [0, 1],
                        }
                    )
                )
                .Message,
            StringComparison.Ordinal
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
            Assert.Throws<NetworkFileException>(() => Reads.Text(entity)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(
            [ComponentKind.Arc, ComponentKind.Edge],
            Reads.Text(Nested, Reads.Ends with { Probabilities = [0, 1] }).Network.Components.Select(link => link.Kind)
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
                    Reads.Text(start + string.Concat(Enumerable.Repeat(step, 100_000)))
                )
                .Message,
            StringComparison.Ordinal
        );
}
