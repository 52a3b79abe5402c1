using System.Text.RegularExpressions;

namespace FlowGen.Formats.Json;

/// <summary>
/// Python writes NaN and Infinity, which JSON lacks. They become strings of the same length, so places hold.
/// </summary>
internal static partial class PythonNumbers
{
    public static string AsStrings(string json)
    {
        bool hasAny =
            json.Contains("NaN", StringComparison.Ordinal) || json.Contains("Infinity", StringComparison.Ordinal);
        return hasAny ? Token().Replace(json, Replace) : json;
    }

    private static string Replace(Match token) =>
        token.Value switch
        {
            "NaN" => "\"-\"",
            "Infinity" => "\"inf\"   ",
            "-Infinity" => "\"-inf\"   ",
            _ => token.Value,
        };

    // Strings and comments are matched too, to the end if they are not closed, so that nothing in them is changed.
    [GeneratedRegex(
        """
"(?>[^"\\]+|\\.)*"? | //[^\r\n]* | /\*(?s:.*?)(?:\*/|\z) | NaN | -?Infinity
""",
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();
}
