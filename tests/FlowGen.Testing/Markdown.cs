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

    public static string[] Blocks(string text, string language) =>
        [
            .. Regex
                .Matches(text, $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
                .Select(match => match.Groups[1].Value),
        ];
}
