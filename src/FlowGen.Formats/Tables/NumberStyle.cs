using System.Text.RegularExpressions;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>
/// Reads numbers as people write them. One decimal separator holds for a whole table: the one given, or else the one
/// that its unambiguous numbers show. A small number is one that is known to have no thousands separator.
/// </summary>
internal sealed partial class NumberStyle(char? given, char? usual)
{
    private const int GroupLength = 3;

    private Evidence? _evidence;

    public char? Separator => given ?? _evidence?.Separator;

    public bool MayHaveDecimalCommas => (given ?? usual) != '.';

    /// <summary>Whether a text is a number with either decimal separator.</summary>
    public static bool IsNumber(string text) =>
        text.Length > 0 && (Normalise(text, '.', isSmall: false) ?? Normalise(text, ',', isSmall: false)) is not null;

    /// <summary>Takes note of the separator that a number shows, if it shows one.</summary>
    public void Observe(string text, bool isSmall, Row row, int column)
    {
        if (given is not null || !text.AsSpan().ContainsAny('.', ','))
        {
            return;
        }

        bool fitsPoint = Normalise(text, '.', isSmall) is not null;
        bool fitsComma = Normalise(text, ',', isSmall) is not null;
        if (fitsPoint == fitsComma)
        {
            return;
        }

        char shown = fitsPoint ? '.' : ',';
        _evidence ??= new Evidence(shown, row, column);
        if (_evidence.Separator != shown)
        {
            throw row.Error(
                column,
                $"{Text.Quote(text)} has a decimal {NameOf(shown)}, but the number at {_evidence.Place} "
                    + $"has a decimal {NameOf(_evidence.Separator)}. Use one throughout."
            );
        }
    }

    /// <summary>The number with a decimal point and nothing else.</summary>
    public string Read(string text, bool isSmall, Row row, int column)
    {
        if (text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return text;
        }

        if (Separator is char known)
        {
            return Normalise(text, known, isSmall)
                ?? throw row.Error(column, $"{Text.Quote(text)} is not a number with the decimal separator '{known}'.");
        }

        string? withPoint = Normalise(text, '.', isSmall);
        string? withComma = Normalise(text, ',', isSmall);

        // A point between commas is plain CSV. A comma inside quotes there could still be either.
        bool isPlain = usual == '.' && !text.Contains(',', StringComparison.Ordinal);
        if (withPoint != withComma && !isPlain)
        {
            throw row.Error(
                column,
                $"{Text.Quote(text)} could be {withPoint} or {withComma}, and no other number shows which. "
                    + $"Say so with {ReadOption.DecimalPoint} or {ReadOption.DecimalComma}."
            );
        }

        return withPoint ?? throw row.Error(column, $"{Text.Quote(text)} is not a number.");
    }

    private static string NameOf(char separator) => separator == '.' ? "point" : "comma";

    // Null if the text is no number with that decimal separator.
    private static string? Normalise(string text, char separator, bool isSmall)
    {
        int mark = text.AsSpan().IndexOfAnyExceptInRange('0', '9');
        if (mark < 0)
        {
            return text;
        }

        // Most numbers are digits around one mark, and need no pattern.
        ReadOnlySpan<char> rest = text.AsSpan(mark + 1);
        bool hasOneMark = mark > 0 && text[mark] is '.' or ',' && !rest.ContainsAnyExceptInRange('0', '9');
        if (!hasOneMark)
        {
            return NormaliseByPattern(text, separator, isSmall);
        }

        if (text[mark] == separator)
        {
            return text.Replace(',', '.');
        }

        bool marksThousands = !isSmall && text[0] != '0' && mark <= GroupLength && rest.Length == GroupLength;
        return marksThousands ? text.Remove(mark, 1) : null;
    }

    private static string? NormaliseByPattern(string text, char separator, bool isSmall)
    {
        Match match = (separator == '.' ? PointPattern() : CommaPattern()).Match(text);
        if (!match.Success || (isSmall && match.Groups["group"].Success))
        {
            return null;
        }

        string sign = match.Groups["sign"].Value is "" or "+" ? "" : "-";
        string whole = string.Concat(match.Groups["whole"].Value.Where(char.IsAsciiDigit));
        return sign + whole + match.Groups["rest"].Value.Replace(',', '.');
    }

    // Groups of two digits are India's, as in 12,34,567.
    [GeneratedRegex(
        """
\A (?<sign>[-+\u2212]?) (?=\.?[0-9])
(?<whole> [0-9]* | [1-9][0-9]{0,2} (?<group>[,\x20'\u2019\u00A0\u202F\u2009]) (?:[0-9]{2,3}\k<group>)* [0-9]{3})
(?<rest> (?:\.[0-9]*)? (?:[eE][-+]?[0-9]+)?) \z
""",
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex PointPattern();

    [GeneratedRegex(
        """
\A (?<sign>[-+\u2212]?) (?=,?[0-9])
(?<whole> [0-9]* | [1-9][0-9]{0,2} (?<group>[.\x20'\u2019\u00A0\u202F\u2009]) (?:[0-9]{3}\k<group>)* [0-9]{3})
(?<rest> (?:,[0-9]*)? (?:[eE][-+]?[0-9]+)?) \z
""",
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CommaPattern();

    /// <summary>The first number that showed its decimal separator.</summary>
    private sealed record Evidence(char Separator, Row Row, int Column)
    {
        public string Place => Row.Place(Column);
    }
}
