using System.Text.RegularExpressions;

namespace FlowGen.Testing;

public static class Markdown
{
    /// <summary>The README and every page of the docs.</summary>
    public static string[] Pages =>
        [
            Repository.PathOf("README.md"),
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Order(StringComparer.Ordinal),
        ];

    public static Example[] Examples(string page, string language) =>
        [
            .. Regex
                .Matches(
                    File.ReadAllText(page),
                    $"^```{language}\n(.*?)^```\n(?:\n```text\n(.*?)^```)?",
                    RegexOptions.Multiline | RegexOptions.Singleline
                )
                .Select(match => new Example(match.Groups[1].Value, match.Groups[2].Value)),
        ];

    public static string[] Blocks(string text, string language) =>
        [
            .. Regex
                .Matches(text, $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
                .Select(match => match.Groups[1].Value),
        ];
}
