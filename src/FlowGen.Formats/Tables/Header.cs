using System.Text.RegularExpressions;

namespace FlowGen.Formats.Tables;

/// <summary>A column's heading. "Cont. Rating (MW)" has the key "contrating" and the unit "mw".</summary>
internal sealed partial class Header
{
    private const int MostListed = 30;
    private const int LongestListed = 60;

    public Header(string text)
    {
        Match unit = UnitPattern().Match(text);
        bool isMoreThanAUnit = unit.Success && unit.Index > 0;
        string withoutUnit = isMoreThanAUnit ? text[..unit.Index] : text;

        Text = text;
        Key = string.Concat(withoutUnit.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        Unit = unit.Groups["unit"].Value.Trim().ToLowerInvariant();
    }

    public string Text { get; }

    /// <summary>The text without its unit, case and punctuation.</summary>
    public string Key { get; }

    /// <summary>The unit in lower case; empty if there is none.</summary>
    public string Unit { get; }

    public string Quoted => Model.Text.Quote(Text);

    /// <summary>The words in lower case, also those of "LinkCapacity".</summary>
    public IEnumerable<string> Words => WordPattern().Matches(Text).Select(word => word.Value.ToLowerInvariant());

    public static string KeyOf(string text) => new Header(text).Key;

    /// <summary>Names for a message, within a few lines.</summary>
    public static string List(IEnumerable<string> names) =>
        string.Join(
            ", ",
            names.Where(name => name.Length > 0).Take(MostListed).Select(Shorten).Select(Model.Text.Quote)
        );

    private static string Shorten(string name) => name.Length > LongestListed ? name[..LongestListed] + "…" : name;

    [GeneratedRegex(
        """
(?: [(\[] (?<unit>[^()\[\]]{0,40}) [)\]]
  | (?<unit>%)
  | [\s_] (?<unit>percent|pct|ppm|min|minutes?|h|hrs?|hours?|days?|yrs?|years?)
) \s{0,9}$
""",
        RegexOptions.RightToLeft
            | RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex UnitPattern();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+")]
    private static partial Regex WordPattern();
}
