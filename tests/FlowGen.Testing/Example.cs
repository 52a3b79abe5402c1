namespace FlowGen.Testing;

/// <summary>A block of code in the docs, and the block of text right after it, which shows what it prints.</summary>
public sealed record Example(string Code, string Shown)
{
    private const string Omission = "…\n";

    /// <summary>Whether the code is shown failing to build.</summary>
    public bool FailsToBuild => Shown.StartsWith("error ", StringComparison.Ordinal);

    /// <summary>Asserts that a text holds the lines of an excerpt, in their order. An ellipsis skips lines.</summary>
    public static void AssertExcerpt(string excerpt, string text)
    {
        string rest = "\n" + text.ReplaceLineEndings("\n");
        foreach (string piece in excerpt.Split(Omission, StringSplitOptions.RemoveEmptyEntries))
        {
            int start = rest.IndexOf("\n" + piece, StringComparison.Ordinal);
            Assert.True(start >= 0, $"The docs show\n{piece}\nwhich is not in{rest}");
            rest = rest[(start + piece.Length)..];
        }
    }
}
