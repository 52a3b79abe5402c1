using System.Text.RegularExpressions;

namespace FlowGen.Package.Tests;

public class ManualTests
{
    [Fact]
    public void Every_link_in_the_docs_leads_to_a_file_and_a_heading() =>
        Assert.All(Markdown.Pages, page =>
            Assert.All(Regex.Matches(File.ReadAllText(page), @"\]\(([^)#]*)(?:#([^)]+))?\)"), link =>
            {
                string file = link.Groups[1].Length == 0 ? Path.GetFileName(page) : link.Groups[1].Value;
                string target = File.ReadAllText(Path.Combine(Path.GetDirectoryName(page)!, file));
                Assert.Contains(
                    link.Groups[2].Success ? $"#-{link.Groups[2].Value}\n" : "",
                    target.Replace(' ', '-').Replace(",", "", StringComparison.Ordinal),
                    StringComparison.OrdinalIgnoreCase
                );
            })
        );

    [Fact]
    public void The_README_leads_to_every_page() =>
        Assert.All(Markdown.Pages.Skip(1), page =>
            Assert.Contains(
                $"](docs/{Path.GetFileName(page)})",
                File.ReadAllText(Markdown.Pages[0]),
                StringComparison.Ordinal
            )
        );

    [Theory]
    [InlineData(0, "backbone.csv")]
    [InlineData(1, "backbone-ducts.csv")]
    public void The_backbones_tables_are_shown_as_they_are(int block, string file) =>
        Example.AssertExcerpt(
            Markdown.Examples(Repository.PathOf("docs", "backbone.md"), "csv")[block].Code,
            File.ReadAllText(Repository.PathOf("samples", "networks", file))
        );

    [Theory]
    [InlineData("b\n", true)]
    [InlineData("a\n…\ncd\n", true)]
    [InlineData("a\ncd\n", false)]
    [InlineData("b\n…\na\n", false)]
    [InlineData("d\n", false)]
    public void An_excerpt_needs_whole_lines_in_their_order(string excerpt, bool holds) =>
        Assert.Equal(holds, Record.Exception(() => Example.AssertExcerpt(excerpt, "a\nb\ncd\n")) is null);
}
