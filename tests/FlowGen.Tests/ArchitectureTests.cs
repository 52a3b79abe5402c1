using System.Text.RegularExpressions;

namespace FlowGen.Tests;

public class ArchitectureTests
{
    [Fact]
    public void A_folder_uses_only_the_layers_above_it_in_the_map()
    {
        string map = File.ReadAllText(Repository.PathOf("docs", "architecture.md"))
            .Split("| Folders | Hold |")[1]
            .Split("\n\n")[0];
        Dictionary<string, int> layerOf = map.Split('\n')
            .Where(row => row.StartsWith("| `", StringComparison.Ordinal))
            .SelectMany(
                (row, layer) => Regex.Matches(row.Split('|')[1], @"\w+").Select(folder => (folder.Value, layer))
            )
            .ToDictionary();
        Dictionary<string, string> code = Directory
            .GetDirectories(Repository.PathOf("src", "FlowGen"))
            .Where(path => Path.GetFileName(path) is not ("bin" or "obj"))
            .ToDictionary(
                path => Path.GetFileName(path),
                path =>
                    Regex.Replace(
                        string.Concat(
                            Directory.GetFiles(path, "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText)
                        ),
                        @"//.*|""[^""\n]*""",
                        ""
                    )
            );

        // An internal type needs its folder's namespace. A public one shows by its name, where that is not also a member's.
        IEnumerable<string> Marks(string folder) =>
            Regex
                .Matches(code[folder], @"^public (?:\w+ )*(?:class|struct|record|enum) (\w+)", RegexOptions.Multiline)
                .Select(match => $@"(?<![.\w]){match.Groups[1].Value}(?:[.<?\[]| \w)|new {match.Groups[1].Value}\b")
                .Append($@"using FlowGen\.{folder};");
        IEnumerable<string> wrongWay = code.Keys.SelectMany(user =>
            code.Keys.Where(used => used != user && layerOf[used] >= layerOf[user])
                .SelectMany(used =>
                    Marks(used)
                        .Select(mark => Regex.Match(code[user], mark))
                        .Where(match => match.Success)
                        .Select(match => $"{user} uses {used}: {match.Value}")
                )
        );

        Assert.Equal(layerOf.Keys.Order(), code.Keys.Order());
        Assert.Empty(wrongWay);
    }
}
