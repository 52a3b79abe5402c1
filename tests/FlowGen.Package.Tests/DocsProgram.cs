using System.Text.RegularExpressions;

namespace FlowGen.Package.Tests;

/// <summary>All the C# of a page of the docs, as one program.</summary>
internal static class DocsProgram
{
    private const string Using = @"^using [\w.]+;\n";

    /// <summary>A page's classes stand on their own, and its other blocks run one after another in <c>Page.Run</c>.</summary>
    public static string Source(string page, string space)
    {
        string[] blocks = [.. Examples(page).Select(example => example.Code)];
        IEnumerable<string> usings = blocks
            .SelectMany(block => Regex.Matches(block, Using, RegexOptions.Multiline))
            .Select(match => match.Value)
            .Distinct();
        ILookup<bool, string> code = blocks.ToLookup(
            block => block.Contains("partial class", StringComparison.Ordinal),
            block => Regex.Replace(block, Using, "", RegexOptions.Multiline)
        );
        string classes = string.Concat(code[true]);
        string statements = string.Concat(code[false]);

        // Every page may use the README's classes.
        bool isReadme = Path.GetFileName(page) == "README.md";
        return $$"""
            {{string.Concat(usings)}}
            {{(isReadme ? classes : "")}}
            namespace {{space}}
            {
            {{(isReadme ? "" : classes)}}
            static class Page { public static void Run() {
            {{statements}}
            } }
            }
            """;
    }

    /// <summary>What the page shows its statements printing, with an ellipsis between the blocks.</summary>
    public static string Shown(string page) => string.Join("…\n", Examples(page).Select(example => example.Shown));

    // The generator's tests compile those that fail.
    private static IEnumerable<Example> Examples(string page) =>
        Markdown.Examples(page, "csharp").Where(example => !example.FailsToBuild);
}
